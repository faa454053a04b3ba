/**
 * Draws a copula's ranks for tail sampling: given one cell's rank, or tilted toward large losses.
 * Read {@link dev.opcap.sampling.rank.RankLaw} first.
 */
package dev.opcap.sampling.rank;

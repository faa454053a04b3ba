/**
 * The Bayesian average for a whole bank: what its cells share, its draws, and one ordinary model to stand for them.
 * Read {@link dev.opcap.fit.average.BankAverage} first.
 */
package dev.opcap.fit.average;

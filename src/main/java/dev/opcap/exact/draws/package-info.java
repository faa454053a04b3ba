/**
 * The VaRs of a fitted model's draws, and from them the range that estimation leaves.
 * Read {@link dev.opcap.exact.draws.EstimationEngine} first.
 */
package dev.opcap.exact.draws;

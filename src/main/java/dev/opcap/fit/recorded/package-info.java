/**
 * What the records say of each loss: its size in today's prices, how it was rounded, and the threshold that it had to reach.
 * Read {@link dev.opcap.fit.recorded.AdjustedLosses} first.
 */
package dev.opcap.fit.recorded;

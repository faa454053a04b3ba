/**
 * What one cell's losses say about its severity and its counts, over all families and their parameters.
 * Read {@link dev.opcap.fit.posterior.SeverityPosterior} first.
 */
package dev.opcap.fit.posterior;

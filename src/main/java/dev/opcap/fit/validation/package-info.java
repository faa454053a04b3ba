/**
 * What a validator asks of a fit: tests of the laws, the VaR on changed losses, and a back-test.
 * Read {@link dev.opcap.fit.validation.FitChecks} first.
 */
package dev.opcap.fit.validation;

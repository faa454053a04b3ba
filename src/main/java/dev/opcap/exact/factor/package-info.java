/**
 * Copulas under which cells are independent given one or two common variables, and quadrature over those variables.
 * Read {@link dev.opcap.exact.factor.CommonFactor} first.
 */
package dev.opcap.exact.factor;

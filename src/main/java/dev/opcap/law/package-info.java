/** Distributions and copulas: mathematics alone. Internal, but for the records that a model is built from. */
package dev.opcap.law;

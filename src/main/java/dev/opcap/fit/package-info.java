/**
 * From recorded losses to a model, with the evidence for it. Read {@link dev.opcap.fit.Assessor} first.
 */
package dev.opcap.fit;

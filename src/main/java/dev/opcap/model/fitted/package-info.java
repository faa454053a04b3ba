/**
 * What a fitted model carries with it: where it came from, and other parameters that the losses allow.
 * Read {@link dev.opcap.model.fitted.FitRecord} first.
 */
package dev.opcap.model.fitted;

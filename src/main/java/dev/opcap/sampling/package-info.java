/** Turns a model and a seed into batches of scenarios. Internal. */
package dev.opcap.sampling;

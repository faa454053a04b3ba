package dev.opcap.sampling;

/**
 * A cell as the samplers see it.
 *
 * @param position its place in the model
 * @param label what its streams are split by: its name, so that other cells can come and go
 */
record Column(int position, long label, QuantileTable table) {}

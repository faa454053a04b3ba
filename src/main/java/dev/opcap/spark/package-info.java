/** Batches to executors, Parquet, and reductions. Internal, but for the options and result of a run. */
package dev.opcap.spark;

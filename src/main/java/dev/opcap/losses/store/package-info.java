/**
 * The few numbers that are kept of each of millions of rows.
 * Read {@link dev.opcap.losses.store.AmountEntries} first.
 */
package dev.opcap.losses.store;

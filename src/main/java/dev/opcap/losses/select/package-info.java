/**
 * From the amounts that were read to the losses that count: events, the period and thresholds.
 * Read {@link dev.opcap.losses.select.LossSelector} first.
 */
package dev.opcap.losses.select;

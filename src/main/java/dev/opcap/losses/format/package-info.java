/**
 * The file formats that a table of losses comes in. Read {@link dev.opcap.losses.format.LossFormats} first.
 */
package dev.opcap.losses.format;

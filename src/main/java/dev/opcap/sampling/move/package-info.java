/**
 * The moves that turn one plain scenario into many likelier to be bad, and their likelihood ratios.
 * Read {@link dev.opcap.sampling.move.MoveMixture} first. {@link dev.opcap.sampling.move.MovableModel} chooses the moves for
 * each kind of block.
 */
package dev.opcap.sampling.move;

/**
 * Tail sampling as sampler 1 does it, which the runs that it drew still need. Nothing here may change a digit.
 * Read {@link dev.opcap.sampling.former.FormerPlan} first.
 */
package dev.opcap.sampling.former;

/**
 * Tail sampling's plan: its choice by a pilot, and the thinning of candidates to rows.
 * Read {@link dev.opcap.sampling.tail.TailPlan} first.
 */
package dev.opcap.sampling.tail;

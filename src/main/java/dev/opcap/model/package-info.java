/** A bank as immutable records that are valid once built. */
package dev.opcap.model;

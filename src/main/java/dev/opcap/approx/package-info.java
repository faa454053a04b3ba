/** The papers' closed forms. Internal. */
package dev.opcap.approx;

/** The command line's entry point, and {@link dev.opcap.Opcap}, the library's front door. */
package dev.opcap;

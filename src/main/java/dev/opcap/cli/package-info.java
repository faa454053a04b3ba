/** Arguments, terminal output and exit status. Internal. */
package dev.opcap.cli;

/** Model files and JSON. Internal, but for {@link dev.opcap.io.BadInputException}. */
package dev.opcap.io;

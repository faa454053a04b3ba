package dev.opcap.spark.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;

/** A file system that can be sent to a task, and whose files are written as streams and read in any order. */
public interface DirectStorage extends Storage, Serializable {
    /** A file that is open for reading. */
    interface SeekableFile extends Closeable {
        long size() throws IOException;

        /** Fills the start of an array with so many bytes. It throws EOFException if the file ends first. */
        void read(long position, byte[] into, int length) throws IOException;
    }

    /** Makes or replaces a file, and makes the folders above it. */
    OutputStream create(String file) throws IOException;

    /** Throws FileNotFoundException if there is no such file. */
    SeekableFile openSeekable(String file) throws IOException;
}

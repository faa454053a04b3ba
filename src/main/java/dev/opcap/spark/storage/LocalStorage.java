package dev.opcap.spark.storage;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Files that Java reaches by itself, with no Spark. */
public enum LocalStorage implements DirectStorage {
    DISK,

    /** An object store that Databricks mounts under the name that Spark also knows it by. */
    VOLUME;

    @Override
    public PathKind kind(String path) {
        if (Files.isDirectory(Path.of(path))) {
            return PathKind.FOLDER;
        }
        return Files.exists(Path.of(path), LinkOption.NOFOLLOW_LINKS) ? PathKind.FILE : PathKind.ABSENT;
    }

    @Override
    public List<String> list(String folder) throws IOException {
        if (kind(folder) != PathKind.FOLDER) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(Path.of(folder))) {
            return entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        }
    }

    @Override
    public InputStream open(String file) throws IOException {
        try {
            return Files.newInputStream(Path.of(file));
        } catch (NoSuchFileException absent) {
            throw new FileNotFoundException(file);
        }
    }

    @Override
    public SeekableFile openSeekable(String file) throws IOException {
        try {
            return new LocalFile(FileChannel.open(Path.of(file)));
        } catch (NoSuchFileException absent) {
            throw new FileNotFoundException(file);
        }
    }

    private record LocalFile(FileChannel channel) implements SeekableFile {
        @Override
        public long size() throws IOException {
            return channel.size();
        }

        @Override
        public void read(long position, byte[] into, int length) throws IOException {
            for (ByteBuffer rest = ByteBuffer.wrap(into, 0, length); rest.hasRemaining(); ) {
                if (channel.read(rest, position + rest.position()) < 0) {
                    throw new EOFException("it is cut short");
                }
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    @Override
    public OutputStream create(String file) throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(inItsFolder(file)));
    }

    private static Path inItsFolder(String file) throws IOException {
        Path path = Path.of(file);
        Path folder = Objects.requireNonNull(path.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return path;
    }

    @Override
    public void write(String file, byte[] content, boolean replace) throws IOException {
        Path path = inItsFolder(file);
        try {
            Files.write(
                    path,
                    content,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    replace ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW);
        } catch (FileSystemException named) {
            throw named;
        } catch (IOException unnamed) {
            throw new IOException(file + ": " + unnamed.getMessage());
        }
    }

    @Override
    public void rename(String from, String to) throws IOException {
        if (this == DISK) {
            Files.move(Path.of(from), Path.of(to), StandardCopyOption.ATOMIC_MOVE);
        } else {
            Files.move(Path.of(from), Path.of(to));
        }
    }

    @Override
    public void delete(String path) throws IOException {
        if (!Files.isSymbolicLink(Path.of(path))) {
            for (String entry : list(path)) {
                delete(path + "/" + entry);
            }
        }
        Files.deleteIfExists(Path.of(path));
    }

    @Override
    public boolean renamesAtomically(String path) {
        return this == DISK;
    }

    @Override
    public String forSpark(String path) {
        return this == DISK ? "file:" + path : path;
    }
}

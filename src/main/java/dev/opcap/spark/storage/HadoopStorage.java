package dev.opcap.spark.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** Any of Hadoop's file systems. */
final class HadoopStorage implements DirectStorage {
    private final SerializableConfiguration settings;

    private HadoopStorage(Configuration settings) {
        this.settings = new SerializableConfiguration(settings);
    }

    static HadoopStorage ofDriver(SparkSession spark) {
        return new HadoopStorage(spark.sparkContext().hadoopConfiguration());
    }

    /** With the settings of the executor that calls it. */
    static HadoopStorage ofExecutor() {
        return new HadoopStorage(
                SparkHadoopUtil.get().newConfiguration(SparkEnv.get().conf()));
    }

    /** The full name, with its scheme. */
    String qualify(String given) throws IOException {
        Path path = Location.hasScheme(given) ? new Path(given) : new Path(null, null, given);
        return path.getFileSystem(settings.value()).makeQualified(path).toString();
    }

    /** Local files are written without Hadoop's .crc companions; Parquet pages carry their own checksums. */
    private FileSystem fileSystemOf(String path) throws IOException {
        FileSystem files = new Path(path).getFileSystem(settings.value());
        return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
    }

    @Override
    public PathKind kind(String path) throws IOException {
        try {
            return fileSystemOf(path).getFileStatus(new Path(path)).isDirectory() ? PathKind.FOLDER : PathKind.FILE;
        } catch (FileNotFoundException absent) {
            return PathKind.ABSENT;
        }
    }

    @Override
    public List<String> list(String folder) throws IOException {
        if (kind(folder) != PathKind.FOLDER) {
            return List.of();
        }
        return Stream.of(fileSystemOf(folder).listStatus(new Path(folder)))
                .map(FileStatus::getPath)
                .map(Path::getName)
                .toList();
    }

    @Override
    public InputStream open(String file) throws IOException {
        return fileSystemOf(file).open(new Path(file));
    }

    @Override
    public SeekableFile openSeekable(String file) throws IOException {
        long size = fileSystemOf(file).getFileStatus(new Path(file)).getLen();
        FSDataInputStream in = fileSystemOf(file).open(new Path(file));
        return new SeekableFile() {
            @Override
            public long size() {
                return size;
            }

            /** An object store would take a read at a position for a request of its own, even where it follows the last. */
            @Override
            public void read(long position, byte[] into, int length) throws IOException {
                in.seek(position);
                in.readFully(into, 0, length);
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    @Override
    public OutputStream create(String file) throws IOException {
        return fileSystemOf(file).create(new Path(file), true, 1 << 16);
    }

    @Override
    public void write(String file, byte[] content, boolean replace) throws IOException {
        try (OutputStream out = fileSystemOf(file).create(new Path(file), replace)) {
            out.write(content);
        }
    }

    @Override
    public void rename(String from, String to) throws IOException {
        if (!fileSystemOf(from).rename(new Path(from), new Path(to))) {
            throw new IOException(from + " could not be renamed to " + to);
        }
    }

    @Override
    public void delete(String path) throws IOException {
        if (!fileSystemOf(path).delete(new Path(path), true) && kind(path) != PathKind.ABSENT) {
            throw new IOException(path + " could not be removed");
        }
    }

    @Override
    public boolean renamesAtomically(String path) {
        return Location.renamesAtomically(path);
    }
}

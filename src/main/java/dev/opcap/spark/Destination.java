package dev.opcap.spark;

import dev.opcap.io.BadInputException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** A folder that a run is aimed at, and whether what is in it may be replaced. */
public final class Destination {
    enum State {
        EMPTY,
        UNFINISHED,
        FINISHED
    }

    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");
    private static final Set<String> OWN_FILES =
            Set.of(RunFolder.SUMMARY, RunFolder.MODEL, RunFolder.SUCCESS, RunFolder.STARTED);
    private static final Set<String> OWN_TABLES = Set.of(RunFolder.SCENARIOS, RunFolder.MEASURES);

    /** What Spark, its committers and file browsers leave in a folder. */
    private static final Pattern LITTER = Pattern.compile("\\.DS_Store|Thumbs\\.db|desktop\\.ini|\\..*\\.crc");

    private static final Pattern TABLE_PART =
            Pattern.compile("part-\\d+[-.].*\\.parquet|_SUCCESS|_temporary|_started_.*|_committed.*");

    private final FileSystem files;
    private final Path path;
    private final String shown;

    private Destination(FileSystem files, Path path, String shown) {
        this.files = files;
        this.path = path;
        this.shown = shown;
    }

    /** Refuses at once, without starting Spark, a folder on this machine that a run would refuse. */
    public static void checkIfLocal(RunOptions options) {
        if (!SCHEME.matcher(options.folder()).matches()) {
            try {
                of(new Configuration(), options.folder()).requireUsable(options.overwrite());
            } catch (IOException e) {
                throw new BadInputException(options.folder() + ": cannot be read: " + e.getMessage());
            }
        }
    }

    static Destination of(Configuration hadoop, String folder) throws IOException {
        Path path;
        FileSystem files;
        try {
            path = SCHEME.matcher(folder).matches() ? new Path(folder) : new Path(null, null, folder);
            files = fileSystemOf(path, hadoop);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    folder + ": is not on a file system that this Spark can use: " + e.getMessage());
        }
        if (files instanceof RawLocalFileSystem local) {
            // Links are followed, so that a link is never replaced by a folder.
            File real = local.pathToFile(path).getCanonicalFile();
            return new Destination(files, new Path("file", null, real.toURI().getPath()), folder);
        }
        return new Destination(files, files.makeQualified(path), folder);
    }

    /** Local files are written without Hadoop's .crc companions; Parquet pages carry their own checksums. */
    static FileSystem fileSystemOf(Path path, Configuration hadoop) throws IOException {
        FileSystem files = path.getFileSystem(hadoop);
        return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
    }

    FileSystem files() {
        return files;
    }

    Path path() {
        return path;
    }

    /** The full name. */
    String location() {
        return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
    }

    Destination sibling(String suffix) {
        return new Destination(files, new Path(path + suffix), location() + suffix);
    }

    /** @throws BadInputException unless the folder is empty, or holds only a run and may be overwritten */
    State requireUsable(boolean overwrite) throws IOException {
        Path existing = path;
        while (existing.getParent() != null && !files.exists(existing)) {
            existing = existing.getParent();
        }
        if (files.exists(existing) && !files.getFileStatus(existing).isDirectory()) {
            throw new BadInputException(
                    this + ": " + (existing.equals(path) ? "is" : "lies within " + existing.getName() + ", which is")
                            + " a file, not a folder");
        }
        List<String> entries = existing.equals(path) ? namesIn(path) : List.of();
        if (entries.isEmpty()) {
            return State.EMPTY;
        }
        boolean summarised = entries.contains(RunFolder.SUMMARY)
                && startOf(RunFolder.SUMMARY)
                        .matches("(?s)\\{\\s*\"format\": \\d+,\\s*\"model\":.*\"engine\": \"simulation\".*");
        if (!summarised && !entries.contains(RunFolder.STARTED)) {
            throw new BadInputException(
                    this + ": is not empty, and is not a run that opcap wrote; choose another folder");
        }
        State state = entries.contains(RunFolder.SUCCESS) ? State.FINISHED : State.UNFINISHED;
        if (!overwrite) {
            throw new BadInputException(this + ": already holds "
                    + (state == State.FINISHED ? "a run" : "a run that is unfinished or still going")
                    + "; choose another folder, or pass --overwrite to replace it");
        }
        requireNothingForeign(entries);
        return state;
    }

    private void requireNothingForeign(List<String> entries) throws IOException {
        List<String> foreign = new ArrayList<>();
        for (String entry : entries) {
            if (OWN_TABLES.contains(entry)) {
                namesIn(new Path(path, entry)).stream()
                        .filter(part -> !TABLE_PART.matcher(part).matches())
                        .forEach(part -> foreign.add(entry + "/" + part));
            } else if (!OWN_FILES.contains(entry)) {
                foreign.add(entry);
            }
        }
        if (!foreign.isEmpty()) {
            throw new BadInputException(this + ": holds " + foreign.get(0)
                    + ", which opcap did not write and --overwrite will not remove; move it, or choose another folder");
        }
    }

    private List<String> namesIn(Path folder) throws IOException {
        // Hadoop cannot list a local name with a colon, and passes over a broken link.
        Stream<String> names = "file".equals(folder.toUri().getScheme())
                ? Stream.of(FileUtil.list(new File(folder.toUri().getPath())))
                : Stream.of(files.listStatus(folder)).map(FileStatus::getPath).map(Path::getName);
        return names.filter(name -> !LITTER.matcher(name).matches()).sorted().toList();
    }

    /** The first few thousand characters of a file in the folder; empty if there is none. */
    String startOf(String entry) throws IOException {
        try (InputStream in = files.open(new Path(path, entry))) {
            return new String(in.readNBytes(4096), StandardCharsets.UTF_8);
        } catch (FileNotFoundException absent) {
            return "";
        }
    }

    @Override
    public String toString() {
        return shown;
    }
}

package dev.opcap.cli.fit;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.opcap.cli.terminal.Flags;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.io.BadInputException;
import dev.opcap.losses.LossFile;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.spark.losses.LossSource;
import dev.opcap.spark.session.Session;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Reads loss files with the options of {@code opcap fit}. */
@Command
public final class LossFiles {
    public static final Terminal SILENT =
            new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false);

    @Mixin
    private LossOptions options;

    private LossFiles() {}

    static LossOptions options(String file, String... arguments) {
        return CommandLine.populateCommand(
                        new LossFiles(),
                        Stream.concat(Stream.of(file), Stream.of(arguments)).toArray(String[]::new))
                .options;
    }

    static LossFileOptions reading(String... arguments) {
        return options("f", arguments).reading(path -> LossSource.readIndex(withoutSpark(), path), doubt -> {});
    }

    static Session withoutSpark() {
        return new Session("test", Optional.empty(), () -> {
            throw new AssertionError("Spark must not start");
        });
    }

    static LossFile read(Path file, String... arguments) {
        return withFlags(options(file.toString(), arguments).read(withoutSpark(), SILENT::warn));
    }

    static LossFile read(byte[] bytes, String... arguments) {
        try {
            return withFlags(LossFile.read("f", new ByteArrayInputStream(bytes), reading(arguments)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With its warnings as the terminal shows them. */
    private static LossFile withFlags(LossFile file) {
        return new LossFile(
                file.name(),
                file.losses(),
                file.adjustments(),
                Flags.NAMING.reword(file.warnings()),
                file.sha256(),
                file.currency(),
                file.accounting());
    }

    static LossFile read(String text, String... arguments) {
        return read(text.getBytes(StandardCharsets.UTF_8), arguments);
    }

    /** The message with which a file is refused; null if it is read. */
    static String refusal(byte[] bytes, String... arguments) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> read(bytes, arguments));
        return refusal == null ? null : Flags.NAMING.reword(refusal.getMessage());
    }

    static String refusal(String text, String... arguments) {
        return refusal(text.getBytes(StandardCharsets.UTF_8), arguments);
    }

    /** Each loss as "2021-03-04 fraud 12.5", with " #0" for its event if it has one. */
    static List<String> losses(LossFile file) {
        LossHistory losses = file.losses();
        return IntStream.range(0, losses.amount().length)
                .mapToObj(i -> LocalDate.ofEpochDay(losses.day()[i]) + " "
                        + losses.cells().get(losses.cell()[i]).name() + " " + losses.amount()[i]
                        + (losses.identifiesEvents() ? " #" + losses.event()[i] : ""))
                .toList();
    }

    static String period(LossFile file) {
        return file.losses().period().from() + " to " + file.losses().period().to();
    }

    /** Each run of rows as "2,5,4,used". */
    static List<String> fates(LossFile file) {
        return file.accounting().csv().lines().skip(1).toList();
    }
}

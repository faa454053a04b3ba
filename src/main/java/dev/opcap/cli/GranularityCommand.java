package dev.opcap.cli;

import dev.opcap.approx.Granularity;
import dev.opcap.approx.GranularityStudy;
import dev.opcap.approx.LimitRegime;
import dev.opcap.cli.option.LevelsOption;
import dev.opcap.cli.option.OptionNumbers;
import dev.opcap.cli.terminal.GranularityTable;
import dev.opcap.cli.terminal.Terminal;
import dev.opcap.io.BadInputException;
import dev.opcap.io.NumberList;
import dev.opcap.io.ShareDoubts;
import dev.opcap.io.TypedNumber;
import dev.opcap.io.model.ModelFile;
import dev.opcap.io.results.ApproxJson;
import dev.opcap.law.Checks;
import dev.opcap.law.InvalidParameters;
import dev.opcap.model.Limits;
import dev.opcap.spark.session.OutputChecks;
import dev.opcap.spark.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "granularity",
        description =
                "Show what splitting one bank into N equal lognormal cells does to parameters, VaR and diversification.",
        footer =
                "%nExamples:%n  opcap granularity --mean 100 --sd 50 --cells 1,8,56,1000%n  opcap granularity --mean 100 --sd 50 --cells 56 --factor-share 30%% --out bank.yaml")
final class GranularityCommand implements Callable<Integer> {
    private static final int MOST_COUNTS = 50;

    private final Terminal terminal;

    @Option(names = "--mean", required = true, paramLabel = "A", description = "The bank's expected annual loss.")
    private String mean = "";

    @Option(
            names = "--sd",
            required = true,
            paramLabel = "S",
            description = "The standard deviation of its annual loss.")
    private String sd = "";

    @Option(
            names = "--cells",
            paramLabel = "N,N",
            description = "Counts of cells, each at most 100000. Default: 1,8,56,1000.")
    private String cells = "1,8,56,1000";

    @Option(
            names = "--factor-share",
            paramLabel = "C",
            description = "The share of the bank's variance that a common factor explains. Default: 0.")
    private String factorShare = "0";

    @Mixin
    private LevelsOption levels;

    @Option(
            names = "--tail-index",
            paramLabel = "RHO",
            description = "For the limit: the tail index of a cell's log loss. Default: 2, as for lognormal cells.")
    private String tailIndex = "2";

    @Option(
            names = "--scaling",
            paramLabel = "LAMBDA",
            description =
                    "For the limit: Brunel's scaling parameter. Default: that of curve C, which keeps the variance.")
    private @Nullable String scaling;

    @Option(
            names = "--out",
            paramLabel = "MODEL",
            description = "Write the bank as a new model file. It needs one count in --cells.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON document and nothing else.")
    private boolean json;

    GranularityCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        GranularityStudy study;
        try {
            TypedNumber share = OptionNumbers.read("--factor-share " + factorShare, factorShare, "a number");
            ShareDoubts.ofShare(share).ifPresent(doubt -> terminal.warn("--factor-share " + factorShare + " " + doubt));
            Granularity bank = new Granularity(
                    amount("--mean", mean), amount("--sd", sd), share.value().doubleValue());
            LimitRegime regime = scaling == null
                    ? LimitRegime.invariant(number("--tail-index", tailIndex))
                    : new LimitRegime(number("--tail-index", tailIndex), number("--scaling", scaling));
            List<Granularity.Split> splits = counts().stream().map(bank::into).toList();
            checkOut(splits);
            study = GranularityStudy.of(bank, splits, levels.withoutModel(terminal::warn), regime);
        } catch (InvalidParameters e) {
            throw new BadInputException(
                    e.faults().stream().map(fault -> "--" + fault).toList());
        }
        if (out != null) {
            write(out, study);
        }
        terminal.print(json ? ApproxJson.write(study) : GranularityTable.of(study));
        study.warnings().forEach(terminal::warn);
        return 0;
    }

    private List<Long> counts() {
        BadInputException refusal = new BadInputException("--cells " + cells + ": must be up to " + MOST_COUNTS
                + " whole numbers from 1, with commas only between them");
        List<String> parts = NumberList.split(cells, number -> number.asCount().isPresent())
                .filter(all -> all.size() <= MOST_COUNTS && all.stream().noneMatch(part -> part.startsWith("0")))
                .orElseThrow(() -> refusal);
        NumberList.doubtOn(cells).ifPresent(doubt -> terminal.warn("--cells " + cells + " " + doubt));
        return parts.stream()
                .map(part -> OptionNumbers.count(part).orElseThrow(() -> refusal))
                .toList();
    }

    private void checkOut(List<Granularity.Split> splits) {
        if (out != null && (splits.size() != 1 || splits.get(0).cells() > Limits.CELLS)) {
            throw new BadInputException("--out writes one bank: give --cells one count, of at most " + Limits.CELLS);
        }
        if (out != null && Files.exists(out)) {
            throw new BadInputException(out + ": already exists; choose another name");
        }
        if (out != null) {
            OutputChecks.requireOutsideRuns(Location.onDisk(out.toString()));
        }
    }

    private void write(Path file, GranularityStudy study) {
        Granularity bank = study.bank();
        String heading = "# A bank with mean " + Checks.show(bank.mean()) + " and standard deviation "
                + Checks.show(bank.sd()) + ", split into equal lognormal cells by opcap granularity.\n";
        try {
            Files.writeString(
                    file,
                    heading + ModelFile.write(study.rows().get(0).split().model(study.levels())),
                    StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written; check that its folder exists and is writable");
        }
        terminal.err().println("Model file: " + file);
    }

    private double amount(String option, String text) {
        return OptionNumbers.amount(option + " " + text, text, "a number", terminal::warn);
    }

    private static double number(String option, String text) {
        return OptionNumbers.read(option + " " + text, text, "a number").value().doubleValue();
    }
}

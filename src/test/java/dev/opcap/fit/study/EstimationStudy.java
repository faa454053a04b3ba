package dev.opcap.fit.study;

import dev.opcap.fit.input.FitSettings;
import dev.opcap.measure.Digits;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The study of docs/estimation.md. The arguments are the first seed, the number of banks, and any kinds of bank. */
final class EstimationStudy {
    /** A bank of one cell is quick, and says less. */
    private static final int MORE_OF_ONE_CELL = 4;

    private EstimationStudy() {}

    public static void main(String[] args) {
        System.out.println(
                "| Banks | Number | Cells: best | written | medians | Total: best | averaged | Median fitted/true: best | averaged | Held: cells | total | Span | Written/median, worst |\n|"
                        + "---|".repeat(13));
        List<StudyBanks> kinds = args.length > 2
                ? Stream.of(args).skip(2).map(StudyBanks::valueOf).toList()
                : List.of(StudyBanks.values());
        for (StudyBanks kind : kinds) {
            int banks = Integer.parseInt(args[1]) * (kind.name().startsWith("ONE_") ? MORE_OF_ONE_CELL : 1);
            StudyScore score = new StudyScore(kind, Long.parseLong(args[0]), banks, OptionalInt.empty());
            Stream<String> errors = Stream.of(
                            score.bestCells, score.cells, score.cellMedians, score.bestTotals, score.totals)
                    .map(one -> Digits.fixed(one.rootMeanSquare(), 3));
            Stream<String> rest = Stream.of(
                    Digits.fixed(score.bestTotals.median(), 2),
                    Digits.fixed(score.totals.median(), 2),
                    share(score.cellsHeld),
                    share(score.totalsHeld),
                    Digits.fixed(score.spans.median(), 1),
                    Digits.percent(score.written.worst() - 1));
            System.out.println(Stream.of(Stream.of(FitSettings.key(kind), Integer.toString(banks)), errors, rest)
                    .flatMap(some -> some)
                    .collect(Collectors.joining(" | ", "| ", " |")));
        }
    }

    private static String share(StudyScore.HeldCount count) {
        return Digits.fixed(100.0 * count.held / count.all, 0) + "%";
    }
}

package dev.opcap.fit;

import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;

import dev.opcap.Opcap;
import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.Recording;
import dev.opcap.model.Cell;
import dev.opcap.model.Dependence;
import dev.opcap.model.Frequency;
import dev.opcap.model.Model;
import dev.opcap.model.Shock;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Dated events drawn from a model by the textbook methods, with no use of opcap's samplers. The last year is 2024. */
public final class GeneratedHistory {
    private record Hit(int cell, double amount) {}

    private record Event(LocalDate day, List<Hit> hits) {}

    private final Model model;
    private final RandomDataGenerator random;
    private final int years;
    private final List<Event> events = new ArrayList<>();

    /** The model has at most one block, of all its cells: levy-clayton or common-shock. */
    public GeneratedHistory(Model model, int years, long seed) {
        this.model = model;
        this.years = years;
        random = new RandomDataGenerator(new Well19937c(seed));
        for (int year = 2025 - years; year < 2025; year++) {
            drawYear(year);
        }
        events.sort(Comparator.comparing(Event::day));
    }

    private void drawYear(int year) {
        Dependence block = model.dependence().stream().findFirst().orElse(null);
        for (int i = 0; i < model.cells().size(); i++) {
            Cell cell = model.cells().get(i);
            double rate = rate(i) - (block instanceof Dependence.CommonShock all ? all.shockRate(cell.name()) : 0);
            if (cell.frequency().orElseThrow() instanceof Frequency.NegativeBinomial counts) {
                rate *= random.nextGamma(counts.size(), 1 / counts.size());
            }
            for (long left = count(rate); left > 0; left--) {
                add(year, block instanceof Dependence.LevyClayton levy ? levyEvent(i, levy.theta()) : List.of(hit(i)));
            }
        }
        for (Shock shock : block instanceof Dependence.CommonShock all ? all.shocks() : List.<Shock>of()) {
            for (long left = count(shock.rate()); left > 0; left--) {
                add(
                        year,
                        IntStream.range(0, model.cells().size())
                                .filter(i -> shock.hitProbability(
                                                model.cells().get(i).name())
                                        == 1)
                                .mapToObj(this::hit)
                                .toList());
            }
        }
    }

    /** An event of the first cell, with the other cells' levels given its own. It is void if it hits an earlier cell. */
    private List<Hit> levyEvent(int first, double theta) {
        double own = rate(first) * random.nextUniform(0, 1);
        double frailty = pow(own, theta) * random.nextGamma(1 + 1 / theta, 1);
        List<Hit> hits = new ArrayList<>();
        for (int i = 0; i < model.cells().size(); i++) {
            double level = i == first ? own : pow(frailty / -log(random.nextUniform(0, 1)), 1 / theta);
            if (level < rate(i) && i < first) {
                return List.of();
            } else if (level < rate(i)) {
                hits.add(new Hit(i, model.cells().get(i).law().lossExceededWith(level / rate(i))));
            }
        }
        return hits;
    }

    private Hit hit(int cell) {
        return new Hit(cell, model.cells().get(cell).law().lossExceededWith(random.nextUniform(0, 1)));
    }

    private long count(double mean) {
        return mean > 0 ? random.nextPoisson(mean) : 0;
    }

    private double rate(int cell) {
        return model.cells().get(cell).expectedDraws(1);
    }

    private void add(int year, List<Hit> hits) {
        if (!hits.isEmpty()) {
            events.add(new Event(LocalDate.ofYearDay(year, random.nextInt(1, 365)), hits));
        }
    }

    /** The losses of the threshold and more; a threshold of 0 is none. */
    public LossHistory losses(double threshold, boolean withEvents) {
        List<Hit> hits = new ArrayList<>();
        IntStream.Builder days = IntStream.builder();
        IntStream.Builder numbers = IntStream.builder();
        int number = 0;
        for (Event event : events) {
            List<Hit> recorded =
                    event.hits.stream().filter(hit -> hit.amount >= threshold).toList();
            for (Hit hit : recorded) {
                hits.add(hit);
                days.add((int) event.day.toEpochDay());
                numbers.add(number);
            }
            number += recorded.isEmpty() ? 0 : 1;
        }
        return new LossHistory(
                model.cells().stream()
                        .map(cell -> new LossHistory.CellLabel(cell.name(), cell.tags()))
                        .toList(),
                hits.stream().mapToInt(Hit::cell).toArray(),
                hits.stream().mapToDouble(Hit::amount).toArray(),
                days.build().toArray(),
                withEvents ? numbers.build().toArray() : new int[0],
                new LossHistory.ObservationPeriod(LocalDate.of(2025 - years, 1, 1), LocalDate.of(2024, 12, 31), false),
                Recording.above(threshold, model.cells().size()));
    }

    /** The losses as a file, with a column for each of the model's tags, or else one for the cell. */
    public String csv() {
        Set<String> tags = model.cells().get(0).tags().keySet();
        StringBuilder text =
                new StringBuilder("event_id,date," + (tags.isEmpty() ? "cell" : String.join(",", tags)) + ",amount\n");
        for (int number = 0; number < events.size(); number++) {
            for (Hit hit : events.get(number).hits) {
                Cell cell = model.cells().get(hit.cell);
                text.append(String.format(
                        Locale.ROOT,
                        "generated-%04d,%s,%s,%.2f\n",
                        number + 1,
                        events.get(number).day,
                        tags.isEmpty()
                                ? cell.name()
                                : String.join(",", cell.tags().values()),
                        hit.amount));
            }
        }
        return text.toString();
    }

    /** Prints a loss file. The arguments are a model file, the years and the seed. */
    public static void main(String[] args) {
        System.out.print(
                new GeneratedHistory(Opcap.load(Path.of(args[0])), Integer.parseInt(args[1]), Long.parseLong(args[2]))
                        .csv());
    }
}

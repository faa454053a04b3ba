package dev.opcap.io.results;

import dev.opcap.io.BadInputException;
import dev.opcap.io.TypedNumber;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Some of a run's scenarios, as ascending ranges that do not overlap. */
public record ScenarioSelection(List<ScenarioRange> ranges) {
    private static final Pattern RANGE = Pattern.compile("\\s*(?:-|–|\\.\\.)\\s*");
    private static final int MOST_RANGES = 1000;

    /** Both ends are included. */
    public record ScenarioRange(long first, long last) {}

    public static ScenarioSelection of(LongStream scenarios) {
        return merged(scenarios.mapToObj(scenario -> new ScenarioRange(scenario, scenario)));
    }

    /** Reads numbers, ranges such as 0-999, or all, for a run of so many scenarios. */
    public static ScenarioSelection parse(List<String> items, long scenarios) {
        if (items.size() > MOST_RANGES) {
            throw new BadInputException(
                    Setting.SCENARIO + ": has " + items.size() + " numbers or ranges; the limit is " + MOST_RANGES);
        }
        return merged(items.stream().map(item -> range(item.strip(), scenarios)));
    }

    private static ScenarioRange range(String item, long scenarios) {
        if (item.equals("all")) {
            return new ScenarioRange(0, scenarios - 1);
        }
        String[] ends = RANGE.split(item, 2);
        ScenarioRange range = new ScenarioRange(number(item, ends[0]), number(item, ends[ends.length - 1]));
        if (range.last < range.first) {
            throw new BadInputException(Setting.SCENARIO + " " + item + ": ends before it starts");
        }
        if (range.last >= scenarios) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s %s: the run's scenarios are numbered from 0 to %d",
                    Setting.SCENARIO,
                    item,
                    scenarios - 1));
        }
        return range;
    }

    /** An item such as 000 is the end of a number that was split at its comma. */
    private static long number(String item, String text) {
        return TypedNumber.of(text)
                .flatMap(TypedNumber::asCount)
                .filter(count -> count.signum() >= 0 && count.doubleValue() < 1e18 && !item.matches("0\\d\\d(-.*)?"))
                .orElseThrow(
                        () -> new BadInputException(
                                Setting.SCENARIO + " " + item
                                        + ": must be a whole number, a range such as 0-999, or all; a comma starts the next one, so write numbers without separators"))
                .longValue();
    }

    private static ScenarioSelection merged(Stream<ScenarioRange> given) {
        List<ScenarioRange> ranges = new ArrayList<>();
        for (ScenarioRange range :
                given.sorted(Comparator.comparingLong(ScenarioRange::first)).toList()) {
            int last = ranges.size() - 1;
            if (last >= 0 && range.first <= ranges.get(last).last + 1) {
                ranges.set(
                        last, new ScenarioRange(ranges.get(last).first, Math.max(ranges.get(last).last, range.last)));
            } else {
                ranges.add(range);
            }
        }
        return new ScenarioSelection(List.copyOf(ranges));
    }

    public long size() {
        return ranges.stream().mapToLong(range -> range.last - range.first + 1).sum();
    }

    public LongStream scenarios() {
        return ranges.stream().flatMapToLong(range -> LongStream.rangeClosed(range.first, range.last));
    }
}

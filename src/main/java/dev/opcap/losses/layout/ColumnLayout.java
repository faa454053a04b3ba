package dev.opcap.losses.layout;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which column holds what, from 0. A column that the file lacks is {@link #ABSENT}.
 *
 * @param month beside a date that is only a year
 * @param amounts one column, or in a wide file one for each cell
 * @param wideNames the cell of each amount column; empty unless the file is wide
 */
public record ColumnLayout(
        Header header,
        int date,
        int month,
        List<Integer> amounts,
        List<String> wideNames,
        List<Integer> cells,
        int event,
        int currency,
        int recovery,
        int threshold) {
    public static final int ABSENT = -1;

    public boolean isWide() {
        return !wideNames.isEmpty();
    }

    /** Whether the event column's heading is such as "Event", under which people also write what happened. */
    public boolean mayDescribeEvents() {
        return header.withRole(ColumnRole.EVENT).contains(event);
    }

    public boolean identifiesEvents() {
        return isWide() || event != ABSENT;
    }

    public Set<Integer> columns() {
        return Stream.of(List.of(date, month, event, currency, recovery, threshold), amounts, cells)
                .flatMap(List::stream)
                .filter(column -> column != ABSENT)
                .collect(Collectors.toSet());
    }
}

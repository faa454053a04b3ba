package dev.opcap.losses.select;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.Recording;
import dev.opcap.losses.store.IntPages;
import java.util.Arrays;
import java.util.List;

/**
 * Collects the losses that are used, event by event, and puts them in an order that owes nothing to the file's. Each day has
 * its own stretch of the arrays from the start, so that sorting never reaches far in memory.
 */
final class UsedLosses {
    /** A sort key has the first loss's cell, then the leading bits of its amount, and then its place in the day. */
    private static final int PLACE_BITS = 25;

    private static final int AMOUNT_BITS = 26;

    private final int firstDay;
    private final int[] dayStarts;
    private final int[] dayEnds;

    /** The cell of an event's first loss, and its complement for each further one. */
    private final int[] cells;

    private final double[] amounts;
    private final double[] thresholds;
    private int size;

    /** @param room the most losses that each day may have, from the first */
    UsedLosses(int firstDay, int[] room, boolean keepsThresholds) {
        this.firstDay = firstDay;
        dayStarts = new int[room.length];
        int all = 0;
        for (int day = 0; day < room.length; day++) {
            dayStarts[day] = all;
            all += room[day];
        }
        dayEnds = dayStarts.clone();
        cells = new int[all];
        amounts = new double[all];
        thresholds = new double[keepsThresholds ? all : 0];
    }

    /** An event's losses come together, in the order of their cells. */
    void add(int day, boolean startsEvent, int cell, double amount, double threshold) {
        int place = dayEnds[day - firstDay]++;
        cells[place] = startsEvent ? cell : ~cell;
        amounts[place] = amount;
        if (thresholds.length > 0) {
            thresholds[place] = threshold;
        }
        size++;
    }

    int size() {
        return size;
    }

    /**
     * Can be asked for once.
     *
     * @param recording without the thresholds of single losses
     */
    LossHistory sorted(
            List<LossHistory.CellLabel> labels,
            boolean identifiesEvents,
            LossHistory.ObservationPeriod period,
            Recording recording) {
        int[] days = new int[size];
        int[] events = new int[identifiesEvents ? size : 0];
        int next = 0;
        for (int day = 0; day < dayStarts.length; day++) {
            int count = dayEnds[day] - dayStarts[day];
            if (count > 0) {
                new OneDay(dayStarts[day], dayEnds[day]).sortInto(next, events);
                Arrays.fill(days, next, next + count, firstDay + day);
                next += count;
            }
        }
        boolean full = size == cells.length;
        return new LossHistory(
                labels,
                full ? cells : Arrays.copyOf(cells, size),
                full ? amounts : Arrays.copyOf(amounts, size),
                days,
                events,
                period,
                new Recording(
                        recording.cellThresholds(),
                        Arrays.copyOf(thresholds, Math.min(thresholds.length, size)),
                        recording.prices(),
                        recording.nextBelow()));
    }

    /** A copy of one day's losses. */
    private final class OneDay {
        private final int[] ownCells;
        private final double[] ownAmounts;
        private final double[] ownThresholds;

        OneDay(int from, int to) {
            ownCells = Arrays.copyOfRange(cells, from, to);
            ownAmounts = Arrays.copyOfRange(amounts, from, to);
            ownThresholds = thresholds.length == 0 ? thresholds : Arrays.copyOfRange(thresholds, from, to);
        }

        /** Writes them back from a place on, and numbers their events if there is an array for that. */
        void sortInto(int start, int[] events) {
            int place = start;
            for (int first : order()) {
                int event = place == 0 || events.length == 0 ? 0 : events[place - 1] + 1;
                for (int loss = first; loss == first || continues(loss); loss++, place++) {
                    cells[place] = loss == first ? ownCells[loss] : ~ownCells[loss];
                    amounts[place] = ownAmounts[loss];
                    if (thresholds.length > 0) {
                        thresholds[place] = ownThresholds[loss];
                    }
                    if (events.length > 0) {
                        events[place] = event;
                    }
                }
            }
        }

        private boolean continues(int loss) {
            return loss < ownCells.length && ownCells[loss] < 0;
        }

        /** The first loss of each event. The bits of a positive double rise with it, so keys settle all but ties. */
        private int[] order() {
            long[] keys = new long[ownCells.length];
            int count = 0;
            for (int loss = 0; loss < keys.length; loss++) {
                if (ownCells[loss] >= 0) {
                    long leading = Double.doubleToRawLongBits(ownAmounts[loss]) >>> (Long.SIZE - 1 - AMOUNT_BITS);
                    keys[count++] = ((((long) ownCells[loss] << AMOUNT_BITS) | leading) << PLACE_BITS) | loss;
                }
            }
            Arrays.sort(keys, 0, count);
            int[] order = new int[count];
            int tied = 0;
            for (int i = 0; i < count; i++) {
                order[i] = (int) keys[i] & ((1 << PLACE_BITS) - 1);
                if (i + 1 == count || (keys[i] ^ keys[i + 1]) >>> PLACE_BITS != 0) {
                    if (i > tied) {
                        IntPages.sort(order, tied, i + 1, this::compare);
                    }
                    tied = i + 1;
                }
            }
            return order;
        }

        /** Two events whose first losses are in one cell, by their losses. Events that tie are alike in everything. */
        private int compare(int a, int b) {
            for (int i = a, j = b; ; i++, j++) {
                int sign = Integer.compare(ownCells[j], ownCells[i]);
                sign = sign != 0 ? sign : Double.compare(ownAmounts[i], ownAmounts[j]);
                sign = sign != 0 || thresholds.length == 0 ? sign : Double.compare(ownThresholds[i], ownThresholds[j]);
                if (sign != 0 || !continues(i + 1) || !continues(j + 1)) {
                    return sign != 0 ? sign : Boolean.compare(continues(i + 1), continues(j + 1));
                }
            }
        }
    }
}

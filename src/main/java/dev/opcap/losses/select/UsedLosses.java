package dev.opcap.losses.select;

import dev.opcap.fit.input.LossHistory;
import dev.opcap.fit.input.Recording;
import dev.opcap.losses.store.DoublePages;
import dev.opcap.losses.store.IntPages;
import java.util.Arrays;
import java.util.List;

/** Collects the losses that are used, event by event, and puts them in an order that owes nothing to the file's. */
final class UsedLosses {
    /** A sort key has the first loss's cell, then the leading bits of its amount, and then the event's number. */
    private static final int NUMBER_BITS = 25;

    private static final int AMOUNT_BITS = 26;

    private final boolean keepsThresholds;
    private final IntPages cells = new IntPages();
    private final DoublePages amounts = new DoublePages();
    private final DoublePages thresholds = new DoublePages();
    private final IntPages eventEnds = new IntPages();
    private final IntPages eventDays = new IntPages();

    UsedLosses(boolean keepsThresholds) {
        this.keepsThresholds = keepsThresholds;
    }

    /** An event's losses come in the order of their cells. */
    void add(int cell, double amount, double threshold) {
        cells.add(cell);
        amounts.add(amount);
        if (keepsThresholds) {
            thresholds.add(threshold);
        }
    }

    void endEvent(int day) {
        if (cells.size() > start(eventEnds.size())) {
            eventEnds.add(cells.size());
            eventDays.add(day);
        }
    }

    private int start(int event) {
        return event == 0 ? 0 : eventEnds.get(event - 1);
    }

    int size() {
        return cells.size();
    }

    /** @param recording without the thresholds of single losses */
    LossHistory sorted(
            List<LossHistory.CellLabel> labels,
            boolean identifiesEvents,
            LossHistory.ObservationPeriod period,
            Recording recording) {
        int first = (int) period.from().toEpochDay();
        int[] dayEnds = new int[(int) period.to().toEpochDay() - first + 2];
        int[] order = order(first, dayEnds);
        LossHistory history = new LossHistory(
                labels,
                new int[size()],
                new double[size()],
                new int[size()],
                new int[identifiesEvents ? size() : 0],
                period,
                new Recording(
                        recording.cellThresholds(),
                        new double[thresholds.size()],
                        recording.prices(),
                        recording.cutAfterRounding()));
        int next = 0;
        for (int day = 0, number = 0; number < order.length; day++) {
            for (; number < dayEnds[day]; number++) {
                next = copy(order[number], history, next, first + day, number);
            }
        }
        return history;
    }

    /** Copies an event's losses to a place in the history, and returns the next place. */
    private int copy(int event, LossHistory history, int place, int day, int number) {
        int next = place;
        for (int loss = start(event); loss < eventEnds.get(event); loss++, next++) {
            history.cell()[next] = cells.get(loss);
            history.amount()[next] = amounts.get(loss);
            history.day()[next] = day;
            if (history.identifiesEvents()) {
                history.event()[next] = number;
            }
            if (keepsThresholds) {
                history.recording().lossThresholds()[next] = thresholds.get(loss);
            }
        }
        return next;
    }

    /**
     * The events by day and then by their losses: a counting sort, and in each day a sort of keys.
     *
     * @param ends filled with the place after each day's events
     */
    private int[] order(int firstDay, int[] ends) {
        for (int event = 0; event < eventDays.size(); event++) {
            ends[eventDays.get(event) - firstDay + 1]++;
        }
        for (int day = 1; day < ends.length; day++) {
            ends[day] += ends[day - 1];
        }
        long[] keys = new long[eventDays.size()];
        for (int event = 0; event < keys.length; event++) {
            keys[ends[eventDays.get(event) - firstDay]++] = key(event);
        }
        int[] order = new int[keys.length];
        for (int day = 0; day < ends.length - 1; day++) {
            sortDay(keys, day == 0 ? 0 : ends[day - 1], ends[day], order);
        }
        return order;
    }

    /** The bits of a positive double rise with it. */
    private long key(int event) {
        int loss = start(event);
        long leading = Double.doubleToRawLongBits(amounts.get(loss)) >>> (Long.SIZE - 1 - AMOUNT_BITS);
        return ((((long) cells.get(loss) << AMOUNT_BITS) | leading) << NUMBER_BITS) | event;
    }

    private void sortDay(long[] keys, int from, int to, int[] order) {
        Arrays.sort(keys, from, to);
        int tied = from;
        for (int place = from; place < to; place++) {
            order[place] = (int) keys[place] & ((1 << NUMBER_BITS) - 1);
            if (place + 1 == to || (keys[place] ^ keys[place + 1]) >>> NUMBER_BITS != 0) {
                if (place > tied) {
                    IntPages.sort(order, tied, place + 1, this::compare);
                }
                tied = place + 1;
            }
        }
    }

    /** By their losses. Events that tie are alike in everything. */
    private int compare(int a, int b) {
        int sign = 0;
        int i = start(a);
        int j = start(b);
        for (; sign == 0 && i < eventEnds.get(a) && j < eventEnds.get(b); i++, j++) {
            sign = Integer.compare(cells.get(i), cells.get(j));
            sign = sign != 0 ? sign : Double.compare(amounts.get(i), amounts.get(j));
            sign = sign != 0 || !keepsThresholds ? sign : Double.compare(thresholds.get(i), thresholds.get(j));
        }
        return sign != 0 ? sign : Integer.compare(eventEnds.get(a) - i, eventEnds.get(b) - j);
    }
}

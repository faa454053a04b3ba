package dev.opcap.measure;

import dev.opcap.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A loss whose risk is reported: the total, a cell or a group.
 *
 * @param members its cells' positions in the model, in the order in which they are added up
 * @param hasAtoms whether single losses may have them, as a layer of insurance gives
 */
public record LossSeries(
        String tag, String name, List<Integer> members, double mean, double tailIndex, boolean hasAtoms) {
    /** The total, then the cells, then the groups. */
    public static List<LossSeries> of(Model model) {
        double[] means = model.cells().stream()
                .mapToDouble(cell -> cell.expectedLoss(model.horizon()))
                .toArray();
        List<LossSeries> series = new ArrayList<>();
        series.add(sumOf(
                model,
                means,
                "",
                "total",
                IntStream.range(0, means.length).boxed().toList()));
        for (int i = 0; i < means.length; i++) {
            series.add(sumOf(model, means, "", model.cells().get(i).name(), List.of(i)));
        }
        model.groups().forEach(group -> series.add(sumOf(model, means, group.tag(), group.name(), group.members())));
        return series;
    }

    /** The total net of insurance, given its mean. Unlimited cover with no haircut takes a cell's tail away. */
    public static LossSeries net(Model model, double mean) {
        List<Integer> kept = IntStream.range(0, model.cells().size())
                .filter(cell -> model.cells().get(cell).retainedInTheTail() > 0)
                .boxed()
                .toList();
        return new LossSeries(
                "",
                "net total",
                kept,
                mean,
                kept.stream()
                        .mapToDouble(cell -> model.cells().get(cell).tailIndex())
                        .min()
                        .orElse(Double.POSITIVE_INFINITY),
                true);
    }

    private static LossSeries sumOf(Model model, double[] means, String tag, String name, List<Integer> cells) {
        int[] ordered = model.inOrderOfSum(cells);
        double mean = 0;
        double tailIndex = Double.POSITIVE_INFINITY;
        for (int cell : ordered) {
            mean += means[cell];
            tailIndex = Math.min(tailIndex, model.cells().get(cell).tailIndex());
        }
        return new LossSeries(
                tag,
                name,
                IntStream.of(ordered).boxed().toList(),
                mean,
                tailIndex,
                cells.stream().anyMatch(cell -> model.cells().get(cell).law().hasAtoms()));
    }
}

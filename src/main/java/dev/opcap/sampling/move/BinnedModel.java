package dev.opcap.sampling.move;

import static java.lang.StrictMath.sqrt;

import dev.opcap.sampling.block.LossBins;
import java.util.ArrayList;
import java.util.List;

/** A {@link MovableModel} with its sources cut into ranges of size. */
public final class BinnedModel {
    public final List<BinnedSource> sources;
    public final MovableModel movable;

    /** The fine ranges. */
    final LossBins ranges;

    /** @param bins those of the jumps */
    public BinnedModel(MovableModel movable, LossBins bins) {
        this.movable = movable;
        ranges = new LossBins(
                bins.floor(), bins.shift() - BinnedSource.FINE_BITS, bins.count() << BinnedSource.FINE_BITS);
        sources = movable.sources().stream()
                .map(source -> new BinnedSource(source, ranges))
                .toList();
    }

    /** The size in the middle of a bin, or at the start of the last. */
    public double sizeIn(int bin) {
        return ranges.start((bin << BinnedSource.FINE_BITS) + (bin + 1 < bins() ? 2 : 0));
    }

    /** The bin of a size; −1 below the first. */
    public int binOf(double size) {
        return size > ranges.floor() ? ranges.binOf(size) >> BinnedSource.FINE_BITS : -1;
    }

    public int bins() {
        return ranges.count() >> BinnedSource.FINE_BITS;
    }

    /** How far a tilt moves the model, as the normal score that a shift of equal divergence has. */
    public double reachOf(double slope) {
        return sqrt(2
                * moversUnder(new Tilts(new double[] {slope}, ranges)).stream()
                        .mapToDouble(mover -> mover.divergence(0))
                        .sum());
    }

    List<Mover> moversUnder(Tilts tilts) {
        List<Mover> movers = new ArrayList<>();
        int first = 0;
        for (Movable block : movable.blocks) {
            int end = first + block.sources().size();
            movers.add(block.under(tilts, sources.subList(first, end), first));
            first = end;
        }
        return movers;
    }
}

package dev.opcap.spark.session;

import dev.opcap.io.BadInputException;
import dev.opcap.spark.storage.LocalStorage;
import dev.opcap.spark.storage.Location;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What one command reads and writes. It refuses an output that is an input, holds one or lies within one, and outputs
 * that collide in those ways. The order of the claims does not matter.
 */
public final class PathClaims {
    private record InputClaim(Location place, String role) {}

    private final List<InputClaim> inputs = new ArrayList<>();
    private final List<Location> outputs = new ArrayList<>();

    /** The role is what it is to the command, such as "the model file". The first one given stays. */
    public void input(Location place, String role) {
        if (!isStream(place) && inputs.stream().noneMatch(known -> isSame(known.place, place))) {
            InputClaim input = new InputClaim(place, role);
            outputs.forEach(output -> requireApart(output, input));
            inputs.add(input);
        }
    }

    /** A file, or a folder with all that is in it. */
    public void output(Location place) {
        if (isStream(place)) {
            return;
        }
        inputs.forEach(input -> requireApart(place, input));
        for (Location other : outputs) {
            if (isSame(place, other)) {
                throw new BadInputException(place + ": is named for two outputs; choose another name for one");
            }
            if (isWithin(place, other) || isWithin(other, place)) {
                throw new BadInputException(
                        place + " and " + other + ": one output lies within the other; choose another place for one");
            }
        }
        outputs.add(place);
    }

    /** Withdraws the claims to a place that is known to come to no harm. */
    void release(Location place) {
        inputs.removeIf(input -> input.place.path().equals(place.path()));
        outputs.removeIf(output -> output.path().equals(place.path()));
    }

    /** A sweep reads back the runs that it has written. */
    boolean isOutput(Location place) {
        return outputs.stream().anyMatch(output -> output.path().equals(place.path()));
    }

    List<Location> outputsWithin(Location folder) {
        return outputs.stream().filter(output -> isWithin(output, folder)).toList();
    }

    private static void requireApart(Location output, InputClaim input) {
        if (isSame(output, input.place)) {
            throw new BadInputException(
                    output + ": is " + input.role + ", which is never replaced; choose another name");
        }
        if (isWithin(input.place, output)) {
            throw new BadInputException(output + ": is a folder that holds " + input.role + " " + input.place
                    + ", which is never replaced; choose another place");
        }
        if (isWithin(output, input.place)) {
            throw new BadInputException(output + ": lies within " + input.role + " " + input.place
                    + ", which is only read; choose another place");
        }
    }

    /** A pipe or a device, such as /dev/stdout. It stores nothing, and a look at its start would use that up. */
    public static boolean isStream(Location place) {
        File file = new File(place.shown().replaceFirst("^file:(//(localhost)?(?=/))?(?=/)", ""));
        return place.storage() == LocalStorage.DISK && file.exists() && !file.isFile() && !file.isDirectory();
    }

    /** A location's path has its symbolic links resolved, but a hard link is another path to the same file. */
    private static boolean isSame(Location first, Location second) {
        if (first.storage() != LocalStorage.DISK || second.storage() != LocalStorage.DISK) {
            return first.path().equals(second.path());
        }
        try {
            return Files.isSameFile(Path.of(first.path()), Path.of(second.path()));
        } catch (IOException oneIsMissing) {
            return false;
        }
    }

    private static boolean isWithin(Location inner, Location outer) {
        return inner.path().startsWith(outer.path() + "/");
    }
}

package dev.opcap.cli.option;

import dev.opcap.io.BadInputException;
import dev.opcap.io.FileKind;
import dev.opcap.spark.StoredRun;
import dev.opcap.spark.folder.Destination;
import dev.opcap.spark.folder.RunFolder;
import dev.opcap.spark.session.PathClaims;
import dev.opcap.spark.session.Session;
import dev.opcap.spark.storage.Location;
import dev.opcap.spark.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** Says what a file or folder is, and which command takes it, when it was given in the place of another kind. */
public final class WrongInput {
    private static final int ENTRIES_SEARCHED = 50;

    private enum Wanted {
        MODEL("a model file"),
        LOSSES("a loss file"),
        RUN("a run folder");

        private final String noun;

        Wanted(String noun) {
            this.noun = noun;
        }
    }

    private final Location place;
    private final Wanted wanted;

    private WrongInput(Location place, Wanted wanted) {
        this.place = place;
        this.wanted = wanted;
    }

    /** A better refusal for a file that could not be read as a model, if it is something else. */
    static Optional<BadInputException> forModel(Session session, String path) {
        return new WrongInput(session.input(path), Wanted.MODEL).refusal();
    }

    /** Refuses what is surely no loss data, such as a model file or a run folder. */
    public static void refuseAsLosses(Session session, String path) {
        Optional<BadInputException> refusal = new WrongInput(session.input(path), Wanted.LOSSES).refusal();
        if (refusal.isPresent()) {
            throw refusal.get();
        }
    }

    /** Opens a run, or says what is there instead. */
    public static StoredRun openRun(Session session, String path) {
        try {
            return session.openRun(path);
        } catch (BadInputException refused) {
            throw new WrongInput(session.folder(path), Wanted.RUN).refusal().orElse(refused);
        }
    }

    private Optional<BadInputException> refusal() {
        try {
            // On some systems, a second look at a descriptor moves its position.
            if (PathClaims.isStream(place) || place.shown().matches("/dev/(stdin|fd/\\d+)") || !place.exists()) {
                return Optional.empty();
            }
            Optional<String> run = wanted == Wanted.RUN ? runAround() : Optional.empty();
            Optional<String> message = run.isPresent()
                    ? is("part of a run", "give the folder itself, " + run.get())
                    : place.kind() == Storage.PathKind.FOLDER ? ofFolder() : ofFile();
            return message.map(BadInputException::new);
        } catch (IOException unreadable) {
            // The reader says so itself.
            return Optional.empty();
        }
    }

    private Optional<String> ofFolder() throws IOException {
        if (isRun(place)) {
            return wanted == Wanted.RUN
                    ? Optional.empty()
                    : is(
                            "a run folder",
                            "its model is " + place.child(RunFolder.MODEL)
                                    + ", and opcap report, explain and compare read the folder");
        }
        List<String> names =
                place.list().stream().sorted().limit(ENTRIES_SEARCHED).toList();
        for (String name : names) {
            Location entry = place.child(name);
            if (!name.contains(".opcap-") && entry.kind() == Storage.PathKind.FOLDER && isRun(entry)) {
                return is(
                        "a folder of runs",
                        switch (wanted) {
                            case RUN -> "name one of them, such as " + entry;
                            case MODEL -> "each holds its model, such as " + entry.child(RunFolder.MODEL);
                            case LOSSES -> "opcap report, explain and compare read a run, such as " + entry;
                        });
            }
        }
        if (wanted == Wanted.LOSSES) {
            return Optional.empty();
        }
        if (runAround().isPresent()) {
            return is("part of a run", "the run's model is " + runAround().orElseThrow() + "/" + RunFolder.MODEL);
        }
        if (names.stream().anyMatch(name -> name.endsWith(".parquet") || name.contains("="))) {
            return losses("a Parquet folder");
        }
        return wanted == Wanted.RUN
                ? Optional.empty()
                : is(
                        "a folder",
                        names.stream()
                                .filter(name -> name.matches("(?i).*\\.ya?ml"))
                                .findFirst()
                                .map(name -> "name a file in it, such as " + place.child(name))
                                .orElse("name a YAML or JSON file"));
    }

    private Optional<String> ofFile() throws IOException {
        FileKind kind;
        try (InputStream in = place.open()) {
            kind = FileKind.of(place.name(), in.readNBytes(FileKind.BYTES_NEEDED));
        }
        Optional<String> run = runAround();
        String ownModel = run.map(folder -> "the run's model is " + folder + "/" + RunFolder.MODEL)
                .orElse("give the model file that it was computed from");
        return switch (kind) {
            case MODEL ->
                switch (wanted) {
                    case MODEL -> Optional.empty();
                    case LOSSES ->
                        is(
                                "a model file",
                                "opcap run " + place
                                        + " computes its capital, and opcap fit makes a model from a table of losses");
                    case RUN ->
                        is(
                                "a model file",
                                "opcap run " + place + " --out DIR makes a run, and DIR is what to give here");
                };
            case GZIPPED_MODEL ->
                is("a gzip archive of a model", "unpack it with gunzip, and give the result to opcap run");
            case TEXT_TABLE -> losses("a table");
            case GZIP -> losses("a gzip archive");
            case WORKBOOK -> losses("a workbook or zip archive");
            case PARQUET -> losses("a Parquet file");
            case OLD_WORKBOOK -> losses("an .xls workbook");
            case FIT_RESULT ->
                result("the JSON that opcap fit prints", "opcap fit LOSSES --out MODEL writes the model");
            case RUN_RESULT ->
                result(
                        "a run's summary",
                        run.isPresent() ? ownModel : "the run's folder holds its model, as " + RunFolder.MODEL);
            case OTHER_RESULT -> result("JSON that opcap wrote as a result", ownModel);
            // Some systems export a table as HTML, which is for the reader of losses to judge.
            case PAGE ->
                wanted == Wanted.LOSSES && !place.start().contains(Destination.OWN_PAGE)
                        ? Optional.empty()
                        : result("a web page", ownModel);
            case DOCUMENT ->
                result("a document or picture", "a model is YAML or JSON text, such as conf/small-bank.yaml");
            case UNKNOWN -> Optional.empty();
        };
    }

    private Optional<String> losses(String what) {
        return wanted == Wanted.LOSSES
                ? Optional.empty()
                : is(
                        what,
                        "if it holds losses, opcap fit " + place + " --out MODEL makes a model from them"
                                + (wanted == Wanted.RUN ? ", and opcap run MODEL a run" : ""));
    }

    private Optional<String> result(String what, String wayToAModel) {
        return is(
                what,
                switch (wanted) {
                    case MODEL -> wayToAModel;
                    case LOSSES -> "opcap fit reads a table with a row for each loss, as CSV, xlsx or Parquet";
                    case RUN -> "give a folder that opcap run wrote";
                });
    }

    private Optional<String> is(String what, String advice) {
        return Optional.of(place + ": is " + what + ", not " + wanted.noun + "; " + advice);
    }

    /** The name of the run folder that this is an entry of, as near to the user's spelling as may be. */
    private Optional<String> runAround() throws IOException {
        Optional<Location> parent = place.parent();
        if (parent.isEmpty() || !isRun(parent.get()) || isRun(place)) {
            return Optional.empty();
        }
        String shown = place.shown().replaceFirst("/+$", "");
        return Optional.of(
                shown.endsWith("/" + place.name())
                        ? shown.substring(0, shown.lastIndexOf('/'))
                        : parent.get().path());
    }

    private static boolean isRun(Location folder) throws IOException {
        return folder.kind() == Storage.PathKind.FOLDER && RunFolder.isIn(folder);
    }
}

package dev.opcap.losses.format;

import dev.opcap.io.BadInputException;
import dev.opcap.losses.table.LossFileOptions;
import dev.opcap.losses.table.LossRow;
import dev.opcap.losses.value.Words;
import dev.opcap.losses.workbook.StoredSheet;
import dev.opcap.model.NameRules;
import dev.opcap.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Which sheets of a workbook are read. */
final class SheetChoice {
    private static final String ALL = "all";

    /** @param sheets in the workbook's order */
    record ChosenSheets(List<StoredSheet> sheets, List<String> warnings) {}

    private final String file;
    private final List<StoredSheet> sheets;
    private final LossFileOptions.ColumnOptions columns;

    SheetChoice(String file, List<StoredSheet> sheets, LossFileOptions.ColumnOptions columns) {
        this.file = file;
        this.sheets = sheets;
        this.columns = columns;
    }

    /** @param wanted a name, several with commas between them, or "all" */
    ChosenSheets choose(Optional<String> wanted) {
        if (wanted.isEmpty()) {
            return only();
        }
        boolean all =
                Words.tidy(wanted.get()).equalsIgnoreCase(ALL) && named(ALL).isEmpty();
        return all ? all() : new ChosenSheets(listed(wanted.get()), List.of());
    }

    private Optional<StoredSheet> named(String wanted) {
        String name = Words.tidy(wanted);
        return sheets.stream()
                .filter(sheet -> sheet.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** A name may hold commas itself, so the longest one that a sheet has is taken first. */
    private List<StoredSheet> listed(String list) {
        List<String> pieces = List.of(list.split(",", -1));
        List<StoredSheet> chosen = new ArrayList<>();
        int from = 0;
        while (from < pieces.size()) {
            int to = pieces.size();
            while (to > from + 1
                    && named(String.join(",", pieces.subList(from, to))).isEmpty()) {
                to--;
            }
            String name = Words.tidy(String.join(",", pieces.subList(from, to)));
            StoredSheet sheet = named(name)
                    .orElseThrow(() -> refusal("has no sheet " + Words.quote(name)
                            + NameRules.advice(
                                    name, sheets.stream().map(StoredSheet::name).toList())));
            if (chosen.contains(sheet)) {
                throw refusal(Setting.SHEET + " names the sheet " + Words.quote(sheet.name())
                        + " twice, which would count its losses twice");
            }
            chosen.add(sheet);
            from = to;
        }
        return sheets.stream().filter(chosen::contains).toList();
    }

    private ChosenSheets all() {
        List<StoredSheet> chosen = sheetsOf(SheetProfile.ofLosses(visible()));
        if (chosen.isEmpty()) {
            throw refusal("none of the sheets " + names(sheets)
                    + " is a visible table of losses; name those to read with " + Setting.SHEET);
        }
        List<StoredSheet> left =
                sheets.stream().filter(sheet -> !chosen.contains(sheet)).toList();
        String reasons = left.stream()
                .map(sheet -> Words.quote(sheet.name()) + " (" + whyLeft(sheet) + ")")
                .collect(Collectors.joining(", "));
        String warning = "These sheets of " + file + " were left out: " + reasons
                + ". To read one of them too, list the sheets with " + Setting.SHEET + ".";
        return new ChosenSheets(chosen, left.isEmpty() ? List.of() : List.of(warning));
    }

    private static String whyLeft(StoredSheet sheet) {
        if (!sheet.isVisible()) {
            return "hidden";
        }
        return sheet.head().stream().allMatch(LossRow::isBlank) ? "empty" : "not a table of losses";
    }

    /** The only sheet with losses. Any other that might have some is named in a warning. */
    private ChosenSheets only() {
        List<SheetProfile> visible = visible();
        List<SheetProfile> tables = SheetProfile.ofLosses(visible);
        List<StoredSheet> filled =
                sheetsOf(tables.stream().filter(SheetProfile::hasNumbers).toList());
        if (filled.size() > 1) {
            throw refusal("the sheets " + names(sheetsOf(tables)) + " could each hold the losses; choose one with "
                    + Setting.SHEET + ", or read them as one table with " + Setting.SHEET + " " + together(tables));
        }
        StoredSheet chosen =
                filled.isEmpty() ? (tables.isEmpty() ? visible : tables).get(0).sheet() : filled.get(0);
        List<StoredSheet> doubtful = sheetsOf(visible.stream()
                .filter(each -> each.sheet().equals(chosen) || tables.contains(each) || each.mayHoldLosses())
                .toList());
        List<String> warnings = new ArrayList<>();
        if (doubtful.size() > 1) {
            warnings.add("Of the sheets " + names(doubtful) + ", only " + Words.quote(chosen.name()) + " was read. "
                    + Setting.SHEET + " chooses another.");
        }
        List<StoredSheet> hidden = sheets.stream().filter(this::hidesLosses).toList();
        if (!hidden.isEmpty()) {
            warnings.add("Hidden sheets that seem to hold losses were not read: " + names(hidden)
                    + ". To read them too, list the sheets with " + Setting.SHEET + ".");
        }
        return new ChosenSheets(List.of(chosen), warnings);
    }

    /** Beside several others, a sheet that is named "All" most likely repeats them. */
    private String together(List<SheetProfile> tables) {
        return named(ALL).isEmpty()
                ? ALL
                : Words.argument(sheetsOf(tables).stream()
                        .map(StoredSheet::name)
                        .filter(name -> tables.size() == 2 || !name.equalsIgnoreCase(ALL))
                        .collect(Collectors.joining(",")));
    }

    private boolean hidesLosses(StoredSheet sheet) {
        try {
            return !sheet.isVisible() && new SheetProfile(sheet, columns).surelyHoldsLosses();
        } catch (BadInputException damageThatNoResultDependsOn) {
            return false;
        }
    }

    private List<SheetProfile> visible() {
        List<SheetProfile> visible = sheets.stream()
                .filter(StoredSheet::isVisible)
                .map(sheet -> new SheetProfile(sheet, columns))
                .toList();
        if (visible.isEmpty()) {
            throw refusal("has no visible sheet; name one with " + Setting.SHEET);
        }
        return visible;
    }

    private static List<StoredSheet> sheetsOf(List<SheetProfile> profiles) {
        return profiles.stream().map(SheetProfile::sheet).toList();
    }

    private static String names(List<StoredSheet> sheets) {
        return sheets.stream().map(sheet -> Words.quote(sheet.name())).collect(Collectors.joining(", "));
    }

    private BadInputException refusal(String cause) {
        return new BadInputException(file + ": " + cause);
    }
}

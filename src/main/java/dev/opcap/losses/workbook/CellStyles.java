package dev.opcap.losses.workbook;

import dev.opcap.losses.value.Currencies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The currency that each style shows. A built-in format that is not spelled out follows the viewer's locale, so has none. */
final class CellStyles {
    private final Map<Integer, String> currencyOfFormat = new HashMap<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();

    void addFormat(int format, String code) {
        currencyOfFormat.put(format, Currencies.ofFormat(code));
    }

    /** Styles are numbered from 0, in the order in which they are added. */
    void addStyle(int format) {
        formatOfStyle.add(format);
    }

    /** The currency, or "". */
    String currency(int style) {
        return style >= 0 && style < formatOfStyle.size()
                ? currencyOfFormat.getOrDefault(formatOfStyle.get(style), "")
                : "";
    }
}

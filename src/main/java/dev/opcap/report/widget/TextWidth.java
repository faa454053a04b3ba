package dev.opcap.report.widget;

import java.util.regex.Pattern;

/** The room that a word takes at most in the page's fonts, counted in bold digits. A page must lay out without scripts. */
final class TextWidth {
    /** A figure of 15 digits with its sign and separators fits in this. A wider word may be broken, as page.css says. */
    static final double UNBROKEN = 21;

    /** A space, or the place after a hyphen within a word that is no flag. */
    private static final Pattern BREAK = Pattern.compile(" |(?<=[a-z]-)(?<!--[a-z-]{1,20})(?=[a-z])");

    private TextWidth() {}

    static double ofWidestWord(String text) {
        return BREAK.splitAsStream(text)
                .mapToDouble(
                        word -> word.codePoints().mapToDouble(TextWidth::of).sum())
                .max()
                .orElse(0);
    }

    private static double of(int letter) {
        if (",.:;'/()ijl".indexOf(letter) >= 0) {
            return 0.6;
        } else if (letter >= '0' && letter <= '9') {
            return 1;
        } else if ("%@mwMW".indexOf(letter) >= 0 || (letter > 0xff && letter != '−')) {
            return 1.9;
        }
        return Character.isLowerCase(letter) ? 1.1 : 1.4;
    }
}

package dev.opcap.losses.value;

import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Currency codes, and the signs that stand for them. */
public final class Currencies {
    /** Signs that several currencies share. */
    private static final Map<String, List<String>> SHARED = Map.of(
            "$", List.of("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "TWD", "MXN", "ARS", "CLP", "COP"),
            "¥", List.of("JPY", "CNY"),
            "kr", List.of("DKK", "NOK", "SEK", "ISK"));

    private static final String SIGNS =
            "€=EUR euro=EUR euros=EUR £=GBP us$=USD c$=CAD ca$=CAD a$=AUD au$=AUD nz$=NZD s$=SGD hk$=HKD r$=BRL fr=CHF"
                    + " sfr=CHF ₹=INR rs=INR ₩=KRW ₽=RUB руб=RUB ₺=TRY ₪=ILS ₦=NGN ฿=THB ₱=PHP ₫=VND ₴=UAH zł=PLN kč=CZK"
                    + " ft=HUF lei=RON r=ZAR rm=MYR rp=IDR rmb=CNY 元=CNY 円=JPY dkr=DKK nkr=NOK skr=SEK $=$ ¥=¥ ￥=¥ kr=kr";
    private static final Map<String, String> NAMES = names();

    private static final Pattern FORMAT_CURRENCY = Pattern.compile("\\[\\$([^]-]*)[^]]*]");
    private static final Pattern FORMAT_LAYOUT = Pattern.compile(";.*|\\[[^]]*]|[_*].|[#0?.,()\"\\\\\\h+-]");
    private static final Pattern HEADING_BREAK = Pattern.compile("[\\s_()\\[\\],/'0-9-]+");

    private Currencies() {}

    private static Map<String, String> names() {
        Map<String, String> names = new HashMap<>(Map.of("", ""));
        Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .forEach(code -> names.put(code.toLowerCase(Locale.ROOT), code));
        Pattern.compile(" ").splitAsStream(SIGNS).forEach(pair -> {
            int equals = pair.indexOf('=');
            names.put(pair.substring(0, equals), pair.substring(equals + 1));
        });
        return Map.copyOf(names);
    }

    /** The code, or a shared sign as it is; "" for no text, and null for text that is no currency. */
    public static @Nullable String named(String text) {
        String asWritten = NAMES.get(text);
        if (asWritten != null) {
            return asWritten;
        }
        String name = text.length() > 1 && text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
        return NAMES.get(name.toLowerCase(Locale.ROOT));
    }

    /** The code if there is one, and otherwise the text in capitals. */
    public static String label(String text) {
        String known = named(text);
        return known != null ? known : text.toUpperCase(Locale.ROOT);
    }

    /** What two marks on one amount say together, as in "$5 CAD"; null if they disagree. */
    public static @Nullable String both(@Nullable String one, @Nullable String other) {
        if (one == null || other == null) {
            return null;
        }
        if (one.isEmpty() || one.equals(other) || canMean(one, other)) {
            return other;
        }
        return other.isEmpty() || canMean(other, one) ? one : null;
    }

    public static boolean canMean(String sign, String code) {
        return SHARED.getOrDefault(sign, List.of()).contains(code);
    }

    /** The currency that a spreadsheet's number format shows, or "". */
    public static String ofFormat(String format) {
        String shown = FORMAT_CURRENCY.matcher(format).replaceAll("$1");
        String currency = named(FORMAT_LAYOUT.matcher(shown).replaceAll(""));
        return currency == null ? "" : currency;
    }

    /** The currency in a heading such as "Gross loss (EUR)", or "". Words that are also codes do not count. */
    public static String ofHeading(String heading) {
        return HEADING_BREAK
                .splitAsStream(heading)
                .filter(word -> !word.matches("(?i)|all|top|try|[a-z]{1,2}"))
                .filter(word -> named(word) != null)
                .map(Currencies::label)
                .findFirst()
                .orElse("");
    }
}

package dev.opcap.losses.value;

import static java.lang.StrictMath.pow;

import java.util.function.IntToDoubleFunction;

/**
 * How prices moved.
 *
 * @param description as in "3% a year"
 * @param level of prices in a calendar year, on any scale
 */
public record Inflation(String description, IntToDoubleFunction level) {
    private static final int BASE_YEAR = 2000;

    public static Inflation atRate(double rate) {
        return new Inflation(Words.number(100 * rate) + "% a year", year -> pow(1 + rate, year - BASE_YEAR));
    }
}

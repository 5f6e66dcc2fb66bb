package org.fairfeeder.formats.profiles;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One generated household's two days, in the layout of some retailer, network or portal.
 *
 * @param answers what a user who knows the file puts for each option's words in capitals
 */
record Export(String name, String text, int homes, double demandKwh, double pvKwh, Map<String, List<String>> answers) {
    static final LocalDateTime START = LocalDateTime.of(2024, 6, 14, 0, 0);
    static final int HALF_HOURS = 96;
    static final double USED = sum(Export::used);
    static final double MADE = sum(Export::made);
    static final double IN = sum(Export::in);
    static final double OUT = sum(Export::out);

    /** The kWh in each half-hour are multiples of 1/8, so sums are exact. */
    static double used(int i) {
        return 0.25 + 0.125 * (i * 7 % 5);
    }

    static double made(int i) {
        return Math.max(0, 10 - Math.abs(i % 48 - 24)) * 0.25;
    }

    static double in(int i) {
        return Math.max(0, used(i) - made(i));
    }

    static double out(int i) {
        return Math.max(0, made(i) - used(i));
    }

    static double sum(IntToDoubleFunction kwh) {
        return before(HALF_HOURS, kwh);
    }

    static double before(int end, IntToDoubleFunction kwh) {
        return IntStream.range(0, end).mapToDouble(kwh).sum();
    }

    static String at(int i) {
        return START.plusMinutes(30L * i).toString();
    }

    static String at(int i, String pattern) {
        return START.plusMinutes(30L * i).format(DateTimeFormatter.ofPattern(pattern, Locale.US));
    }

    static String rows(String header, IntFunction<String> row) {
        return header + "~" + IntStream.range(0, HALF_HOURS).mapToObj(row).collect(Collectors.joining("~"));
    }

    static String row(Object... cells) {
        return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(","));
    }

    static boolean byDay(int i) {
        return i % 48 >= 14 && i % 48 < 44;
    }

    static Export export(String name, String text, double demandKwh, double pvKwh, String... answers) {
        Map<String, List<String>> known = new HashMap<>();
        for (int i = 0; i < answers.length; i += 2) {
            known.computeIfAbsent(answers[i], unused -> new ArrayList<>()).add(answers[i + 1]);
        }
        return new Export(name, text, 1, demandKwh, pvKwh, known);
    }

    Export ofTwoHomes() {
        return new Export(name, text, 2, demandKwh, pvKwh, answers);
    }

    @Override
    public String toString() {
        return name;
    }
}

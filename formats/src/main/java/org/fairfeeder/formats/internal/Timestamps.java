package org.fairfeeder.formats.internal;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads local times that have the year first, so that day and month cannot be mistaken. */
public final class Timestamps {
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})(?:(?:T| +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,]0+)?)?)?");

    private Timestamps() {}

    /** The time, if the text is one. A date alone is its midnight, as spreadsheets write it. */
    public static Optional<LocalDateTime> parse(String text) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int[] fields = new int[6];
        for (int i = 0; i < fields.length; i++) {
            String digits = parts.group(i + 1);
            fields[i] = digits == null ? 0 : Integer.parseInt(digits);
        }
        try {
            return Optional.of(LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }
}

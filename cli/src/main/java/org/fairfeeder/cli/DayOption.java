package org.fairfeeder.cli;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that chooses one day. */
final class DayOption {
    @Option(
            names = "--day",
            paramLabel = "DATE",
            order = 1,
            description = "Only this day, on the local clock, such as 2024-11-30.")
    @Nullable
    String text;

    Optional<LocalDate> date() {
        return Optional.ofNullable(text).map(DayOption::parse);
    }

    static LocalDate parse(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException unreadable) {
            throw new UsageException("the day is " + Text.quoted(text) + ". Give a date such as 2024-11-30.");
        }
    }

    /** The option as it would be typed. */
    String words() {
        return text == null ? "" : " --day " + text;
    }
}

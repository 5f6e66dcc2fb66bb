package org.fairfeeder.formats.casefolder;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;

/** Reads the times at which the windows of {@code flexible.csv} open and close. */
final class WindowTimes {
    private static final int DAY_SECONDS = 86_400;

    private final Optional<ZoneId> zone;

    /** Whether the day comes first, in each date that can be read only one way. */
    private final Set<Boolean> proofs = new HashSet<>();

    /**
     * The windows are not a regular series, so only a date such as 30/11/2024 can show the order of day and month.
     *
     * @param cells every time in the table
     * @param zone the case's time zone
     */
    WindowTimes(List<String> cells, Optional<ZoneId> zone) {
        this.zone = zone;
        for (String cell : cells) {
            TimeText.parse(cell, (first, second, text) -> {
                if (first > 12 != second > 12) {
                    proofs.add(first > 12);
                }
                return true;
            });
        }
    }

    /** A time of day with no date, such as 18:00 or 6 pm. 24:00 is midnight. */
    static Optional<LocalTime> clock(String cell) {
        int seconds =
                TimeText.secondsOfDay(cell.replace('\u202F', ' ').replaceFirst("(?i)^(\\d\\d?) ?(?=[ap])", "$1:00"));
        return seconds < 0 ? Optional.empty() : Optional.of(LocalTime.ofSecondOfDay(seconds % DAY_SECONDS));
    }

    /** A date and a time, on the case's clock. It throws a {@link Refusal} for any other text. */
    ClockTime dated(String column, String cell) {
        String subject = column + " is " + (cell.isEmpty() ? "blank" : Text.quoted(cell));
        TimeText.Stamp stamp = TimeText.parse(cell, (first, second, text) -> dayFirst(first, second, subject))
                .orElseThrow(() -> new Refusal(
                        subject, "Give a time such as 18:00 for every day, or one such as 2024-11-30T18:00 for once"));
        LocalDateTime local = stamp.local();
        if (zone.isEmpty() && stamp.offset().isPresent()) {
            throw new Refusal(
                    subject + ", with an offset from UTC, and the case has no time zone",
                    "Give time_zone in " + CaseFolder.SETTINGS + ", or give the local time with no offset");
        } else if (zone.isEmpty()) {
            return ClockTime.of(local);
        }
        List<ZoneOffset> offsets = stamp.offset()
                .map(List::of)
                .orElseGet(() -> zone.orElseThrow().getRules().getValidOffsets(local));
        if (offsets.isEmpty()) {
            throw new Refusal(subject + ", which the clocks skip in " + zone.get(), "Give a time that exists");
        } else if (offsets.size() > 1) {
            throw new Refusal(
                    subject + ", which the clocks show twice in " + zone.get(),
                    "Add its offset from UTC: " + offsets.get(0).getId() + " for the first, or "
                            + offsets.get(1).getId() + " for the second");
        }
        return new ClockTime(local.toInstant(offsets.get(0)), zone);
    }

    private boolean dayFirst(int first, int second, String subject) {
        if (first == second || first > 12 || second > 12) {
            return second <= 12;
        } else if (proofs.size() != 1) {
            throw new Refusal(
                    subject + ", which could have the day or the month first",
                    "Write the year first, as in 2024-11-30T18:00");
        }
        return proofs.contains(true);
    }
}

package org.fairfeeder.formats.internal.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/**
 * Decides whether a sheet's dates have the day or the month first. An option decides if one is given. Otherwise the
 * evidence is a date that can be read only one way, or that only one order makes the days consecutive. Without such
 * evidence, the dates are refused.
 */
public final class DateOrder implements TimeText.Order {
    private final Sheet sheet;
    private final int column;
    private final String remedy;
    private final Consumer<String> note;
    private Optional<Boolean> dayFirst;
    private boolean scanned;

    /**
     * For one column of dates.
     *
     * @param given whether the day is first, if that is known
     * @param remedy names the option that settles it
     */
    public DateOrder(Sheet sheet, int column, Optional<Boolean> given, String remedy, Consumer<String> note) {
        this.sheet = sheet;
        this.column = column;
        this.remedy = remedy;
        this.note = note;
        dayFirst = given;
    }

    @Override
    public boolean dayFirst(int first, int second, String text) {
        if (dayFirst.isEmpty() && first != second && !scanned) {
            scanned = true;
            dayFirst = first > 12 || second > 12 ? Optional.of(first > 12) : scan();
        }
        if (dayFirst.isEmpty() && first != second) {
            throw new Refusal(
                    "the dates, such as " + Text.quoted(text) + ", could have the day or the month first", remedy);
        } else if (dayFirst.isPresent() && Math.min(first, second) <= 12 && (dayFirst.get() ? second : first) > 12) {
            throw new Refusal(
                    Text.quoted(text) + " does not have the " + (dayFirst.get() ? "day" : "month")
                            + " first, as the file is being read",
                    remedy + ", and write all the dates one way");
        }
        return dayFirst.orElse(true);
    }

    private Optional<Boolean> scan() {
        NavigableSet<LocalDate> days = new TreeSet<>();
        List<Boolean> proofs = new ArrayList<>();
        String[] last = {""};
        sheet.read(line -> {
            if (!line.cell(column).equals(last[0])) {
                last[0] = line.cell(column);
                TimeText.parse(last[0], (first, second, text) -> {
                            if (first > 12 != second > 12) {
                                proofs.add(first > 12);
                            }
                            return true;
                        })
                        .filter(stamp -> stamp.local().getDayOfMonth() <= 12)
                        .ifPresent(stamp -> days.add(stamp.local().toLocalDate()));
            }
            return proofs.isEmpty();
        });
        if (!proofs.isEmpty() || days.size() < 2) {
            return proofs.stream().findFirst();
        }
        NavigableSet<LocalDate> swapped = days.stream()
                .map(day -> LocalDate.of(day.getYear(), day.getDayOfMonth(), day.getMonthValue()))
                .collect(Collectors.toCollection(TreeSet::new));
        if (!areConsecutive(days) && !areConsecutive(swapped)) {
            return Optional.empty();
        }
        note.accept("dates have the " + (areConsecutive(days) ? "day" : "month")
                + " first, since only that makes them consecutive");
        return Optional.of(areConsecutive(days));
    }

    private static boolean areConsecutive(NavigableSet<LocalDate> days) {
        return days.first().plusDays(days.size() - 1L).equals(days.last());
    }
}

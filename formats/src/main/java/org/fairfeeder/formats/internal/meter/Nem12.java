package org.fairfeeder.formats.internal.meter;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Australia's interval meter format. A 200 record opens a channel, each 300 record is one day of it, and 400 records
 * give the quality of parts of the day before them.
 */
final class Nem12 {
    static final ZoneOffset MARKET_TIME = ZoneOffset.ofHours(10);
    private static final Pattern QUALITY = Pattern.compile("(?i)[AEFNSV](\\d\\d)?");
    private static final Pattern DATE = Pattern.compile("\\d{8}");
    private static final int DAY_SECONDS = 86_400;

    private final Sheet sheet;
    private final Request request;
    private final Store store;
    private final Decimals decimals;
    private final Set<String> meters = new HashSet<>();
    private final Set<String> used = new TreeSet<>();
    private final Set<String> ignored = new TreeSet<>();
    private final Set<Long> lengths = new TreeSet<>();
    private final Roll warnings = new Roll();
    private long estimated;

    // The state of the current channel, and its latest day. The channel is null if it is being skipped.
    private boolean opened;
    private @Nullable Channel channel;
    private String unit = "";
    private String serial = "";
    private int declared;
    private @Nullable Run day;
    private boolean ended;

    Nem12(Sheet sheet, Request request, Store store) {
        this.sheet = sheet;
        this.request = request;
        this.store = store;
        decimals = new Decimals(sheet);
    }

    /** Whether a sheet is NEM12. It must have a 100 header record, or a 200 record followed by a 300 record. */
    static boolean isOne(Sheet sheet) {
        List<Sheet.Line> head = sheet.head();
        return IntStream.range(0, head.size())
                .anyMatch(i -> (whole(head.get(i).cell(0)).equals("100")
                                && head.get(i).cell(1).matches("(?i)NEM1[23]"))
                        || (i > 0
                                && whole(head.get(i - 1).cell(0)).equals("200")
                                && whole(head.get(i).cell(0)).equals("300")
                                && DATE.matcher(whole(head.get(i).cell(1))).matches()));
    }

    void read() {
        int problems = store.notices.count();
        boolean whole = store.rows(sheet, line -> true, this::follow);
        decimals.finish();
        if (used.isEmpty() && store.notices.count() == problems) {
            store.lostRows = true;
            store.notices.problem(
                    sheet.file,
                    1,
                    "this NEM12 file has no E or B channel of active energy"
                            + (ignored.isEmpty() ? "" : ", only " + String.join(", ", ignored)),
                    "Ask for the import and export channels");
        } else if (!ended && whole) {
            store.notices.warning(
                    sheet.file,
                    0,
                    "the file does not end with a 900 record, so it may be cut short",
                    "Check that it is whole");
        }
        warnings.call(store.notices::warning);
        store.note(
                sheet,
                "NEM12, " + Text.count(meters.size(), "meter", "meters") + ", channels " + String.join(", ", used)
                        + ", at " + lengths.stream().map(Text::minutes).collect(Collectors.joining(" and "))
                        + " minutes, on UTC+10 all year"
                        + (ignored.isEmpty() ? "" : "; " + String.join(", ", ignored) + " not used")
                        + (estimated > 0
                                ? "; " + Text.count(estimated, "reading is", "readings are")
                                        + " estimated or substituted"
                                : ""));
        store.note(
                sheet,
                "E is taken as demand and B as PV. On a net meter they are import and export, so the solar that a home uses itself is in neither");
    }

    /** Titles and comments are passed over. */
    private void follow(Sheet.Line line) {
        String type = whole(line.cell(0));
        if (type.startsWith("#") || (line.width() == 1 && type.matches("\\p{L}{3}.*"))) {
            return;
        }
        ended = type.equals("900");
        switch (type) {
            case "100" -> {
                if (line.cell(1).equalsIgnoreCase("NEM13")) {
                    store.full = true;
                    throw new Refusal(
                            "this is NEM13, which has only totals between meter reads",
                            "Ask for interval data, in NEM12");
                }
            }
            case "200" -> open(line);
            case "300" -> addDay(line);
            case "400" -> addQuality(line);
            case "500", "900" -> {}
            default -> {
                if (opened) {
                    throw new Refusal(
                            "a NEM12 record cannot start with " + Text.quoted(type),
                            "If the row before it was broken across lines, join them");
                }
            }
        }
    }

    /** Some programs write a column of whole numbers as 300.0. */
    private static String whole(String cell) {
        return cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
    }

    private void open(Sheet.Line line) {
        opened = true;
        channel = null;
        day = null;
        String meter = line.cell(1);
        String suffix = line.cell(4).toUpperCase(Locale.ROOT);
        serial = line.cell(6);
        unit = line.cell(7);
        double minutes = Decimals.either(line.cell(8));
        if (meter.isEmpty() || suffix.isEmpty()) {
            throw new Refusal("the 200 record has no NMI or no suffix", "Give them in its second and fifth fields");
        } else if (!suffix.startsWith("E") && !suffix.startsWith("B")) {
            ignored.add(Text.printable(suffix.substring(0, Math.min(2, suffix.length()))));
            return;
        } else if (Double.isNaN(Quantity.kwPer(unit, 1))
                || unit.toLowerCase(Locale.ROOT).contains("var")) {
            throw new Refusal(
                    "the unit of channel " + Text.quoted(suffix) + " is " + Text.quoted(unit),
                    "Give Wh, kWh or MWh in the eighth field");
        } else if (!(minutes >= 1) || minutes != (int) minutes || 1440 % (int) minutes != 0) {
            throw new Refusal(
                    "the interval of channel " + Text.quoted(suffix) + " is " + Text.quoted(line.cell(8)),
                    "Give 5, 15 or 30 in the ninth field");
        }
        declared = 1440 / (int) minutes;
        meters.add(meter);
        used.add(suffix.substring(0, Math.min(2, suffix.length())));
        channel = store.channel(
                meter,
                suffix,
                suffix.startsWith("E") ? Quantity.DEMAND : Quantity.PV,
                true,
                new Place(sheet.file, line.number()),
                request);
    }

    private void addDay(Sheet.Line line) {
        Channel target = channel;
        day = null;
        if (!opened) {
            throw new Refusal("a 300 record comes before any 200 record", "Start the channel with one");
        } else if (target == null) {
            return;
        }
        LocalDateTime midnight = Optional.of(whole(line.cell(1)))
                .filter(DATE.asMatchPredicate())
                .flatMap(text -> TimeText.parse(text, (first, second, whole) -> true))
                .orElseThrow(() -> new Refusal("the date is " + Text.quoted(line.cell(1)), "Give it as in 20241130"))
                .local();
        LocalDateTime local = store.clock.local(store.clock.onFixedClock(midnight, MARKET_TIME));
        target.see(local, store.clock.local(store.clock.onFixedClock(midnight.plusDays(1), MARKET_TIME)));
        if (!request.isNear(local) && !request.isNear(local.plusHours(23))) {
            return;
        }
        Place place = new Place(sheet.file, line.number());
        int count = countReadings(line, place);
        String quality = line.cell(2 + count).toUpperCase(Locale.ROOT);
        store.count(count);
        Run run = new Run(sheet.file, count);
        run.seconds = DAY_SECONDS / count;
        run.serial = serial;
        run.kwPerValue = Quantity.kwPer(unit, run.seconds);
        run.revision = line.cell(5 + count).matches("\\d{12}(\\d\\d)?")
                ? Long.parseLong((line.cell(5 + count) + "00").substring(0, 14))
                : 0;
        long start = store.clock.moments(store.clock.onFixedClock(midnight, MARKET_TIME), Optional.empty(), place)[0];
        for (int i = 0; i < count; i++) {
            run.add(
                    start + i * run.seconds,
                    place.line(),
                    store.reading(decimals, line.cell(2 + i), "reading " + (i + 1), target.quantity, unit, place));
        }
        target.runs.add(run);
        lengths.add(run.seconds);
        day = run;
        flag(run, 0, count, quality);
    }

    /**
     * Counts the readings of a 300 record, which end at the quality flag. If they make a whole day at 5, 15 or 30
     * minutes, the count is accepted even if the 200 record declares another interval.
     */
    private int countReadings(Sheet.Line line, Place place) {
        int width = line.width();
        int count = 0;
        while (2 + count < width
                && !(line.cell(2 + count).length() <= 3
                        && QUALITY.matcher(line.cell(2 + count)).matches())) {
            count++;
        }
        if (count != declared && 2 + count < width && List.of(48, 96, 288).contains(count)) {
            warnings.add(
                    place,
                    line.cell(1),
                    "a day is read by its own number of readings, which is not what its 200 record declares",
                    "Check the file with whoever sent it");
        } else if (count != declared) {
            throw new Refusal(
                    "the row has " + Text.count(count, "reading", "readings") + ", but its 200 record's interval of "
                            + 1440 / declared + " minutes needs " + declared,
                    "Correct the row or the interval");
        }
        return count;
    }

    private void addQuality(Sheet.Line line) {
        Run run = day;
        double first = Decimals.either(line.cell(1));
        double last = Decimals.either(line.cell(2));
        if (run != null && !(first >= 1 && first <= last && last <= run.size)) {
            throw new Refusal(
                    "the 400 record is not for intervals from 1 to " + run.size, "Correct its second and third fields");
        } else if (run != null) {
            flag(run, (int) first - 1, (int) last, line.cell(3).toUpperCase(Locale.ROOT));
        }
    }

    /**
     * Applies a quality flag to a range of readings. The file writes a null reading as 0, so the flag N turns the
     * readings into a gap.
     */
    private void flag(Run run, int from, int to, String quality) {
        if (quality.startsWith("N")) {
            Arrays.fill(run.value, from, to, Double.NaN);
        } else if (quality.matches("[EFS].*")) {
            estimated += to - from;
        }
    }
}

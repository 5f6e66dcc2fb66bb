package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** The readings of every file so far, by meter, and what the reader of each layout shares. */
final class Store {
    /** The most readings that are kept. They take about a gigabyte of memory. */
    private static final long MAX_READINGS = 50_000_000;

    private static final int MAX_CHANNELS = 4 * CaseCheck.MAX_HOMES;

    /**
     * How far PV may be below 0, in kW, because an inverter draws standby power at night. That power counts as demand.
     */
    private static final double STANDBY_KW = 0.1;

    final Notices notices;
    final Clock clock;

    /** By meter in the order that they are met, then by channel. */
    final Map<String, Map<String, Channel>> meters = new LinkedHashMap<>();

    /** Every meter in the files, wanted or not, with the place where it first appears. */
    final Map<String, Place> seen = new LinkedHashMap<>();

    /** Sentences that say how each file was interpreted, and what was done with its readings. */
    final List<String> notes = new ArrayList<>();

    /** Whether any row could not be read or assigned to a time. If so, an apparent gap may only be such a row. */
    boolean lostRows;

    boolean full;

    /** The options that have had an effect, and why others have not. */
    final Set<Request.Given> used = new HashSet<>();

    final Map<Request.Given, String> declined = new HashMap<>();

    private long readings;
    private int channels;

    Store(Request request, Notices notices) {
        this.notices = notices;
        clock = new Clock(request);
    }

    /** A meter's channel, or null if the meter is not wanted. */
    @Nullable
    Channel channel(String meter, String name, Quantity quantity, boolean register, Place place, Request request) {
        Map<String, Channel> known = meters.get(meter);
        Channel channel = known == null ? null : known.get(name);
        if (channel != null) {
            return channel;
        }
        requireRoomForChannels(0);
        seen.putIfAbsent(meter, place);
        if (request.wanted.test(meter)) {
            channels++;
            channel = new Channel(name, quantity, register, place);
            meters.computeIfAbsent(meter, unused -> new LinkedHashMap<>()).put(name, channel);
        }
        return channel;
    }

    /**
     * Refuses the input if it has too many meters or channels. The argument is the number of channels in the current
     * table that are not yet stored.
     */
    void requireRoomForChannels(int pending) {
        if (Math.max(seen.size(), channels) + pending >= MAX_CHANNELS) {
            throw tooMuch(MAX_CHANNELS + " meters or channels");
        }
    }

    /** Notes that an option has had an effect, if it was given. */
    void use(Request request, String option) {
        request.given(option).ifPresent(used::add);
    }

    void decline(Request request, String option, String why) {
        request.given(option).ifPresent(given -> declined.putIfAbsent(given, why));
    }

    /**
     * Records the use of the unit option for a file that states its own unit. The file's unit is kept. The option
     * counts as used if it agrees, and otherwise has no effect.
     */
    void confirmUnit(Request request, String own) {
        if (request.get("unit").equalsIgnoreCase(own)) {
            use(request, "unit");
        } else {
            decline(request, "unit", "the file gives its own unit, " + Quantity.spelt(own));
        }
    }

    /** Counts readings that are about to be kept. */
    void count(int more) {
        readings += more;
        if (readings > MAX_READINGS) {
            throw tooMuch(MAX_READINGS + " readings");
        }
    }

    Refusal tooMuch(String what) {
        full = true;
        return Refusal.ofLimit("the files hold more than " + what, "Choose fewer days or files");
    }

    /** Reads each row of a sheet that passes a test, and says whether it came to the end. */
    boolean rows(Sheet sheet, Predicate<Sheet.Line> isData, Consumer<Sheet.Line> reading) {
        boolean whole = sheet.read(
                line -> !isData.test(line) || row(new Place(sheet.file, line.number()), () -> reading.accept(line)));
        lostRows |= !whole;
        return whole;
    }

    /** Reads one row, and says whether to go on to the next. */
    boolean row(Place place, Runnable reading) {
        if (!notices.guard(place, "", reading)) {
            lostRows = true;
        }
        return !full;
    }

    /** A cell's reading: NaN if it is blank, and 0 after reporting that it is wrong. */
    double reading(Decimals decimals, String cell, String column, Quantity quantity, String unit, Place place) {
        if (isBlank(cell)) {
            return Double.NaN;
        }
        try {
            return checked(decimals.parse(cell, column, place.line()), column, quantity, unit, place);
        } catch (Refusal refusal) {
            notices.problem(place.notice(refusal.problem, refusal.remedy));
            return 0;
        }
    }

    /** Returns the value if it is valid for its quantity. Otherwise reports a problem and returns 0. */
    double checked(double value, String column, Quantity quantity, String unit, Place place) {
        if (Math.abs(value) > CaseCheck.MAX_MAGNITUDE
                || (value < 0
                        && (quantity == Quantity.DEMAND
                                || (quantity == Quantity.PV && -value * Quantity.kwPer(unit, 1800) > STANDBY_KW)))) {
            notices.problem(place.notice(
                    column + " is " + Text.plain(value),
                    value < 0
                            ? "Give 0 or more; only a column named net, of import less export, may have both signs"
                            : "Check the value and its unit"));
            return 0;
        }
        return value;
    }

    /** Whether a cell is empty, or says that it has no reading. */
    static boolean isBlank(String cell) {
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(cell.length() - 1))
                        && cell.matches("(?i)nan|n/?a|#n/a|null|none|-"));
    }

    void note(Sheet sheet, String text) {
        notes.add(Text.printable(sheet.file + ": " + text + "."));
    }
}

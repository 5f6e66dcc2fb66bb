package org.fairfeeder.formats.internal.meter;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** Checks a table's mapping against the whole of its readings: their signs, and their times of day. */
final class Sense {
    /** Loggers write such numbers for a reading that is missing. */
    private static final double SENTINEL = -999;

    private final Columns columns;
    private final Measures measures;
    private final boolean localClock;

    /** If {@code localClock} is false, the hours of the night are unknown, so the checks that need them are skipped. */
    Sense(Columns columns, Measures measures, boolean localClock) {
        this.columns = columns;
        this.measures = measures;
        this.localClock = localClock;
    }

    /**
     * Whether this class checks the sign of these readings after all are read. Otherwise each reading is checked as it
     * is read.
     */
    static boolean judgesSign(Measures measures, Meaning meaning) {
        return meaning.flow() == Flow.EXPORT
                || (meaning.flow() == Flow.PV && measures.request.has("pv_columns"))
                || (meaning.flow() == Flow.NET && meaning.sign() < 0)
                || (meaning.quantity() == Quantity.DEMAND
                        && measures.all.size() == 1
                        && !measures.all.get(0).heading.key.endsWith(Quantity.DEMAND.label));
    }

    /**
     * Returns −1 if the file writes these readings as negative numbers, and otherwise 1. Only export, and PV in a
     * column that the user named, may be written that way.
     */
    int sign(Readings readings, boolean alone) {
        Run run = readings.run.orElseThrow();
        DoubleSummaryStatistics values = Arrays.stream(run.value, 0, run.size)
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        if (!judgesSign(measures, readings.meaning) || values.getMin() >= 0) {
            return 1;
        } else if (readings.meaning.flow() == Flow.PV
                ? values.getMax() <= 0 && readings.daySum > 20 * readings.nightSum
                : readings.meaning.quantity() != Quantity.DEMAND && values.getMax() <= 0) {
            return -1;
        }
        String label = columns.header.label(readings.measure.column);
        if (readings.meaning.quantity() == Quantity.DEMAND
                && alone
                && values.getMin() != SENTINEL
                && values.getMin() != -9999
                && !(localClock && readings.negativeAtNight)) {
            throw new Proposal(columns)
                    .without("quantity")
                    .without("demand_columns")
                    .withColumn("net_columns", readings.measure.column)
                    .refusal(
                            "column " + Text.quoted(label) + " falls to " + Text.plain(values.getMin())
                                    + ", and demand cannot be negative",
                            "If it is import less export, give " + columns.request.give("net_columns", label));
        }
        Quantity quantity = readings.meaning.quantity() == Quantity.DEMAND ? Quantity.DEMAND : Quantity.PV;
        for (int i = 0; i < run.size; i++) {
            run.value[i] = columns.store.checked(
                    run.value[i], label, quantity, readings.unit, new Place(run.file, run.line[i]));
        }
        return 1;
    }

    /**
     * Checks the assumed flow against the readings at night, when there can be no PV. The check is needed because a
     * file's name is weak evidence, and import and export may have the same heading.
     */
    void checkFlow(List<Readings> all) {
        boolean oneKind = all.stream()
                        .map(readings -> readings.meaning.quantity())
                        .distinct()
                        .count()
                == 1;
        if (localClock && oneKind && measures.mayBeOneHome()) {
            refuseMixed(all);
        }
        if (measures.flowGiven
                || !localClock
                || !oneKind
                || all.stream().anyMatch(readings -> readings.nightReadings < 2)) {
            return;
        }
        double night = all.stream().mapToDouble(readings -> readings.nightSum).sum();
        double day = all.stream().mapToDouble(readings -> readings.daySum).sum();
        Quantity quantity = all.get(0).meaning.quantity();
        boolean namedPv = measures.flowInName()
                .filter(flow -> flow.quantity == Quantity.PV)
                .isPresent();
        if (quantity == Quantity.PV && measures.flowFromName && night > 0.05 * day) {
            throw ask("only the file's name says that the readings are PV, and they go on through the night");
        } else if (quantity == Quantity.DEMAND && namedPv && night == 0 && day > 0) {
            throw ask(
                    "the header says that the readings are demand, but the file's name says PV, and they are 0 all night");
        } else if (quantity == Quantity.DEMAND
                && night == 0
                && day > 0
                && !all.get(0).measure.heading.key.endsWith(Quantity.DEMAND.label)) {
            columns.store.notices.warning(columns.place()
                    .notice(
                            "the demand is 0 all night, as if it were PV or export",
                            "If it is, give " + columns.request.give("quantity", "pv")));
        }
    }

    private Refusal ask(String cause) {
        return new Proposal(columns)
                .with("quantity", "QUANTITY")
                .refusal(
                        cause, "Give " + columns.request.give("quantity", "QUANTITY") + ", which is demand, pv or net");
    }

    /**
     * Refuses a table in which one column is 0 all night and another is not. Columns of the same quantity for different
     * homes would be alike at night.
     */
    private void refuseMixed(List<Readings> all) {
        Optional<Readings> sunlike = all.stream()
                .filter(each -> each.nightReadings >= 2 && each.nightSum == 0 && each.daySum > 0)
                .findFirst();
        if (sunlike.isPresent() && all.stream().anyMatch(each -> each.nightSum > 0.05 * each.daySum)) {
            throw new Proposal(columns)
                    .without("quantity")
                    .with("demand_columns", Proposal.COLUMN)
                    .with("pv_columns", Proposal.COLUMN)
                    .refusal(
                            "column " + Text.quoted(columns.header.label(sunlike.get().measure.column))
                                    + " is 0 all night and others are not, as if they were one home's PV and demand",
                            "Name the columns. If each is a home, add what it measures to its heading");
        }
    }
}

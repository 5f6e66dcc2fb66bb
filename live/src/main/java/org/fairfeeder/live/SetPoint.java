package org.fairfeeder.live;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;

/**
 * The instruction that a home's controller must follow now.
 *
 * @param batteryKw the battery's power in kW, positive when charging
 * @param until when this set point ends. It is empty if the home has no schedule and is on its fallback limit
 * @param fallbackKw the export limit in kW that applies if no new set point has arrived by {@code until}. The battery
 *     must then be idle
 * @param additions holds every further field. Do not use it directly: use the {@code with} methods and the accessors
 */
public record SetPoint(
        String home,
        double batteryKw,
        double exportLimitKw,
        Optional<ClockTime> until,
        double fallbackKw,
        Additions additions) {
    record Additions(Map<String, Double> loadsKw, OptionalDouble importLimitKw) {}

    /** Creates a set point with no orders for flexible loads. */
    public SetPoint(String home, double batteryKw, double exportLimitKw, Optional<ClockTime> until, double fallbackKw) {
        this(home, batteryKw, exportLimitKw, until, fallbackKw, new Additions(Map.of(), OptionalDouble.empty()));
    }

    /**
     * Creates a set point that allows no export after {@code until}. If {@code until} is empty, the fallback limit
     * equals the export limit.
     */
    public SetPoint(String home, double batteryKw, double exportLimitKw, Optional<ClockTime> until) {
        this(home, batteryKw, exportLimitKw, until, until.isPresent() ? 0 : exportLimitKw);
    }

    /** This set point with orders for flexible loads. */
    public SetPoint withLoadsKw(Map<String, Double> kw) {
        return new SetPoint(
                home,
                batteryKw,
                exportLimitKw,
                until,
                fallbackKw,
                new Additions(Collections.unmodifiableMap(new TreeMap<>(kw)), importLimitKw()));
    }

    /** This set point with an import limit in kW. */
    public SetPoint withImportLimitKw(double kw) {
        return new SetPoint(
                home, batteryKw, exportLimitKw, until, fallbackKw, new Additions(loadsKw(), OptionalDouble.of(kw)));
    }

    /** The import limit in kW, which only an envelope gives. */
    public OptionalDouble importLimitKw() {
        return additions.importLimitKw();
    }

    /** The power of each flexible load, by its name. A load that is not listed has no order, and runs as it would by itself. */
    public Map<String, Double> loadsKw() {
        return additions.loadsKw();
    }

    /** Returns the set point that applies after this set point has ended, or after the agent has stopped. */
    public SetPoint fallback() {
        return new SetPoint(home, 0, fallbackKw, Optional.empty());
    }

    /** Returns this set point as a JSON message in UTF-8. */
    public byte[] bytes() {
        Draft draft = new Draft("setpoint")
                .text("home", Text.identifier(home))
                .text("source", until.isPresent() ? "schedule" : "fallback")
                .number("battery_kw", batteryKw)
                .number("export_limit_kw", exportLimitKw);
        importLimitKw().ifPresent(kw -> draft.number("import_limit_kw", kw));
        until.ifPresent(time -> draft.text("until", time.toString()));
        if (!loadsKw().isEmpty()) {
            draft.named("loads_kw", loadsKw());
        }
        return draft.number("fallback_kw", fallbackKw).bytes();
    }
}

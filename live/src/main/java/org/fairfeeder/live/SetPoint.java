package org.fairfeeder.live;

import java.util.Optional;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;

/**
 * What a home's controller is to do now.
 *
 * @param batteryKw positive when charging
 * @param until when it changes; empty if the home has no schedule, and is on its fallback limit
 * @param fallbackKw the export limit to keep, with the battery at rest, if no other set point has come by then
 */
public record SetPoint(
        String home, double batteryKw, double exportLimitKw, Optional<ClockTime> until, double fallbackKw) {
    /** One that allows no export after its end, if it has one. */
    public SetPoint(String home, double batteryKw, double exportLimitKw, Optional<ClockTime> until) {
        this(home, batteryKw, exportLimitKw, until, until.isPresent() ? 0 : exportLimitKw);
    }

    /** What is to be done once this has ended, or its agent has stopped. */
    public SetPoint fallback() {
        return new SetPoint(home, 0, fallbackKw, Optional.empty());
    }

    /** As JSON. */
    public byte[] bytes() {
        Draft draft = new Draft("setpoint")
                .text("home", Text.identifier(home))
                .text("source", until.isPresent() ? "schedule" : "fallback")
                .number("battery_kw", batteryKw)
                .number("export_limit_kw", exportLimitKw);
        until.ifPresent(time -> draft.text("until", time.toString()));
        return draft.number("fallback_kw", fallbackKw).bytes();
    }
}

package org.fairfeeder.live;

import java.util.Optional;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.ClockTime;

/**
 * What a home's controller is to do now.
 *
 * @param batteryKw positive when charging
 * @param until when it changes; empty if the home has no schedule, and is on its fallback limit
 */
public record SetPoint(String home, double batteryKw, double exportLimitKw, Optional<ClockTime> until) {
    /** As JSON. */
    public byte[] bytes() {
        Draft draft = new Draft("setpoint")
                .text("home", Text.identifier(home))
                .text("source", until.isPresent() ? "schedule" : "fallback")
                .number("battery_kw", batteryKw)
                .number("export_limit_kw", exportLimitKw);
        return until.map(time -> draft.text("until", time.toString()))
                .orElse(draft)
                .bytes();
    }
}

package org.fairfeeder.cli;

import java.util.Objects;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Battery;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The size of a battery that a command adds. */
final class BatteryOptions {
    @Option(
            names = "--battery-kwh",
            paramLabel = "KWH",
            order = 4,
            description = "The capacity of an added battery (default: 7.5; in 'advise', 5 for each home, up to 250).")
    @Nullable
    Double kwh;

    @Option(names = "--battery-kw", paramLabel = "KW", order = 5, description = "Its power (default: half its kWh).")
    @Nullable
    Double kw;

    boolean isGiven() {
        return kwh != null || kw != null;
    }

    /** The battery, with a capacity for when none is given. */
    Battery battery(double usualKwh) {
        double capacity = Objects.requireNonNullElse(kwh, usualKwh);
        return UsageException.guard(() -> Examples.battery(capacity, Objects.requireNonNullElse(kw, capacity / 2)));
    }

    /** The options as they would be typed. */
    String words() {
        return (kwh == null ? "" : " --battery-kwh " + Text.plain(kwh))
                + (kw == null ? "" : " --battery-kw " + Text.plain(kw));
    }
}

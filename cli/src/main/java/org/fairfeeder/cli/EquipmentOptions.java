package org.fairfeeder.cli;

import java.util.Objects;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Battery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The PV and the batteries that a command adds to homes. */
final class EquipmentOptions {
    @Option(
            names = "--pv-kw",
            paramLabel = "KW",
            order = 2,
            description = "The size of added PV and its inverter (default: 6).")
    @Nullable
    Double pvKw;

    @Option(
            names = "--battery-share",
            paramLabel = "SHARE",
            converter = Share.class,
            order = 3,
            description =
                    "Add batteries until this share of homes has one, homes with PV first. In 'capacity', it is a share of the homes with PV.")
    double batteryShare;

    @Mixin
    BatteryOptions batteries = new BatteryOptions();

    double pvKw() {
        return Objects.requireNonNullElse(pvKw, Examples.PV_KW);
    }

    Battery battery() {
        return batteries.battery(Examples.BATTERY.capacityKwh());
    }

    /** Warns of a size that no home would get. */
    void warnIfUnused(boolean addsPv, Terminal terminal) {
        if ((pvKw != null && !addsPv) || (batteries.isGiven() && batteryShare == 0)) {
            terminal.warn("a size is given for PV or batteries, but no share of homes gets them. Add "
                    + (addsPv ? "" : "--pv-share or ") + "--battery-share.");
        }
    }
}

package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Table;
import org.fairfeeder.formats.internal.TableRow;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Home;

/** The rows of {@code homes.csv}, as homes with no profiles yet. */
final class HomesFile {
    static final List<String> REQUIRED =
            List.of("home", "bus", "inverter_kva", "battery_kwh", "battery_kw", "efficiency", "initial_kwh");
    static final List<String> OPTIONAL = List.of("min_kwh", "max_import_kw", "max_export_kw", "power_factor");

    final Path file;
    final List<Home> homes = new ArrayList<>();
    final List<Long> lineNumbers = new ArrayList<>();

    /** Whether every home's name is known, so that a name which is not among them is truly unknown. */
    boolean complete = true;

    HomesFile(Path file, Notices notices) {
        this.file = file;
        boolean read = new Table(file, REQUIRED, OPTIONAL, notices).read(CaseCheck.MAX_HOMES, this::add);
        complete &= read;
    }

    private void add(TableRow row) {
        String name = row.name("home");
        complete &= !name.isEmpty();
        homes.add(Home.of(name, row.name("bus"))
                .withPv(row.number("inverter_kva", 0))
                .withBattery(battery(row))
                .withLimitsKw(
                        row.number("max_import_kw", Double.POSITIVE_INFINITY),
                        row.number("max_export_kw", Double.POSITIVE_INFINITY))
                .withPowerFactor(row.number("power_factor", 1)));
        lineNumbers.add(row.line());
    }

    /** A home with no battery may leave its cells blank or 0. One with a battery must fill them all. */
    private static Battery battery(TableRow row) {
        boolean powered = row.number("battery_kw", 0) > 0;
        double capacityKwh =
                powered || !row.has("battery_kwh") ? row.number("battery_kwh") : row.number("battery_kwh", 0);
        double minKwh = row.number("min_kwh", 0);
        if (capacityKwh > 0) {
            return new Battery(
                    capacityKwh, row.number("battery_kw"), row.number("efficiency"), row.number("initial_kwh"), minKwh);
        }
        double efficiency = row.number("efficiency", 1);
        return new Battery(
                capacityKwh,
                row.number("battery_kw", 0),
                efficiency == 0 ? 1 : efficiency,
                row.number("initial_kwh", 0),
                minKwh);
    }
}

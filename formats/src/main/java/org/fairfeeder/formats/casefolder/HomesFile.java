package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.formats.internal.table.TableRow;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Text;

/** The rows of {@code homes.csv}, as homes with no profiles yet. */
final class HomesFile {
    static final List<String> REQUIRED =
            List.of("home", "bus", "inverter_kva", "battery_kwh", "battery_kw", "efficiency", "initial_kwh");
    static final List<String> OPTIONAL = List.of(
            "min_kwh",
            "max_import_kw",
            "max_export_kw",
            "power_factor",
            "phases",
            "neutral",
            "curve",
            "wear_per_kwh",
            "tariff",
            "meter");

    /** Optional columns that are written only if a home of the case needs one of them. */
    static final List<String> BEHAVIOUR =
            List.of("charge_kw", "hybrid", "grid_charging", "battery_export", "controlled");

    static final String DELTA = "delta";

    private static final Map<String, String> OTHER_NAMES = Map.of(
            "charge_kw", "((battery|batt?|max|maximum)_)*charg(e|ing)_((power|rate|limit|max)_)*k?w",
            "hybrid", "(inverter_)?(is_)?hybrid(_inverter)?",
            "grid_charging", "(allow_|battery_)?(grid_charg(e|ing)|charg(e|ing)_from_grid)",
            "battery_export", "allow_battery_export|discharge_to_grid",
            "controlled", "(is_)?controll(ed|able)");

    private final CurveKeys curves;

    final Path file;
    final List<Home> homes = new ArrayList<>();
    final List<Long> lineNumbers = new ArrayList<>();

    /** Each home's meters, whose profiles add up to its own. */
    final List<List<String>> meters = new ArrayList<>();

    /** The name of each home's own tariff, or empty text. */
    final List<String> tariffs = new ArrayList<>();

    /** Whether the name of every home could be read. Only then can another name safely be reported as unknown. */
    boolean complete = true;

    /** A register has no batteries, so it need not have their columns. */
    HomesFile(Path file, boolean register, CurveKeys curves, Notices notices) {
        this.curves = curves;
        this.file = file;
        int required = register ? REQUIRED.indexOf("battery_kwh") : REQUIRED.size();
        List<String> optional = Stream.of(REQUIRED.subList(required, REQUIRED.size()), OPTIONAL, BEHAVIOUR)
                .flatMap(List::stream)
                .toList();
        boolean read = new Table(file, REQUIRED.subList(0, required), optional, notices)
                .withOtherNames(OTHER_NAMES)
                .read(CaseCheck.MAX_HOMES, this::add);
        complete &= read;
    }

    private void add(TableRow row) {
        String name = row.name("home");
        complete &= !name.isEmpty();
        Home home = Home.of(name, row.name("bus"))
                .withConnection(connection(row))
                .withPv(row.number("inverter_kva", 0))
                .withBattery(withBehaviour(battery(row), row))
                .withHybrid(row.flag("hybrid", false))
                .withControlled(row.flag("controlled", true))
                .withLimitsKw(
                        row.number("max_import_kw", Double.POSITIVE_INFINITY),
                        row.number("max_export_kw", Double.POSITIVE_INFINITY))
                .withPowerFactor(row.number("power_factor", 1));
        homes.add(ownCurves(row).map(home::withCurves).orElse(home));
        meters.add(
                row.cell("meter").isEmpty()
                        ? List.of(name)
                        : Arrays.stream(row.name("meter").split(" \\+ "))
                                .map(String::strip)
                                .distinct()
                                .toList());
        tariffs.add(row.cell("tariff").isEmpty() ? "" : row.name("tariff"));
        lineNumbers.add(row.line());
    }

    private Optional<Curves> ownCurves(TableRow row) {
        if (row.cell("curve").isEmpty()) {
            return Optional.empty();
        }
        String name = row.name("curve");
        Optional<Curves> found = curves.find(name);
        if (found.isEmpty()) {
            row.unreadable(
                    "curve",
                    "there is no curve " + Text.quoted(name),
                    "Add it to " + CaseFolder.SETTINGS + " under [curves], or choose one of "
                            + String.join(", ", Curves.PRESETS));
        }
        return found;
    }

    /**
     * Reads a home's connection. Phases are node numbers separated by spaces or points. Commas are accepted too,
     * because a spreadsheet may have changed 1.2 into 1,2.
     */
    private static Connection connection(TableRow row) {
        String phases = whole(row.cell("phases"));
        String neutral = whole(row.cell("neutral")).toLowerCase(Locale.ROOT);
        List<Integer> numbers = new ArrayList<>();
        if (phases.matches("[0-9]{1,2}([ .,+]{1,2}[0-9]{1,2}){0,11}")) {
            Pattern.compile("[ .,+]+")
                    .splitAsStream(phases)
                    .map(Integer::valueOf)
                    .forEach(numbers::add);
        } else if (!phases.isEmpty()) {
            row.unreadable(
                    "phases",
                    "phases is " + Text.quoted(phases),
                    "Give node numbers between spaces, such as 2 or 1 2 3");
        }
        boolean numbered = neutral.matches("[0-9]{1,2}");
        if (!numbered && !neutral.isEmpty() && !neutral.equals(DELTA)) {
            row.unreadable(
                    "neutral",
                    "neutral is " + Text.quoted(neutral),
                    "Give a node's number, 0 for the earth, or " + DELTA);
        }
        return new Connection(
                numbers,
                numbered ? OptionalInt.of(Integer.parseInt(neutral)) : OptionalInt.empty(),
                neutral.equals(DELTA));
    }

    /** Some programs write a column of whole numbers as 4.0. */
    private static String whole(String cell) {
        return cell.replaceFirst("^([0-9]+)[.,]0+$", "$1");
    }

    private static Battery withBehaviour(Battery sized, TableRow row) {
        Battery battery = sized.withWearPerKwh(row.number("wear_per_kwh", 0))
                .withGridCharging(row.flag("grid_charging", true))
                .withExports(row.flag("battery_export", true));
        return row.cell("charge_kw").isEmpty() ? battery : battery.withChargeKw(row.number("charge_kw"));
    }

    /** A home with no battery may leave its cells blank or 0. One with a battery must fill them all. */
    private static Battery battery(TableRow row) {
        boolean powered = row.number("battery_kw", 0) > 0 || row.number("charge_kw", 0) > 0;
        double capacityKwh = powered || (!row.has("battery_kwh") && row.has("battery_kw"))
                ? row.number("battery_kwh")
                : row.number("battery_kwh", 0);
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

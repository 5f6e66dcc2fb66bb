package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.FileNames;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** A case that is split between a coordinator and the homes, so that each holds only its own part. */
public final class SplitCase {
    /** The coordinator's folder within a split. */
    public static final String COORDINATOR = "coordinator";

    /** The folder within a split that has a folder for each home. */
    public static final String HOMES = "homes";

    /** The file of measured charges in a home's folder. */
    public static final String CHARGES = "charge.csv";

    private SplitCase() {}

    /**
     * Writes each side's folder. A home that is not controlled gets no folder, and the coordinator gets a forecast of its
     * net power. It never replaces a file that differs.
     */
    public static void write(Case whole, Path folder) throws BadInputException {
        OutputFolder output = new OutputFolder(folder, false);
        Case register = FairFeeder.register(whole);
        // The coordinator has no use for the kind of an inverter to which it gives no orders.
        CaseFolder.add(
                output,
                COORDINATOR,
                register.withHomes(register.homes().stream()
                        .map(home -> home.withHybrid(home.hybrid() && home.controlled()))
                        .toList()),
                CaseReader.Part.REGISTER,
                whole.homes().stream().allMatch(Home::controlled)
                        ? "A coordinator's part of a case: no profiles or batteries."
                        : "A coordinator's part of a case: no devices, and no profiles of controlled homes.");
        List<String> names = FileNames.of(whole.homes().stream().map(Home::name).toList());
        for (int h = 0; h < names.size(); h++) {
            Home home = whole.homes().get(h);
            if (home.controlled()) {
                String subfolder = HOMES + "/" + names.get(h);
                Case own = whole.withoutNetwork(List.of(home));
                CaseFolder.refuseStrayLoads(own, folder.resolve(subfolder));
                CaseFolder.add(output, subfolder, own, CaseReader.Part.HOMES, "A home's part of a case: no network.");
            }
        }
        output.commit();
    }

    /**
     * Reads the network and the connections. The profiles and devices of controlled homes are left out. A home that is not
     * controlled must have profiles over the horizon, because they are its forecast.
     *
     * @param horizon gives the intervals to plan, from the case's time zone and interval if it states them
     */
    public static Case readRegister(
            Path folder, BiFunction<Optional<ZoneId>, Optional<Duration>, Horizon> horizon, Consumer<Notice> warnings)
            throws BadInputException {
        return new CaseReader(folder, CaseReader.Part.REGISTER, warnings).readRegister(horizon);
    }

    /** Reads some homes, with their forecasts and prices, on a placeholder network. */
    public static Case readHomes(Path folder, Consumer<Notice> warnings) throws BadInputException {
        return new CaseReader(folder, CaseReader.Part.HOMES, warnings)
                .read(Optional.empty(), Optional.empty(), note -> {});
    }

    /** Reads a table with the header {@code home,soc_kwh}, for homes of a case that have batteries. */
    public static Map<String, Double> readCharges(Path file, Case homes, Consumer<Notice> warnings)
            throws BadInputException {
        Notices notices = new Notices(List.of(file), warnings);
        Map<String, Double> capacities = homes.homes().stream()
                .collect(Collectors.toMap(Home::name, home -> home.battery().capacityKwh()));
        Map<String, Double> charges = new HashMap<>();
        new Table(file, List.of("home", "soc_kwh"), List.of(), notices).read(CaseCheck.MAX_HOMES, row -> {
            String name = row.name("home");
            double kwh = row.number("soc_kwh");
            Double capacity = capacities.get(name);
            if (!name.isEmpty() && (capacity == null || charges.put(name, kwh) != null)) {
                row.unreadable(
                        "home",
                        "home " + Text.quoted(name)
                                + (capacity == null ? " is not in " + CaseFolder.HOMES : " is listed twice"),
                        "Correct or remove the row");
            } else if (capacity != null && (kwh < -0.5 * capacity || kwh > 1.5 * capacity)) {
                row.unreadable(
                        "soc_kwh",
                        "soc_kwh is " + Text.plain(kwh) + ", and the battery holds " + Text.plain(capacity) + " kWh",
                        "Give kWh, and not a percentage");
            }
        });
        notices.requireNone();
        return charges;
    }
}

package org.fairfeeder.formats.casefolder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.InvalidCaseException;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.Tariff;

/** Reads the four files of a case as far as each will go, and gives every finding its file and line. */
final class CaseReader {
    /** Panels are often larger than their inverter, but not by this much. */
    private static final double MOST_PV_PER_KVA = 3;

    private final Path folder;
    private final Notices notices;
    private final SettingsFile settings;
    private final CurveKeys curves;
    private final Path networkFile;
    private final HomesFile homes;
    private final Path profilesFile;
    private List<Long> lineNumbers = List.of();

    CaseReader(Path folder, Consumer<Notice> warnings) {
        this.folder = folder;
        Path settingsFile = folder.resolve(CaseFolder.SETTINGS);
        Path circuitFile = folder.resolve(CaseFolder.CIRCUIT);
        networkFile = Files.exists(circuitFile) ? circuitFile : folder.resolve(CaseFolder.LINES);
        Path homesFile = folder.resolve(CaseFolder.HOMES);
        profilesFile = folder.resolve(CaseFolder.PROFILES);
        notices = new Notices(List.of(settingsFile, networkFile, homesFile, profilesFile), warnings);
        settings = new SettingsFile(new TomlKeys(settingsFile, notices));
        curves = new CurveKeys(settings.keys);
        homes = new HomesFile(homesFile, curves, notices);
    }

    Case read() throws BadInputException {
        Path folderName = folder.toAbsolutePath().normalize().getFileName();
        String name = settings.name(folderName == null ? "case" : folderName.toString());
        Network network = networkFile.endsWith(CaseFolder.CIRCUIT) ? readCircuit() : readLines();
        Tariff tariff = settings.tariff();
        GridCost gridCost = settings.gridCost();
        ProfilesFile profiles = new ProfilesFile(profilesFile, homes, settings.interval(), notices);

        if (homes.complete || !homes.homes.isEmpty()) {
            locate(CaseCheck.homes(homes.homes));
        }
        locate(CaseCheck.prices(tariff, gridCost));
        locate(CaseCheck.curves("", curves.common.voltVar(), curves.common.voltWatt()));
        curves.named.forEach(
                (key, own) -> locate(CaseCheck.curves(CurveKeys.prefix(key), own.voltVar(), own.voltWatt())));
        notices.requireNone();
        try {
            Case read = new Case(
                    name,
                    network,
                    profiles.horizon(),
                    profiles.homes(),
                    tariff,
                    gridCost,
                    curves.common.voltVar(),
                    curves.common.voltWatt());
            warn(read);
            return read;
        } catch (InvalidCaseException invalid) {
            locate(invalid.problems());
            notices.requireNone();
            throw invalid;
        }
    }

    private Network readLines() {
        LinesFile lines = new LinesFile(networkFile, notices);
        lineNumbers = lines.lineNumbers;
        BalancedNetwork network = settings.network(lines.lines);
        locate(CaseCheck.network(network));
        if (lines.complete && !network.source().bus().isEmpty()) {
            locate(CaseCheck.connectivity(network, homes.homes));
        }
        return network;
    }

    private Network readCircuit() {
        if (Files.exists(folder.resolve(CaseFolder.LINES))) {
            notices.problem(networkFile, 0, "the case has both this file and " + CaseFolder.LINES, "Remove one");
        }
        Network network = settings.network(CircuitFile.read(networkFile, notices));
        locate(CaseCheck.network(network));
        if (network instanceof CircuitNetwork) {
            locate(CaseCheck.connectivity(network, homes.homes));
        }
        return network;
    }

    private void locate(List<Problem> problems) {
        for (Problem problem : problems) {
            int index = problem.index();
            switch (problem.part()) {
                case SETTINGS -> settings.keys.finding(problem);
                case LINE -> notices.finding(networkFile, index < 0 ? 1 : lineNumbers.get(index), problem);
                case HOME -> notices.finding(homes.file, index < 0 ? 1 : homes.lineNumbers.get(index), problem);
                case PROFILE -> notices.finding(profilesFile, 0, problem);
            }
        }
    }

    private void warn(Case read) {
        Network network = read.network();
        double sourceV =
                network instanceof BalancedNetwork balanced ? balanced.source().voltageV() : network.minVoltageV();
        if (sourceV > network.maxVoltageV() || sourceV < network.minVoltageV()) {
            settings.keys.warning(
                    "network.source_voltage_v",
                    "the source itself, at " + Text.plain(sourceV)
                            + " V, is outside the voltage limits, so no schedule can keep them",
                    "Correct the source's voltage or the limits");
        }
        if (settings.keys.get("volt_var") == null
                && read.homes().stream().allMatch(home -> home.curves().isEmpty())) {
            settings.keys.warning(
                    "volt_var",
                    "there is no Volt-Var curve, so inverters give no reactive power in any scenario",
                    "Add [volt_var] if they do");
        }
        List<Double> corners = read.voltVar().voltageV();
        if (!corners.isEmpty()
                && (Collections.max(corners) < network.minVoltageV()
                        || Collections.min(corners) > network.maxVoltageV())) {
            settings.keys.warning(
                    "volt_var",
                    "the whole curve lies outside the voltage limits",
                    "Check that all voltages are from phase to neutral");
        }
        for (int h = 0; h < read.homes().size(); h++) {
            Home home = read.homes().get(h);
            double peakKw = Arrays.stream(home.pvKw().toArray()).max().orElse(0);
            if (peakKw > MOST_PV_PER_KVA * home.inverterKva()) {
                String cause = home.inverterKva() == 0
                        ? " has PV but no inverter, so all its PV is lost"
                        : " has up to " + Text.plain(peakKw) + " kW of PV on " + Text.plain(home.inverterKva())
                                + " kVA";
                notices.warning(
                        homes.file,
                        homes.lineNumbers.get(h),
                        "home " + Text.quoted(home.name()) + cause,
                        "Check its inverter_kva, and that pv_kw is in kW");
            }
        }
    }
}

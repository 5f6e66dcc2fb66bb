package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.InvalidCaseException;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;

/** Reads the four files of a case as far as each will go, and gives every finding its file and line. */
final class CaseReader {
    /** Panels are often larger than their inverter, but not by this much. */
    private static final double MOST_PV_PER_KVA = 3;

    private final Path folder;
    private final Notices notices;
    private final SettingsFile settings;
    private final LinesFile lines;
    private final HomesFile homes;
    private final Path profilesFile;

    CaseReader(Path folder, Consumer<Notice> warnings) {
        this.folder = folder;
        Path settingsFile = folder.resolve(CaseFolder.SETTINGS);
        Path linesFile = folder.resolve(CaseFolder.LINES);
        Path homesFile = folder.resolve(CaseFolder.HOMES);
        profilesFile = folder.resolve(CaseFolder.PROFILES);
        notices = new Notices(List.of(settingsFile, linesFile, homesFile, profilesFile), warnings);
        settings = new SettingsFile(new TomlKeys(settingsFile, notices));
        lines = new LinesFile(linesFile, notices);
        homes = new HomesFile(homesFile, notices);
    }

    Case read() throws BadInputException {
        Path folderName = folder.toAbsolutePath().normalize().getFileName();
        String name = settings.name(folderName == null ? "case" : folderName.toString());
        Network network = settings.network(lines.lines);
        Tariff tariff = settings.tariff();
        GridCost gridCost = settings.gridCost();
        VoltVarCurve curve = settings.voltVar();
        ProfilesFile profiles = new ProfilesFile(profilesFile, homes, settings.interval(), notices);

        locate(CaseCheck.network(network));
        if (lines.complete && !network.source().bus().isEmpty()) {
            locate(CaseCheck.connectivity(network, homes.homes));
        }
        if (homes.complete || !homes.homes.isEmpty()) {
            locate(CaseCheck.homes(homes.homes));
        }
        locate(CaseCheck.prices(tariff, gridCost));
        locate(CaseCheck.curve(curve));
        notices.requireNone();
        try {
            Case read = new Case(name, network, profiles.horizon(), profiles.homes(), tariff, gridCost, curve);
            warn(read);
            return read;
        } catch (InvalidCaseException invalid) {
            locate(invalid.problems());
            notices.requireNone();
            throw invalid;
        }
    }

    private void locate(List<Problem> problems) {
        for (Problem problem : problems) {
            int index = problem.index();
            switch (problem.part()) {
                case SETTINGS -> settings.keys.finding(problem);
                case LINE -> notices.finding(lines.file, index < 0 ? 1 : lines.lineNumbers.get(index), problem);
                case HOME -> notices.finding(homes.file, index < 0 ? 1 : homes.lineNumbers.get(index), problem);
                case PROFILE -> notices.finding(profilesFile, 0, problem);
            }
        }
    }

    private void warn(Case read) {
        Network network = read.network();
        double sourceV = network.source().voltageV();
        if (sourceV > network.maxVoltageV() || sourceV < network.minVoltageV()) {
            settings.keys.warning(
                    "network.source_voltage_v",
                    "the source itself, at " + Text.plain(sourceV)
                            + " V, is outside the voltage limits, so no schedule can keep them",
                    "Correct the source's voltage or the limits");
        }
        if (read.voltVar().voltageV().isEmpty()) {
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

package org.fairfeeder.formats.casefolder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.InvalidCaseException;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.text.Text;

/**
 * Reads the files of a case. Reading continues after a problem where possible, and each problem is reported with
 * its file and line.
 */
final class CaseReader {
    private final Path folder;
    private final Part part;
    private final Notices notices;
    private final SettingsFile settings;
    private final CurveKeys curves;
    private final Path networkFile;
    private final HomesFile homes;
    private final FlexibleFile loads;
    private Path profilesFile;
    private final Optional<Path> sourceFile;
    private final List<String> tableNotes = new ArrayList<>();

    /** Whether the network was read without a problem, so that its supplies are known. */
    private boolean soundNetwork;

    private List<Long> lineNumbers = List.of();

    /** How much of a case a folder holds. */
    enum Part {
        WHOLE,
        /** The network and its connections, with profiles only for the homes that are not controlled. */
        REGISTER,
        /** Some homes, with no network. */
        HOMES
    }

    CaseReader(Path folder, Part part, Consumer<Notice> warnings) {
        this.part = part;
        this.folder = folder;
        Path settingsFile = folder.resolve(CaseFolder.SETTINGS);
        Path circuitFile = folder.resolve(CaseFolder.CIRCUIT);
        networkFile = Files.exists(circuitFile) ? circuitFile : folder.resolve(CaseFolder.LINES);
        Path homesFile = folder.resolve(CaseFolder.HOMES);
        profilesFile = folder.resolve(CaseFolder.PROFILES);
        notices = new Notices(List.of(settingsFile, networkFile, homesFile, profilesFile), warnings);
        settings = new SettingsFile(new TomlKeys(settingsFile, notices));
        sourceFile = part == Part.HOMES ? Optional.empty() : SourceFile.of(folder, settings.keys);
        curves = new CurveKeys(settings.keys);
        homes = new HomesFile(homesFile, part == Part.REGISTER, curves, notices);
        loads = new FlexibleFile(folder, notices);
    }

    Case read(Optional<LocalDate> first, Optional<LocalDate> last, Consumer<String> notes) throws BadInputException {
        Network network = network();
        ProfilesFile profiles = ProfilesFile.ofDays(folder, settings, homes, first, last, notices);
        profilesFile = profiles.file;
        if (FlexibleFile.isIn(folder, settings.keys)) {
            loads.read(
                    homes, profiles.horizon().map(known -> known.start().zone()).orElseGet(settings::zone));
        }
        Case read = assemble(
                network,
                profiles.horizon(),
                (h, home) -> loads.filled(profiles.filled(h, part == Part.HOMES ? home.unconnected() : home)));
        profiles.notes.forEach(notes);
        tableNotes.forEach(notes);
        CaseWarnings.ofSettings(read, settings.keys);
        LevelWarnings.ofLevels(read, settings);
        sourceFile.ifPresent(file -> LevelWarnings.ofSources(read, file, notices));
        CaseWarnings.ofHomes(read, homes, notices);
        FlexibleFile.warnOfOtherNames(folder, settings.keys, notices);
        LoadWarnings.ofRows(read, loads.entries, notices);
        // An agent lays the windows on each round's horizon, and not on that of its forecasts.
        if (part == Part.WHOLE) {
            LoadWarnings.ofWindows(read.horizon(), first.isEmpty() && last.isEmpty(), loads.entries, notices);
        }
        profiles.warnOfImplausible(CaseWarnings.isForHouseholds(network));
        CaseWarnings.ofLines(read, networkFile, notices);
        return read;
    }

    /**
     * Reads the network and its connections. The caller chooses the horizon, given the case's time zone and interval.
     */
    Case readRegister(BiFunction<Optional<ZoneId>, Optional<Duration>, Horizon> choice) throws BadInputException {
        Horizon horizon = choice.apply(settings.zone(), settings.interval());
        Network network = network();
        if (homes.homes.stream().allMatch(Home::controlled)) {
            return assemble(network, Optional.of(horizon), (h, home) -> home.registered(horizon.count()));
        }
        ProfilesFile forecasts = ProfilesFile.ofForecasts(folder, settings, homes, horizon, notices);
        profilesFile = forecasts.file;
        if (FlexibleFile.isIn(folder, settings.keys)) {
            loads.read(homes, horizon.start().zone());
        }
        return assemble(
                network,
                Optional.of(horizon),
                (h, home) ->
                        home.controlled() ? home.registered(horizon.count()) : loads.filled(forecasts.filled(h, home)));
    }

    private Network network() {
        if (part == Part.HOMES) {
            return Network.placeholder(settings.keys.number("network.nominal_voltage_v", "230"));
        }
        int before = notices.count();
        Network network = networkFile.endsWith(CaseFolder.CIRCUIT) ? readCircuit() : readLines();
        soundNetwork = notices.count() == before && CaseCheck.network(network).isEmpty();
        return network;
    }

    private Case assemble(Network network, Optional<Horizon> horizon, BiFunction<Integer, Home, Home> filling)
            throws BadInputException {
        Path folderName = folder.toAbsolutePath().normalize().getFileName();
        String name = settings.name(folderName == null ? "case" : folderName.toString());
        TariffKeys tariffs = new TariffKeys(folder, settings.keys, horizon, notices);
        Tariff tariff = tariffs.read(TariffKeys.COMMON, Optional.empty());
        List<Home> priced = withOwnTariffs(tariffs, tariff);
        tableNotes.addAll(tariffs.notes);
        List<SourceVoltage> voltages = sourceFile.isPresent() && horizon.isPresent() && soundNetwork
                ? SourceFile.read(sourceFile.get(), settings.keys, network, horizon.get(), notices, tableNotes::add)
                : List.of();
        GridCost gridCost = settings.gridCost();
        OptionalDouble disconnectV = settings.disconnectV(network.nominalVoltageV());
        if (homes.complete || !homes.homes.isEmpty()) {
            locate(CaseCheck.homes(homes.homes));
        }
        locate(CaseCheck.gridCost(gridCost));
        locate(CaseCheck.curves("", curves.common.voltVar(), curves.common.voltWatt()));
        curves.named.forEach(
                (key, own) -> locate(CaseCheck.curves(CurveKeys.prefix(key), own.voltVar(), own.voltWatt())));
        notices.requireNone();
        try {
            List<Home> filled = IntStream.range(0, priced.size())
                    .mapToObj(h -> filling.apply(h, priced.get(h)))
                    .toList();
            Case read = new Case(
                    name,
                    network,
                    horizon.orElseThrow(),
                    filled,
                    tariff,
                    gridCost,
                    curves.common.voltVar(),
                    curves.common.voltWatt());
            if (disconnectV.isPresent()) {
                read = read.withDisconnectV(disconnectV.getAsDouble());
            }
            return voltages.isEmpty() ? read : read.withSourceVoltages(voltages);
        } catch (InvalidCaseException invalid) {
            locate(invalid.problems());
            notices.requireNone();
            throw invalid;
        }
    }

    private List<Home> withOwnTariffs(TariffKeys tariffs, Tariff common) {
        Map<String, Tariff> named = new HashMap<>();
        TariffKeys.names(settings.keys)
                .forEach(name -> named.put(name, tariffs.read(TariffKeys.NAMED + "." + name, Optional.of(common))));
        List<Home> priced = new ArrayList<>(homes.homes);
        for (int h = 0; h < priced.size(); h++) {
            String chosen = homes.tariffs.get(h);
            Tariff own = named.get(chosen);
            if (own != null) {
                priced.set(h, priced.get(h).withTariff(own));
            } else if (!chosen.isEmpty()) {
                notices.problem(
                        homes.file,
                        homes.lineNumbers.get(h),
                        "there is no tariff " + Text.quoted(chosen),
                        "Add it to " + CaseFolder.SETTINGS + " as [tariffs.NAME], or leave the cell blank");
            }
        }
        return priced;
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
                case SETTINGS -> settings.finding(problem);
                case LINE -> notices.finding(networkFile, index < 0 ? 1 : lineNumbers.get(index), problem);
                case HOME -> notices.finding(homes.file, index < 0 ? 1 : homes.lineNumbers.get(index), problem);
                case PROFILE -> notices.finding(profilesFile, 0, problem);
            }
        }
    }
}

package org.fairfeeder.formats.casefolder;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.tomlj.TomlTable;

/**
 * Reads and writes a case as a folder of {@code case.toml}, {@code homes.csv}, {@code profiles.csv}, and either {@code
 * lines.csv} or {@code network.json}. The folder may also have a {@code source.csv} and a {@code flexible.csv}.
 */
public final class CaseFolder {
    static final int FORMAT = 1;
    static final String SETTINGS = "case.toml";
    static final String LINES = "lines.csv";
    static final String CIRCUIT = "network.json";
    static final String HOMES = "homes.csv";
    static final String PROFILES = "profiles.csv";

    /** The name of every file that a written case may have. */
    public static final List<String> FILES =
            List.of(SETTINGS, LINES, CIRCUIT, HOMES, PROFILES, SourceFile.NAME, FlexibleFile.NAME, TariffWriter.FILE);

    private CaseFolder() {}

    /**
     * Reads a case.
     *
     * @param folder the folder, or its {@code case.toml}
     * @param warnings hears of what is allowed but may not be what was meant
     * @throws BadInputException with every problem found
     */
    public static Case read(Path folder, Consumer<Notice> warnings) throws BadInputException {
        return read(folder, Optional.empty(), warnings, note -> {});
    }

    /**
     * Reads a case, or one day of it.
     *
     * @param day the one day to read, on the case's local clock; empty to read every day
     * @param notes receives sentences that say how each meter file was interpreted
     */
    public static Case read(Path folder, Optional<LocalDate> day, Consumer<Notice> warnings, Consumer<String> notes)
            throws BadInputException {
        return read(folder, day, day, warnings, notes);
    }

    /** Reads a case from a first day to a last day. If either day is empty, the case's own start or end is used. */
    public static Case read(
            Path folder,
            Optional<LocalDate> first,
            Optional<LocalDate> last,
            Consumer<Notice> warnings,
            Consumer<String> notes)
            throws BadInputException {
        if (folder.endsWith(SETTINGS) && Files.isRegularFile(folder)) {
            return new CaseReader(folder.resolveSibling(""), CaseReader.Part.WHOLE, warnings).read(first, last, notes);
        }
        if (!Files.isDirectory(folder)) {
            String cause = Files.exists(folder) ? "this is not a folder" : "there is no such folder";
            String remedy = "Name a folder that holds " + SETTINGS + ", " + LINES + ", " + HOMES + " and " + PROFILES;
            throw new BadInputException(List.of(new Notice(folder, 0, cause, remedy)));
        }
        return new CaseReader(folder, CaseReader.Part.WHOLE, warnings).read(first, last, notes);
    }

    /** The files that a case is read from, as far as its settings can be read. They need not exist. */
    public static List<Path> sources(Path folder) {
        Path root = folder.endsWith(SETTINGS) && Files.isRegularFile(folder) ? folder.resolveSibling("") : folder;
        Path settings = root.resolve(SETTINGS);
        TomlKeys keys = new TomlKeys(settings, new Notices(List.of(settings), warning -> {}));
        Set<Path> files = new LinkedHashSet<>(List.of(
                settings, root.resolve(Files.exists(root.resolve(CIRCUIT)) ? CIRCUIT : LINES), root.resolve(HOMES)));
        files.addAll(metersAndPrices(root, keys));
        SourceFile.of(root, keys).ifPresent(files::add);
        if (FlexibleFile.isIn(root, keys)) {
            files.add(root.resolve(FlexibleFile.NAME));
        }
        return List.copyOf(files);
    }

    /** Whether a file is in the folder, and the settings do not name it as a meter file or a price file. */
    static boolean isUnclaimed(Path root, String name, TomlKeys keys) {
        Path file = root.resolve(name);
        return Files.exists(file)
                && metersAndPrices(root, keys).stream()
                        .noneMatch(named -> named.normalize().equals(file.normalize()));
    }

    private static Set<Path> metersAndPrices(Path root, TomlKeys keys) {
        Set<Path> files = new LinkedHashSet<>();
        Object meters = keys.get("profiles.files");
        FileKey.collect(root, meters == null ? PROFILES : meters, files);
        TariffKeys.allowed(keys).stream()
                .map(keys::get)
                .filter(TomlTable.class::isInstance)
                .forEach(price -> FileKey.collect(root, price, files));
        return files;
    }

    /**
     * The case folders directly inside a folder, in order of name.
     *
     * @throws BadInputException if there is none
     */
    public static List<Path> list(Path parent) throws BadInputException {
        String[] names = parent.toFile().list();
        List<Path> folders = names == null
                ? List.of()
                : Arrays.stream(names)
                        .sorted()
                        .map(parent::resolve)
                        .filter(folder -> Files.exists(folder.resolve(SETTINGS)))
                        .toList();
        if (folders.isEmpty()) {
            String cause = names == null ? "there is no such folder" : "no folder in it has a " + SETTINGS;
            throw new BadInputException(List.of(new Notice(parent, 0, cause, "Name a folder that holds case folders")));
        }
        return folders;
    }

    /**
     * Writes a case that reads back the same. It never replaces a file that differs.
     *
     * @param comment lines for the top of {@code case.toml}, or empty text
     * @throws BadInputException if the folder cannot be written
     */
    public static void write(Case written, Path folder, String comment) throws BadInputException {
        refuseStray(folder.resolve(networkFile(written).equals(LINES) ? CIRCUIT : LINES), "network");
        if (written.sourceVoltages().isEmpty()) {
            refuseStray(folder.resolve(SourceFile.NAME), "source voltages");
        }
        refuseStrayLoads(written, folder);
        OutputFolder output = new OutputFolder(folder, false);
        add(output, "", written, CaseReader.Part.WHOLE, comment);
        output.commit();
    }

    /**
     * Whether a home differs from the default of {@code charge_kw}, {@code hybrid}, {@code grid_charging}, {@code
     * battery_export} or {@code controlled}. These columns are written only for a case that has such a home.
     */
    public static boolean needsBehaviourColumns(Home home) {
        Battery battery = home.battery();
        return battery.chargeKw() != battery.powerKw()
                || home.hybrid()
                || !battery.gridCharging()
                || !battery.exports()
                || !home.controlled();
    }

    static void refuseStrayLoads(Case written, Path folder) throws BadInputException {
        if (!FlexibleFile.isNeededBy(written)) {
            refuseStray(folder.resolve(FlexibleFile.NAME), "flexible loads");
        }
    }

    /** Refuses a file that is not being written, but that would be read as a part of the written case. */
    private static void refuseStray(Path file, String content) throws BadInputException {
        if (Files.exists(file)) {
            throw new BadInputException(List.of(new Notice(
                    file, 0, "the folder already holds another case's " + content, "Choose another folder")));
        }
    }

    private static String networkFile(Case written) {
        return written.network() instanceof CircuitNetwork ? CIRCUIT : LINES;
    }

    static void add(OutputFolder output, String subfolder, Case written, CaseReader.Part part, String comment) {
        files(written, part, comment).forEach((name, text) -> output.add(Path.of(subfolder, name), text::writeTo));
    }

    /** Writes the text of one file of a case. */
    @FunctionalInterface
    public interface FileText {
        void writeTo(Writer out) throws IOException;
    }

    /** The files that {@link #write} would write, by name. */
    public static Map<String, FileText> files(Case written, String comment) {
        return files(written, CaseReader.Part.WHOLE, comment);
    }

    private static Map<String, FileText> files(Case written, CaseReader.Part part, String comment) {
        CaseWriter writer = new CaseWriter(written, part == CaseReader.Part.REGISTER);
        Map<String, FileText> files = new LinkedHashMap<>();
        files.put(SETTINGS, out -> writer.settings(out, comment, part != CaseReader.Part.HOMES));
        if (part != CaseReader.Part.HOMES) {
            files.put(networkFile(written), writer::network);
        }
        files.put(HOMES, writer::homes);
        if (writer.hasProfiles()) {
            files.put(PROFILES, writer::profiles);
        }
        if (!written.sourceVoltages().isEmpty()) {
            files.put(SourceFile.NAME, out -> SourceFile.write(written, out));
        }
        if (FlexibleFile.isNeededBy(written)) {
            files.put(FlexibleFile.NAME, out -> FlexibleFile.write(written, out));
        }
        if (writer.tariffs.needsFile()) {
            files.put(TariffWriter.FILE, writer.tariffs::prices);
        }
        return files;
    }
}

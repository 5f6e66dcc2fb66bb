package org.fairfeeder.formats.casefolder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.meter.Meter;
import org.fairfeeder.formats.internal.meter.MeterReader;
import org.fairfeeder.formats.internal.meter.Plausibility;
import org.fairfeeder.formats.internal.meter.Request;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** A case's profiles: {@code profiles.csv}, or the meter files that {@code [profiles]} points at. */
final class ProfilesFile {
    private static final String FILES = "profiles.files";

    static final List<String> KEYS = Stream.of(List.of("files"), Request.OF_FILE, Request.OF_ALL)
            .flatMap(List::stream)
            .map(option -> "profiles." + option)
            .toList();

    /** The first file, for findings about the profiles as a whole. */
    Path file;

    final List<String> notes = new ArrayList<>();

    private final Path folder;
    private final TomlKeys keys;
    private final HomesFile homes;
    private final Predicate<Home> needed;
    private final Notices notices;
    private final boolean own;
    private Optional<MeterReader.Outcome> read = Optional.empty();

    /** Reads every home's profiles, from a first day to a last. */
    static ProfilesFile ofDays(
            Path folder,
            SettingsFile settings,
            HomesFile homes,
            Optional<LocalDate> first,
            Optional<LocalDate> last,
            Notices notices) {
        Consumer<Request> days = request -> {
            TomlKeys keys = settings.keys;
            first.ifPresent(date -> keys.guard("profiles.from", () -> request.set("from", List.of(date.toString()))));
            last.ifPresent(date -> keys.guard("profiles.to", () -> request.set("to", List.of(date.toString()))));
        };
        return new ProfilesFile(folder, settings, homes, home -> true, days, notices);
    }

    /** Reads the profiles of the homes that are not controlled, over the horizon of a coordinator's round. */
    static ProfilesFile ofForecasts(
            Path folder, SettingsFile settings, HomesFile homes, Horizon round, Notices notices) {
        return new ProfilesFile(
                folder, settings, homes, home -> !home.controlled(), request -> request.cover(round), notices);
    }

    private ProfilesFile(
            Path folder,
            SettingsFile settings,
            HomesFile homes,
            Predicate<Home> needed,
            Consumer<Request> period,
            Notices notices) {
        this.needed = needed;
        this.folder = folder;
        this.homes = homes;
        this.notices = notices;
        keys = settings.keys;
        file = folder.resolve(CaseFolder.PROFILES);
        own = keys.get(FILES) == null;
        int before = notices.count();
        Request request = request(settings);
        period.accept(request);
        Map<Path, Request> files = own ? Map.of(file, request) : files(request);
        if (notices.count() == before) {
            MeterReader reader = new MeterReader(request, notices);
            files.forEach(reader::read);
            read = reader.finish();
            notes.addAll(
                    own && reader.notes().size() == 1 && reader.notes().get(0).contains("long table")
                            ? List.of()
                            : reader.notes());
            match(reader);
        }
    }

    private Request request(SettingsFile settings) {
        Request request = new Request(new CaseDialect("under [profiles]"));
        request.stored = true;
        request.alone = own || !(keys.get(FILES) instanceof TomlArray array) || array.size() == 1;
        request.zone = settings.zone();
        request.interval = settings.interval();
        request.complete = own;
        Set<String> withPv = new HashSet<>();
        Set<String> wanted = new HashSet<>();
        for (int h = 0; h < homes.homes.size(); h++) {
            wanted.addAll(needed.test(homes.homes.get(h)) ? homes.meters.get(h) : List.of());
            withPv.addAll(homes.homes.get(h).inverterKva() == 0 ? List.of() : homes.meters.get(h));
        }
        request.wanted = meter -> !homes.complete || wanted.isEmpty() || wanted.contains(meter);
        request.withoutPv = meter -> !withPv.contains(meter);
        for (String key : KEYS.subList(1, KEYS.size())) {
            Object value = keys.get(key);
            if (value != null) {
                keys.guard(key, () -> request.set(key.substring(key.indexOf('.') + 1), FileKey.texts(value)));
            }
        }
        return request;
    }

    /**
     * Returns the meter files, each with its options. An entry is a file's name, or a table with a name and options for
     * that file only.
     */
    private Map<Path, Request> files(Request common) {
        Map<Path, Request> files = new LinkedHashMap<>();
        List<?> items = keys.get(FILES) instanceof TomlArray array
                ? array.toList()
                : Collections.singletonList(keys.get(FILES));
        for (Object item : items) {
            keys.guard(FILES, () -> {
                Request request = common.copy();
                request.alone |= item instanceof TomlTable table && table.contains("quantity");
                files.put(FileKey.read(folder, item, Request.OF_FILE, request::set), request);
            });
        }
        if (items.isEmpty()) {
            keys.problem(FILES, FILES + " is empty", "Name the meter files");
        } else if (Files.exists(file) && !files.containsKey(file)) {
            keys.warning(
                    FILES,
                    CaseFolder.PROFILES + " is not read, since other files are named",
                    "Add it to them, or remove it");
        }
        file = files.keySet().stream().findFirst().orElse(file);
        return files;
    }

    /**
     * Checks that the homes and the meters match. Meter files often hold more meters than a case uses, so an unused
     * meter only gets a note. In the case's own {@code profiles.csv}, an unknown name is an error.
     */
    private void match(MeterReader reader) {
        Set<String> used = new HashSet<>();
        homes.meters.forEach(used::addAll);
        List<String> unused = reader.seen().keySet().stream()
                .filter(meter -> homes.complete && !used.isEmpty() && !used.contains(meter))
                .toList();
        if (own) {
            unused.forEach(meter ->
                    notices.problem(Objects.requireNonNull(reader.seen().get(meter))
                            .notice(
                                    "home " + Text.quoted(meter) + " is not in " + CaseFolder.HOMES,
                                    "Add it there, or correct or remove its rows")));
        } else if (!unused.isEmpty()) {
            notes.add(Text.count(unused.size(), "meter belongs", "meters belong") + " to no home: "
                    + Roll.list(unused, 5) + ".");
        }
        Roll warnings = new Roll();
        for (int h = 0; read.isPresent() && reader.placedEveryRow() && h < homes.homes.size(); h++) {
            Home home = homes.homes.get(h);
            if (!needed.test(home)) {
                continue;
            }
            Place place = new Place(homes.file, homes.lineNumbers.get(h));
            List<Meter> meters = meters(h);
            String lacking = meters.stream().noneMatch(meter -> meter.hasDemand)
                    ? "demand"
                    : home.inverterKva() > 0 && meters.stream().noneMatch(meter -> meter.hasPv) ? "PV" : "";
            if (meters.size() < homes.meters.get(h).size() && !home.name().isEmpty()) {
                String absent = homes.meters.get(h).stream()
                        .filter(meter -> !read.orElseThrow().meters().containsKey(meter))
                        .findFirst()
                        .orElse("");
                notices.problem(place.notice(
                        (absent.equals(home.name()) ? "home " : "meter ") + Text.quoted(absent) + " has no rows in "
                                + (own ? CaseFolder.PROFILES : "the meter files"),
                        own
                                ? "Add its rows, or remove the home"
                                : "Give its meter in the column meter, or remove the home"));
            } else if (!lacking.isEmpty() && own && !meters.isEmpty()) {
                notices.problem(place.notice(
                        "home " + Text.quoted(home.name()) + " has no " + lacking + " in " + CaseFolder.PROFILES,
                        "Add it, as 0 if that is right"));
            } else if (!lacking.isEmpty() && !meters.isEmpty()) {
                warnings.add(
                        place,
                        home.name(),
                        "a home's meters have no " + lacking + ", so it is 0",
                        "Check that all its channels are in the files");
            }
        }
        warnings.call(notices::warning);
    }

    private List<Meter> meters(int home) {
        return homes.meters.get(home).stream()
                .map(read.orElseThrow().meters()::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The intervals, if the files have any. */
    Optional<Horizon> horizon() {
        return read.map(MeterReader.Outcome::horizon);
    }

    /**
     * Returns the home with its profiles, which are the sum of its meters. Call this only if no problem was reported.
     */
    Home filled(int index, Home home) {
        int count = read.orElseThrow().horizon().count();
        double[][] sums = new double[3][count];
        boolean reactive = false;
        for (Meter meter : meters(index)) {
            reactive |= meter.demandKvar.isPresent();
            for (int t = 0; t < count; t++) {
                sums[0][t] += meter.demandKw[t];
                sums[1][t] += meter.pvKw[t];
                sums[2][t] += meter.demandKvar.isPresent() ? meter.demandKvar.get()[t] : 0;
            }
        }
        return (reactive ? home.withDemandKvar(sums[2]) : home)
                .withDemand(sums[0])
                .withPv(home.inverterKva(), sums[1]);
    }

    void warnOfImplausible(boolean households) {
        Plausibility.check(read.orElseThrow(), households, notices);
    }
}

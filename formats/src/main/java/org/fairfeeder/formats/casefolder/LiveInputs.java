package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** The files in a coordinator's folder that another system keeps up to date: the source's voltage, and the forecasts. */
public final class LiveInputs {
    private static final String REMEDY = "Check the system that writes it";

    private final Path folder;
    private final TomlKeys keys;
    private final Optional<Path> source;
    private final Set<Path> forecasts = new LinkedHashSet<>();

    /** Finds the files from the folder's settings. */
    public LiveInputs(Path folder) {
        this.folder = folder;
        Path settings = folder.resolve(CaseFolder.SETTINGS);
        keys = new TomlKeys(settings, new Notices(List.of(settings), warning -> {}));
        source = SourceFile.of(folder, keys);
        Object named = keys.get("profiles.files");
        FileKey.collect(folder, named == null ? CaseFolder.PROFILES : named, forecasts);
    }

    /** The case's name, which needs none of these files. */
    public String caseName() {
        Path own = folder.toAbsolutePath().normalize().getFileName();
        return new SettingsFile(keys).name(own == null ? "case" : own.toString());
    }

    /** Whether a problem is in one of these files. */
    public boolean concerns(Notice problem) {
        return Stream.concat(source.stream(), forecasts.stream())
                .anyMatch(file -> file.normalize().equals(problem.file().normalize()));
    }

    /** Says so if the file of source voltages was last written longer ago than an age. */
    public Optional<Notice> oldSourceFile(Instant now, Duration age) {
        return source.flatMap(file -> old(file, now, age));
    }

    /** Says so if a file of forecasts that the register needs was last written longer ago than an age. */
    public Optional<Notice> oldForecasts(Case register, Instant now, Duration age) {
        return register.homes().stream().allMatch(Home::controlled)
                ? Optional.empty()
                : forecasts.stream()
                        .flatMap(file -> old(file, now, age).stream())
                        .findFirst();
    }

    private static Optional<Notice> old(Path file, Instant now, Duration age) {
        return Instant.ofEpochMilli(file.toFile().lastModified()).plus(age).isBefore(now)
                ? Optional.of(new Notice(file, 0, "it was last written more than " + minutes(age) + " ago", REMEDY))
                : Optional.empty();
    }

    /**
     * Says so if the source has no voltage of its own from an age before now until the register's first interval. A voltage that was filled
     * in does not count, so this finds a file that is still being written but gets no new measurements.
     */
    public Optional<Notice> oldSourceRows(Case register, ClockTime now, Duration age) {
        if (source.isEmpty()) {
            return Optional.empty();
        }
        Duration interval = register.horizon().interval();
        Instant earliest = now.instant().minus(age).minus(interval);
        for (ClockTime time = register.horizon().start();
                time.instant().isAfter(earliest);
                time = time.plus(interval.negated())) {
            if (SourceFile.has(source.get(), keys, register.network(), new Horizon(time, interval, 1))) {
                return Optional.empty();
            }
        }
        return Optional.of(new Notice(source.get(), 0, "it has no voltage from the last " + minutes(age), REMEDY));
    }

    private static String minutes(Duration age) {
        return age.toSeconds() == 60 ? "1 minute" : Text.minutes(age.toSeconds()) + " minutes";
    }
}

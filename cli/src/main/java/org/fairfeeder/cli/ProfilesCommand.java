package org.fairfeeder.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.profiles.ProfileOptions;
import org.fairfeeder.formats.profiles.Profiles;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints meter data as a clean table. */
@Command(
        name = "profiles",
        description = "Print meter files as a clean profiles.csv, and say what each was taken to be.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "It reads NEM12, Green Button, and tables as CSV, zip or xlsx. Where a table is not clear, it shows what it saw and a command to complete.",
            "",
            "Example:",
            "  fairfeeder profiles meters.zip --day 2024-11-30 --interval 30 --out day.csv"
        })
final class ProfilesCommand implements Callable<Integer> {
    /**
     * The number of significant digits to write. There are enough to keep a year's energy correct to the watt-hour, but
     * too few to show the rounding errors of binary fractions.
     */
    private static final int DIGITS = 12;

    private final Terminal terminal;
    private final Map<String, String> given = new LinkedHashMap<>();

    @Mixin
    MappingOptions mapping = new MappingOptions();

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The meter files. A home may be spread over several.")
    List<Path> files = new ArrayList<>();

    @Mixin
    DayOption day = new DayOption();

    @Option(
            names = "--interval",
            paramLabel = "MINUTES",
            order = 3,
            description = "Resample, conserving energy (default: the longest interval in the files).")
    @Nullable
    Double minutes;

    @Option(
            names = "--home",
            paramLabel = "NAME",
            order = 4,
            description = "Keep only this home or meter. It may be repeated.")
    List<String> homes = new ArrayList<>();

    @Mixin
    TimeZoneOption timeZone = new TimeZoneOption();

    @Mixin
    OutFileOption output = new OutFileOption();

    ProfilesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Option(
            names = "--from",
            paramLabel = "TIME",
            order = 0,
            description = "Start at this date or local time, such as 2024-11-30 or 2024-11-30T06:00.")
    void from(String value) {
        given.put("from", value);
    }

    @Option(
            names = "--to",
            paramLabel = "TIME",
            order = 1,
            description = "End with this date, which is included, or at this local time.")
    void to(String value) {
        given.put("to", value);
    }

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            order = 6,
            description = "W, kW, MW, Wh, kWh or MWh, for readings whose table gives none.")
    void unit(String value) {
        given.put("unit", value);
    }

    @Option(
            names = "--quantity",
            paramLabel = "WHAT",
            order = 7,
            description = "demand, pv or net: what the readings are, in a table that has one kind or does not say.")
    void quantity(String value) {
        given.put("quantity", value);
    }

    @Option(
            names = "--dates",
            paramLabel = "ORDER",
            order = 8,
            description = "day-first or month-first, for dates such as 1/7/2011.")
    void dates(String value) {
        given.put("dates", value);
    }

    @Option(
            names = "--stamps",
            paramLabel = "WHICH",
            order = 9,
            description =
                    "start or end: which of its interval a table's time is (default: start, unless the header says).")
    void stamps(String value) {
        given.put("stamps", value);
    }

    @Option(
            names = "--fill",
            paramLabel = "HOW",
            order = 10,
            description = "zero, linear or nearest-day: fill gaps and report them, in place of refusing them.")
    void fill(String value) {
        given.put("fill", value);
    }

    @Option(
            names = "--duplicates",
            paramLabel = "WHICH",
            order = 11,
            description = "first or last: which of two readings for one time to keep, in place of refusing them.")
    void duplicates(String value) {
        given.put("duplicates", value);
    }

    @Override
    public Integer call() throws BadInputException, IOException {
        Profiles profiles =
                Profiles.read(files, UsageException.guard(this::options), warning -> terminal.warn(warning.toString()));
        for (String home : homes) {
            if (profiles.homes().stream().noneMatch(found -> found.name().equals(home))) {
                throw new UsageException(
                        "the files have no home " + Text.quoted(home) + ". Leave --home out to see which they have.");
            }
        }
        profiles.notes().forEach(terminal.err()::println);
        Path out = output.file;
        if (out == null) {
            print(profiles);
        } else {
            profiles.write(out, DIGITS);
        }
        Horizon horizon = profiles.horizon();
        terminal.err()
                .println(Text.count(profiles.homes().size(), "home", "homes") + ", " + CaseText.intervals(horizon)
                        + ": "
                        + Text.fixed(
                                horizon.intervalHours()
                                        * profiles.homes().stream()
                                                .mapToDouble(
                                                        home -> home.demandKw().sum())
                                                .sum(),
                                3)
                        + " kWh of demand and "
                        + Text.fixed(
                                horizon.intervalHours()
                                        * profiles.homes().stream()
                                                .mapToDouble(home -> home.pvKw().sum())
                                                .sum(),
                                3)
                        + " kWh of PV.");
        return Exit.DONE;
    }

    private void print(Profiles profiles) throws IOException {
        Writer buffer = new BufferedWriter(terminal.out(), 1 << 16);
        profiles.write(buffer, DIGITS);
        buffer.flush();
        if (terminal.out().checkError()) {
            throw new UsageException("the table could not all be written. Check the free space.");
        }
    }

    private ProfileOptions options() {
        ProfileOptions options = ProfileOptions.defaults();
        if (day.text != null && (given.containsKey("from") || given.containsKey("to"))) {
            throw new UsageException("--day is at odds with --from and --to. Keep one or the other.");
        } else if (day.text != null) {
            String date = DayOption.parse(day.text).toString();
            options = options.with("from", date).with("to", date);
        }
        for (Map.Entry<String, String> option : given.entrySet()) {
            options = options.with(option.getKey(), option.getValue());
        }
        options = mapping.applyTo(options);
        options = minutes == null ? options : options.withInterval(Duration.ofSeconds(Math.round(60 * minutes)));
        options = timeZone.name == null ? options : options.withTimeZone(timeZone.name);
        return homes.isEmpty() ? options : options.withHomes(Set.copyOf(homes));
    }
}

package org.fairfeeder.formats.profiles;

import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.meter.MeterReader;
import org.fairfeeder.formats.internal.meter.Plausibility;
import org.fairfeeder.formats.internal.meter.Request;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.text.Text;

/**
 * Each home's demand and PV, as mean powers over regular intervals.
 *
 * @param homes in the order that the files first name them
 * @param notes sentences on what each file was taken to be
 */
public record Profiles(Horizon horizon, List<HomeProfile> homes, List<String> notes) {
    /** One home or meter. What its files lack is 0. */
    public record HomeProfile(String name, Series demandKw, Series pvKw, Optional<Series> demandKvar) {}

    /** Copies the lists. */
    public Profiles {
        homes = List.copyOf(homes);
        notes = List.copyOf(notes);
    }

    /**
     * Reads NEM12 and Green Button files, Ausgrid's layout and long or wide tables, as text, zip archives or xlsx workbooks.
     *
     * @param warnings hears of what was filled or skipped, and of implausible values
     * @throws BadInputException with every problem found
     */
    public static Profiles read(List<Path> files, ProfileOptions options, Consumer<Notice> warnings)
            throws BadInputException {
        Notices notices = new Notices(files, warnings);
        Request request = options.request.copy();
        request.alone = files.size() == 1;
        MeterReader reader = new MeterReader(request, notices);
        files.forEach(file -> reader.read(file, request));
        Optional<MeterReader.Outcome> outcome = reader.finish();
        notices.requireNone();
        MeterReader.Outcome read = outcome.orElseThrow();
        Plausibility.check(read, true, notices);
        List<HomeProfile> homes = new ArrayList<>();
        Roll lacking = new Roll();
        read.meters().forEach((name, meter) -> {
            homes.add(new HomeProfile(
                    name, Series.of(meter.demandKw), Series.of(meter.pvKw), meter.demandKvar.map(Series::of)));
            if (!meter.hasDemand) {
                lacking.add(
                        meter.place,
                        name,
                        "a home has no readings of demand, which is written as 0",
                        "Add the file that has them");
            }
        });
        lacking.call(warnings);
        return new Profiles(read.horizon(), homes, reader.notes());
    }

    /**
     * Reads other profiles for a case's homes, such as forecasts, on its clock and at its interval.
     *
     * @return a case of those homes with those profiles, whose network and prices are only placeholders
     */
    public static Case readFor(Case homes, Path file, Consumer<Notice> warnings) throws BadInputException {
        ProfileOptions options =
                ProfileOptions.defaults().withInterval(homes.horizon().interval());
        Profiles read = read(
                List.of(file),
                homes.horizon()
                        .start()
                        .zone()
                        .map(zone -> options.withTimeZone(zone.getId()))
                        .orElse(options),
                warnings);
        Map<String, HomeProfile> named = read.homes.stream().collect(Collectors.toMap(HomeProfile::name, home -> home));
        Notices notices = new Notices(List.of(file), warnings);
        List<Home> found = new ArrayList<>();
        for (Home home : homes.homes()) {
            HomeProfile profile = named.get(home.name());
            if (profile == null) {
                notices.problem(
                        file,
                        0,
                        "home " + Text.quoted(home.name()) + " has no rows",
                        "Add them, under its name in homes.csv");
            } else {
                Home plain = Home.of(home.name(), home.bus(), profile.demandKw.toArray())
                        .withPv(home.inverterKva(), profile.pvKw.toArray())
                        .unconnected();
                found.add(profile.demandKvar
                        .map(kvar -> plain.withDemandKvar(kvar.toArray()))
                        .orElse(plain));
            }
        }
        notices.requireNone();
        return Case.of(
                homes.name(),
                Network.placeholder(homes.network().nominalVoltageV()),
                read.horizon,
                Tariff.flat(0, 0),
                found.toArray(Home[]::new));
    }

    /**
     * Writes them to a file, whole or not at all. It never replaces a file that differs.
     *
     * @throws BadInputException if the file cannot be written
     */
    public void write(Path file, int digits) throws BadInputException {
        OutputFolder.writeFile(file, existing -> false, out -> write(out, digits));
    }

    /** Writes them as a case's {@code profiles.csv}, to this many significant digits; 17 reads back exactly. */
    public void write(Writer out, int digits) {
        boolean reactive = homes.stream().anyMatch(home -> home.demandKvar.isPresent());
        DoubleFunction<String> text = value -> Text.plain(digits >= 17 ? value : Text.significant(value, digits));
        TableWriter table = new TableWriter(out, "time,home,demand_kw,pv_kw" + (reactive ? ",demand_kvar" : ""));
        for (int t = 0; t < horizon.count(); t++) {
            String time = horizon.time(t).toString();
            for (HomeProfile home : homes) {
                table.word(time)
                        .name(home.name)
                        .word(text.apply(home.demandKw.get(t)))
                        .word(text.apply(home.pvKw.get(t)));
                if (reactive) {
                    table.word(
                            home.demandKvar.isPresent()
                                    ? text.apply(home.demandKvar.get().get(t))
                                    : "");
                }
                table.endRow();
            }
        }
    }
}

package org.fairfeeder.formats.network;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.examples.Street;
import org.fairfeeder.examples.Uptake;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Curves;
import org.fairfeeder.text.Given;
import org.fairfeeder.text.Text;

/** What to add to a network file's own content. Immutable. A value out of range throws {@link IllegalArgumentException}. */
public final class ImportOptions {
    double pvShare;
    double pvKw = Examples.PV_KW;
    double batteryShare;
    Battery battery = Examples.BATTERY;
    Uptake uptake = Uptake.NONE;
    long seed = Examples.DEFAULT_SEED;
    Optional<String> curve = Optional.empty();
    Duration interval = Duration.ofMinutes(30);
    int firstDay = 1;
    int days = 1;
    boolean mediumVoltageLimits;

    private ImportOptions() {}

    /** The first day in half hours, with no PV or batteries but the file's own. */
    public static ImportOptions defaults() {
        return new ImportOptions();
    }

    private ImportOptions with(Consumer<ImportOptions> change) {
        ImportOptions copy = new ImportOptions();
        copy.pvShare = pvShare;
        copy.pvKw = pvKw;
        copy.batteryShare = batteryShare;
        copy.battery = battery;
        copy.uptake = uptake;
        copy.seed = seed;
        copy.curve = curve;
        copy.interval = interval;
        copy.firstDay = firstDay;
        copy.days = days;
        copy.mediumVoltageLimits = mediumVoltageLimits;
        change.accept(copy);
        return copy;
    }

    /** Adds PV of this size to homes chosen at random, until this share of all homes has some. */
    public ImportOptions withPv(double share, double kw) {
        return with(copy -> {
            copy.pvShare = Given.share("the share of homes with PV", share);
            copy.pvKw = Given.size("the kW of added PV", kw);
        });
    }

    /** Adds batteries of this size, to homes with PV first, until this share of all homes has one. They start 40% full. */
    public ImportOptions withBatteries(double share, double kwh, double kw) {
        return with(copy -> {
            copy.batteryShare = Given.share("the share of homes with a battery", share);
            copy.battery = Examples.battery(kwh, kw);
        });
    }

    /** Adds cars and hybrid inverters, and chooses the controlled homes, after any PV and batteries are added. */
    public ImportOptions withUptake(Uptake shares) {
        return with(copy -> copy.uptake = shares);
    }

    /**
     * Sets the random seed. It decides which homes get added equipment, and it generates the demand and the weather.
     */
    public ImportOptions withSeed(long chosen) {
        return with(copy -> copy.seed = chosen);
    }

    /** Gives every inverter one of {@link Curves#PRESETS}, in place of any curves in the file. */
    public ImportOptions withCurve(String preset) {
        String name = preset.toLowerCase(Locale.ROOT);
        if (!Curves.PRESETS.contains(name)) {
            throw new IllegalArgumentException("there is no curve " + Text.quoted(preset) + ". Choose one of "
                    + String.join(", ", Curves.PRESETS) + ".");
        }
        return with(copy -> copy.curve = Optional.of(name));
    }

    /** Chooses whether every bus at medium voltage gets voltage limits, even at a level that has no homes. */
    public ImportOptions withMediumVoltageLimits(boolean limited) {
        return with(copy -> copy.mediumVoltageLimits = limited);
    }

    /**
     * Sets the horizon.
     *
     * @param length of an interval: a whole number of minutes that divides a day
     * @param first the day of the file's shapes to start at, from 1
     * @param count of days, from 1 to 366
     */
    public ImportOptions withDays(Duration length, int first, int count) {
        Given.require("the first day", first, first >= 1 && first <= 36_600, "Give a day of the shapes, from 1");
        Street.horizon(Examples.FIRST_DAY, length, count);
        return with(copy -> {
            copy.interval = length;
            copy.firstDay = first;
            copy.days = count;
        });
    }
}

package org.fairfeeder.formats.profiles;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.meter.Request;
import org.fairfeeder.text.Text;

/** How to read meter files. Immutable. A value that is not allowed throws {@link IllegalArgumentException}. */
public final class ProfileOptions {
    final Request request;

    private ProfileOptions(Request request) {
        this.request = request;
    }

    /**
     * Returns the default options. They read the whole of each file at the longest interval in the files, and refuse
     * any gap or conflict.
     */
    public static ProfileOptions defaults() {
        return new ProfileOptions(new Request(new CommandLineDialect()));
    }

    private ProfileOptions changed(Consumer<Request> change) {
        Request copy = request.copy();
        try {
            change.accept(copy);
        } catch (Refusal refusal) {
            throw new IllegalArgumentException(refusal.problem + ". " + refusal.remedy + ".", refusal);
        }
        return new ProfileOptions(copy);
    }

    /**
     * Sets an option of the command {@code profiles}, with the same name and values: {@code from}, {@code to},
     * {@code unit}, {@code quantity}, {@code dates}, {@code stamps}, {@code fill} or {@code duplicates}. The options
     * for a table's mapping use their key names from a case: {@code time_column}, {@code home_column},
     * {@code cumulative} and {@code header_row}. Each of {@code demand_columns}, {@code pv_columns} and
     * {@code net_columns} adds one column to those already given.
     */
    public ProfileOptions with(String option, String value) {
        if (!Request.OF_FILE.contains(option) && !Request.OF_ALL.contains(option)) {
            throw new IllegalArgumentException("there is no option " + Text.quoted(option) + ".");
        }
        List<String> earlier = option.endsWith("_columns") ? request.columns(option) : List.of();
        return changed(copy -> copy.set(
                option, Stream.concat(earlier.stream(), Stream.of(value)).toList()));
    }

    /**
     * Sets the time zone. Times with no UTC offset are read as local times in this zone, and all the resulting times
     * are in this zone.
     */
    public ProfileOptions withTimeZone(String zone) {
        return changed(copy -> copy.zone = Optional.of(Request.zone(zone)));
    }

    /** Resamples to this interval, conserving energy. */
    public ProfileOptions withInterval(Duration interval) {
        if (interval.toSeconds() < 1
                || interval.toDays() > 366
                || !interval.equals(Duration.ofSeconds(interval.toSeconds()))) {
            throw new IllegalArgumentException("the interval is " + Text.minutes(interval.toSeconds())
                    + " minutes. Give whole seconds, from one to a year's.");
        }
        return changed(copy -> copy.interval = Optional.of(interval));
    }

    /** Keeps only the homes or meters of these names. */
    public ProfileOptions withHomes(Set<String> names) {
        return changed(copy -> copy.wanted = Set.copyOf(names)::contains);
    }
}

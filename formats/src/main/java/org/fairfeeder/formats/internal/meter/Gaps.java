package org.fairfeeder.formats.internal.meter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** Finds the times for which meters have no readings. A gap that all the meters share is reported as one problem. */
final class Gaps {
    private record Gap(int from, int until) {}

    private final Request request;
    private final Horizon horizon;
    private final int margin;

    /** For each gap, the meters that have it. Each meter has a notice that says what is missing and at which line. */
    private final Map<Gap, Map<String, Notice>> gaps = new LinkedHashMap<>();

    /** The channels passed to {@link #find} start {@code margin} intervals before the horizon. */
    Gaps(Request request, Horizon horizon, int margin) {
        this.request = request;
        this.horizon = horizon;
        this.margin = margin;
    }

    void report(int meters, Notices notices) {
        gaps.forEach((gap, lacking) -> {
            if (!request.isForValues()
                    && lacking.size() == meters
                    && lacking.size() > 1
                    && lacking.values().stream()
                            .allMatch(notice -> notice.cause().contains(" has no readings "))) {
                Notice first = lacking.values().iterator().next();
                notices.problem(
                        first.file(), first.line(), "gap in time: no home has readings" + span(gap), first.remedy());
            } else {
                lacking.values().forEach(notices::problem);
            }
        });
    }

    private String span(Gap gap) {
        return " from " + horizon.time(gap.from) + " until " + horizon.time(gap.until);
    }

    void find(String name, Map<Channel, Resampled> series) {
        List<Resampled> all = List.copyOf(series.values());
        for (int t = 0; t < horizon.count() && gaps.size() < Notices.MAX_PROBLEMS; t++) {
            int from = t;
            while (t < horizon.count() && lacks(all, margin + t)) {
                t++;
            }
            if (t > from) {
                List<Channel> lacking = series.keySet().stream()
                        .filter(channel -> Objects.requireNonNull(series.get(channel)).missing[margin + from] > 0)
                        .toList();
                Channel first = lacking.get(0);
                String what = lacking.size() == series.size()
                        ? "readings"
                        : first.register ? "readings of " + first.name : first.name;
                Gap gap = new Gap(from, t);
                Resampled blamed = Objects.requireNonNull(series.get(first));
                Place place = blamed.near(margin + from, first.first);
                String blank = !blamed.isBlank(margin + from)
                        ? ""
                        : first.register ? ", where they are blank or flagged as null" : ", where it is blank or NaN";
                gaps.computeIfAbsent(gap, unused -> new LinkedHashMap<>())
                        .put(
                                name,
                                place.notice(
                                        "gap in time: "
                                                + (request.source.isPresent()
                                                        ? name + " has no " + first.name
                                                        : name.isEmpty()
                                                                ? "there is no price"
                                                                : "home " + Text.quoted(name) + " has no " + what)
                                                + span(gap) + blank,
                                        remedy(gap, first)));
            }
        }
    }

    private static boolean lacks(List<Resampled> channels, int interval) {
        for (Resampled channel : channels) {
            if (channel.missing[interval] > 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the user asked for a day or more before the first reading or after the last. That suggests a wrong date,
     * so filling is not advised.
     */
    private boolean beyond(Gap gap, Channel channel) {
        boolean after =
                request.to.isPresent() && !horizon.time(gap.from).local().isBefore(channel.lastSeen);
        boolean before =
                request.from.isPresent() && !horizon.time(gap.until).local().isAfter(channel.firstSeen);
        return (after || before)
                && channel.firstSeen.isBefore(channel.lastSeen)
                && (gap.until - gap.from) * horizon.intervalHours() >= 23;
    }

    private String remedy(Gap gap, Channel channel) {
        if (request.get("fill").isEmpty() && beyond(gap, channel)) {
            return "The readings run from " + channel.firstSeen + " to " + channel.lastSeen
                    + "; choose times within those";
        } else if (!request.get("fill").isEmpty()) {
            return "There is nothing near to fill it from; "
                    + (request.source.isPresent() ? "add the rows" : "give " + request.give("fill", "zero"))
                    + ", or choose other times";
        }
        Optional<String> clocks = horizon.start().zone().isEmpty()
                        && (gap.until - gap.from) * horizon.interval().toSeconds() == 3600
                ? Zones.changingAt(horizon.time(gap.from).local(), true)
                : Optional.empty();
        return clocks.map(zones -> "If the clocks went forward, give " + request.give("time_zone", "ZONE") + zones
                        + ". Otherwise add them")
                .orElse("Add them, choose other times, or give " + request.give("fill", "linear"));
    }
}

package org.fairfeeder.formats.internal.meter;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** Puts every meter's channels on one horizon, and fills their gaps if asked to. */
final class Alignment {
    private final Store store;
    private final Request request;
    private final Horizon horizon;

    /** The horizon with a margin on each side, so that gaps can be filled from readings just outside it. */
    private final Horizon wide;

    private final int margin;
    private final Roll warnings = new Roll();

    private final Gaps gaps;
    private final Repeats repeats;
    private final List<String> filled = new ArrayList<>();
    private long superseded;

    Alignment(Store store, Request request, Horizon horizon) {
        this.store = store;
        this.request = request;
        this.horizon = horizon;
        margin = (int) (request.daysToFillFrom() * 86_400L / horizon.interval().toSeconds());
        wide = new Horizon(horizon.time(-margin), horizon.interval(), horizon.count() + 2 * margin);
        repeats = new Repeats(request, store);
        gaps = new Gaps(request, horizon, margin);
    }

    Map<String, Meter> meters() {
        Map<String, Meter> meters = new LinkedHashMap<>();
        store.meters.forEach((name, channels) -> meters.put(name, meter(name, channels.values())));
        repeats.report();
        if (!store.lostRows) {
            gaps.report(meters.size(), store.notices);
        }
        warnings.call(store.notices::warning);
        filled.forEach(text -> store.notices.warning(
                store.meters
                        .values()
                        .iterator()
                        .next()
                        .values()
                        .iterator()
                        .next()
                        .first
                        .file(),
                0,
                text,
                "Get the real readings if they matter"));
        if (superseded > 0) {
            store.notes.add(Text.count(superseded, "reading was", "readings were")
                    + " given more than once, and only the identical, revised or chosen one is used.");
        }
        return meters;
    }

    private long moment(LocalDateTime local) {
        return local.atZone(horizon.start().zone().orElse(ZoneOffset.UTC)).toEpochSecond();
    }

    private Meter meter(String name, Collection<Channel> all) {
        Meter meter = new Meter(all.iterator().next().first, horizon.count());
        // A column that is entirely blank means that the home does not have that channel.
        List<Channel> channels = all.stream()
                .filter(channel -> channel.quantity == Quantity.DEMAND
                        || channel.quantity == Quantity.PRICE
                        || channel.runs.isEmpty()
                        || channel.runs.stream()
                                .anyMatch(run ->
                                        Arrays.stream(run.value, 0, run.size).anyMatch(value -> !Double.isNaN(value))))
                .toList();
        for (Channel blank : all) {
            if (!channels.contains(blank) && blank.quantity == Quantity.PV && !request.withoutPv.test(name)) {
                warnings.add(
                        blank.first,
                        name,
                        "a home's column of PV is wholly blank, and is taken as 0",
                        "Nothing need be done if the home has no PV");
            } else if (!channels.contains(blank) && blank.quantity != Quantity.PV && !request.complete) {
                warnings.add(
                        blank.first,
                        name,
                        "a home's column of " + blank.quantity.label + " is wholly blank, and is not used",
                        "Nothing need be done if it was not measured");
            }
        }
        refuseDoubleCounting(name, channels);
        Map<Channel, Resampled> series = new LinkedHashMap<>();
        for (Channel channel : channels) {
            Resampled resampled = new Resampled(name, channel, wide, request, repeats);
            superseded += resampled.superseded;
            series.put(channel, resampled);
        }
        excuseRegisters(name, series);
        series.forEach((channel, resampled) -> {
            fill(name, channel, resampled);
            add(meter, channel.quantity, resampled);
            if (channel.quantity == Quantity.PV
                    && Arrays.stream(resampled.below).anyMatch(kw -> kw > 0)) {
                warnings.add(
                        channel.first,
                        name,
                        "a home's PV is slightly below 0 at times, and that is counted as demand",
                        "Nothing need be done if it is what the inverter draws at night");
            }
        });
        long nets = channels.stream()
                .filter(channel -> channel.quantity == Quantity.NET)
                .count();
        List<Resampled> pv = channels.stream()
                .filter(channel -> channel.quantity == Quantity.PV)
                .map(series::get)
                .toList();
        if (nets > 0 && nets + pv.size() > 1) {
            takeOutOfNet(meter, pv);
        }
        if (!store.lostRows) {
            gaps.find(name, series);
        }
        return meter;
    }

    /**
     * Reports energy that would be counted twice. Registers add up, and so do Ausgrid's general consumption (GC) and
     * controlled load (CL). But a register and a table's column for the same quantity and time hold the same energy.
     */
    private void refuseDoubleCounting(String name, List<Channel> channels) {
        for (Channel table : channels) {
            for (Channel other : channels) {
                boolean rival = other.quantity == Quantity.NET
                        ? table.quantity == Quantity.DEMAND
                        : other.register && !other.name.equals("CL") && other.quantity == table.quantity;
                if (!table.register
                        && rival
                        && !table.firstSeen.isAfter(other.lastSeen)
                        && other.firstSeen.isBefore(table.lastSeen)) {
                    store.notices.problem(table.first.notice(
                            "home " + Text.quoted(name) + " has " + table.quantity.label + " here, and also "
                                    + other.name + " in " + other.first.file().getFileName(),
                            "Keep one, or name the homes apart"));
                }
            }
        }
    }

    /**
     * Counts a register as 0 before it is fitted and after it is removed. This applies only while the meter has another
     * register of demand. Otherwise that time is a gap.
     */
    private void excuseRegisters(String name, Map<Channel, Resampled> series) {
        List<Channel> demand = series.keySet().stream()
                .filter(channel -> channel.quantity == Quantity.DEMAND)
                .toList();
        List<Channel> carriers = demand.isEmpty() ? List.copyOf(series.keySet()) : demand;
        if (series.keySet().stream().noneMatch(channel -> channel.register)) {
            return;
        }
        Channel first = carriers.stream()
                .min(Comparator.comparing(channel -> channel.register ? channel.firstSeen : LocalDateTime.MIN))
                .orElseThrow();
        long[] uncovered = new long[wide.count()];
        Arrays.setAll(
                uncovered,
                t -> carriers.stream()
                        .map(series::get)
                        .filter(Objects::nonNull)
                        .mapToLong(each -> each.missing[t])
                        .min()
                        .orElse(0));
        series.forEach((channel, resampled) -> {
            long from = moment(channel.firstSeen);
            long until = moment(channel.lastSeen);
            if (channel.register) {
                resampled.assumeZeroOutside(from, until);
            }
            if (channel.register
                    && series.size() > 1
                    && (from > moment(horizon.start().local())
                            || until < moment(horizon.time(horizon.count()).local()))) {
                warnings.add(
                        channel.first,
                        name + " " + channel.name,
                        "a channel starts late or ends early, and counts as 0 while it has no readings",
                        "Check that it was fitted or removed then, and is not just missing");
            }
        });
        Resampled blamed = Objects.requireNonNull(series.get(first));
        for (int t = 0; t < uncovered.length; t++) {
            int interval = t;
            if (carriers.stream().map(series::get).allMatch(each -> each != null && each.missing[interval] == 0)) {
                blamed.missing[t] = uncovered[t];
            }
        }
    }

    private void fill(String name, Channel channel, Resampled resampled) {
        int[] open = IntStream.range(margin, margin + horizon.count())
                .filter(t -> resampled.missing[t] > 0)
                .toArray();
        if (open.length > 0 && !request.get("fill").isEmpty()) {
            double before = Arrays.stream(open)
                    .mapToDouble(t -> resampled.above[t] + resampled.below[t])
                    .sum();
            Filling.fill(resampled, request.get("fill"), horizon.interval().toSeconds());
            double addedKwh = (Arrays.stream(open)
                                    .mapToDouble(t -> resampled.above[t] + resampled.below[t])
                                    .sum()
                            - before)
                    * horizon.intervalHours();
            if (Arrays.stream(open).allMatch(t -> resampled.missing[t] == 0)) {
                filled.add("filled " + Text.count(open.length, "interval", "intervals") + " of " + channel.name
                        + (name.isEmpty() ? "" : " for " + (request.isForValues() ? name : "home " + Text.quoted(name)))
                        + " between " + wide.time(open[0])
                        + " and " + wide.time(open[open.length - 1] + 1) + ", by " + request.get("fill")
                        + (name.isEmpty() || request.isForValues()
                                ? ""
                                : ", which adds " + Text.fixed(addedKwh, 3) + " kWh"));
            }
        }
    }

    private void add(Meter meter, Quantity quantity, Resampled resampled) {
        meter.hasDemand |= quantity == Quantity.DEMAND || quantity == Quantity.NET;
        meter.hasPv |= quantity == Quantity.PV || quantity == Quantity.NET;
        if (quantity == Quantity.REACTIVE && meter.demandKvar.isEmpty()) {
            meter.demandKvar = Optional.of(new double[horizon.count()]);
        }
        double[] kvar = meter.demandKvar.orElse(meter.demandKw);
        for (int t = 0; t < kvar.length; t++) {
            double above = resampled.above[margin + t];
            double below = resampled.below[margin + t];
            if (quantity == Quantity.REACTIVE || quantity == Quantity.PRICE) {
                kvar[t] += above - below;
            } else {
                meter.demandKw[t] += quantity == Quantity.PV ? below : above;
                meter.pvKw[t] += quantity == Quantity.PV ? above : below;
            }
        }
    }

    /**
     * Derives demand and PV for a meter that has net power. Net power already includes the PV, so net power is kept
     * unchanged and demand becomes net power plus PV.
     */
    private void takeOutOfNet(Meter meter, List<Resampled> arrays) {
        for (int t = 0; t < horizon.count(); t++) {
            double netKw = meter.demandKw[t] - meter.pvKw[t];
            double pvKw = 0;
            for (Resampled pv : arrays) {
                netKw = netKw + pv.above[margin + t] - pv.below[margin + t];
                pvKw += pv.above[margin + t];
            }
            meter.demandKw[t] = Math.max(0, netKw + pvKw);
            meter.pvKw[t] = meter.demandKw[t] - netKw;
        }
    }
}

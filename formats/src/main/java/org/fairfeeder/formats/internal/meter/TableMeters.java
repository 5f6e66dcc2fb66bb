package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.table.Sheet;
import org.jspecify.annotations.Nullable;

/** Finds each row's meter and its readings, while a table is read. */
final class TableMeters {
    private final Columns columns;
    private final Measures measures;

    /** By meter, then by kind of row and column. */
    private final Map<String, List<@Nullable Readings>> ofMeter = new LinkedHashMap<>();

    final List<Readings> all = new ArrayList<>();

    TableMeters(Columns columns, Measures measures) {
        this.columns = columns;
        this.measures = measures;
    }

    /** The name of a row's home, or of its supply and phase. It is empty if the row is to be skipped. */
    Optional<String> nameIn(Sheet.Line line, Place place) {
        return columns.request.source.isPresent()
                ? columns.request.source.get().nameIn(line, place, columns.store)
                : Optional.of(columns.home.index() < 0 ? "" : columns.home.nameIn(line));
    }

    /** The readings of a row's home, with a place for each of the columns. */
    List<@Nullable Readings> of(String home, Kinds.Kind kind, Place place) {
        List<@Nullable Readings> own = ofMeter.computeIfAbsent(home, unused -> new ArrayList<>());
        int first = kind.number() * measures.all.size();
        if (own.size() <= first || own.get(first) == null) {
            List<Readings> opened = measures.all.stream()
                    .map(measure -> open(home, measure, kind, place))
                    .toList();
            while (own.size() < first + opened.size()) {
                own.add(null);
            }
            for (int i = 0; i < opened.size(); i++) {
                own.set(first + i, opened.get(i));
            }
            all.addAll(opened);
        }
        return own;
    }

    private Readings open(String home, Measure measure, Kinds.Kind kind, Place place) {
        columns.store.requireRoomForChannels(all.size());
        String meter =
                (columns.home.index() < 0 && columns.request.source.isEmpty()) || measure.named ? measure.meter : home;
        Request request = columns.request;
        // If the table has only one identifier, the home may be named after the file. So the first identifier's
        // readings are also kept when the file's name is wanted.
        boolean wanted = request.wanted.test(meter)
                || (!columns.home.certain() && ofMeter.size() == 1 && request.wanted.test(measure.meter));
        Meaning meaning =
                (measure.is(Flow.REACTIVE) ? measure.meaning : kind.meaning().or(() -> measure.meaning)).orElseThrow();
        return new Readings(
                meter,
                measure,
                meaning,
                measures.unit(measure, kind),
                place,
                wanted ? Optional.of(columns.newRun(8)) : Optional.empty());
    }

    /** Whether the table has a column that tells its homes apart. */
    boolean areByRow() {
        return columns.request.source.isPresent()
                || (columns.home.index() >= 0 && (columns.home.certain() || ofMeter.size() > 1));
    }

    /** The name of the meter of some readings, once all the rows are known. */
    String name(Readings readings) {
        boolean asked =
                columns.request.wanted.test(readings.meter) && !columns.request.wanted.test(readings.measure.meter);
        return areByRow() || asked ? readings.meter : readings.measure.meter;
    }

    List<String> names() {
        return all.stream().map(this::name).distinct().toList();
    }

    /** Hands the readings to the store. A channel's registers become one run, in which those of the same time add up. */
    void store(boolean asRegisters) {
        Store store = columns.store;
        Map<Channel, List<Readings>> ofChannel = new LinkedHashMap<>();
        for (Readings readings : all) {
            Meaning meaning = readings.meaning;
            Channel channel = store.channel(
                    name(readings),
                    meaning.channel(),
                    meaning.quantity(),
                    asRegisters && meaning.channel().startsWith("CL"),
                    readings.first,
                    columns.request);
            if (channel != null && readings.run.isPresent()) {
                channel.see(readings.firstSeen, readings.lastSeen);
                ofChannel.computeIfAbsent(channel, unused -> new ArrayList<>()).add(readings);
            }
        }
        ofChannel.forEach((channel, parts) -> {
            boolean registers = parts.stream()
                            .map(part -> part.meaning.register())
                            .distinct()
                            .count()
                    > 1;
            Stream<Run> runs =
                    registers ? Stream.of(sum(parts)) : parts.stream().flatMap(part -> part.run.stream());
            runs.filter(run -> run.size > 0).forEach(channel.runs::add);
        });
    }

    /**
     * Adds up the registers of a channel at each time. If one register repeats a time, the repeat is kept as a second
     * reading so that it is reported later.
     */
    private Run sum(List<Readings> parts) {
        Run sum = columns.newRun(8);
        Map<Long, Integer> places = new HashMap<>();
        Map<String, Set<Long>> taken = new HashMap<>();
        for (Readings part : parts) {
            Run run = part.run.orElseThrow();
            Set<Long> own = taken.computeIfAbsent(part.meaning.register(), unused -> new HashSet<>());
            sum.seconds = run.seconds;
            for (int i = 0; i < run.size; i++) {
                double kw = run.value[i] * run.kwPerValue;
                Integer place = own.add(run.start[i]) ? places.putIfAbsent(run.start[i], sum.size) : null;
                if (place == null) {
                    sum.add(run.start[i], run.line[i], kw);
                } else if (!Double.isNaN(kw)) {
                    sum.value[place] = Double.isNaN(sum.value[place]) ? kw : sum.value[place] + kw;
                }
            }
        }
        return sum;
    }
}

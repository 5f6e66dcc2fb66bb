package org.fairfeeder.formats.internal.meter;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.TimeText;
import org.fairfeeder.text.Text;

/**
 * A Green Button file: NAESB's ESPI resources in an Atom feed. Its links say which reading type and usage point each
 * block of readings belongs to. They may come in any order, so the file is read twice.
 */
final class GreenButton {
    private static final int MAX_ENTRIES = 200_000;
    private static final Map<String, String> UNITS = Map.of("72", "Wh", "38", "W");
    private static final Map<String, Flow> DIRECTIONS = Map.of("1", Flow.IMPORT, "19", Flow.EXPORT, "4", Flow.NET);

    /** The accumulation behaviours of a register that keeps rising. */
    private static final Set<String> RUNNING = Set.of("1", "2", "3", "9");

    /** One resource of the feed, with the first value of each of its elements. */
    private static final class Entry {
        final Map<String, String> values = new HashMap<>();
        final List<String> related = new ArrayList<>();
        String kind = "";
        String self = "";
        String up = "";
        long line;

        /**
         * Whether any reading is lower than the previous one. If so, the readings are not running totals, although some
         * utilities label the energy of each interval that way.
         */
        boolean fell;

        String get(String element, String otherwise) {
            return values.getOrDefault(element, otherwise);
        }

        /**
         * Whether another resource belongs to this one. It does if its address is under this resource's address, or
         * under one of this resource's related links.
         */
        boolean holds(Entry other) {
            return Stream.concat(Stream.of(self), related.stream())
                    .anyMatch(link -> !link.isEmpty()
                            && (other.self.startsWith(link + "/")
                                    || other.up.equals(link)
                                    || other.up.startsWith(link + "/")));
        }
    }

    /** What a block's readings are. */
    private record Target(String meter, Flow flow, String unit, double scale) {}

    private final Sheet sheet;
    private final Request request;
    private final Store store;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Entry, Target> targets = new LinkedHashMap<>();
    private final Map<List<Object>, Run> runs = new HashMap<>();
    private final Set<String> skipped = new TreeSet<>();
    private final Map<String, List<Entry>> ofKind = new HashMap<>();

    GreenButton(Sheet sheet, Request request, Store store) {
        this.sheet = sheet;
        this.request = request;
        this.store = store;
    }

    void read() {
        if (request.isForValues()) {
            throw new Refusal(
                    request.value() + "s are not read from XML",
                    "Give a table of times and " + request.value() + "s, as CSV or xlsx");
        }
        XmlWalk.over(sheet, new Listing());
        entries.forEach(entry ->
                ofKind.computeIfAbsent(entry.kind, unused -> new ArrayList<>()).add(entry));
        if (all("IntervalBlock").isEmpty()) {
            throw new Refusal(
                    "this is XML with no IntervalBlock, and Green Button is the only XML that is read",
                    "Give a Green Button file, or a table");
        }
        Entry type = null;
        for (Entry entry : entries) {
            type = entry.kind.equals("ReadingType") ? entry : type;
            if (entry.kind.equals("IntervalBlock") && entry.values.containsKey("value")) {
                aim(entry, Optional.ofNullable(type));
            }
        }
        keepFinest();
        if (targets.isEmpty()) {
            throw new Refusal(
                    "there are no readings of electricity by interval"
                            + (skipped.isEmpty() ? "" : ", but only " + String.join(", ", skipped)),
                    "Give the file of the electricity meter");
        }
        all("LocalTimeParameters").stream()
                .map(entry -> entry.get("tzOffset", ""))
                .filter(offset -> offset.matches("-?[1-5]?\\d{1,4}"))
                .findFirst()
                .ifPresent(offset ->
                        store.clock.standardOffset = Optional.of(ZoneOffset.ofTotalSeconds(Integer.parseInt(offset))));
        XmlWalk.over(sheet, new Reading());
        store.note(
                sheet,
                "Green Button, "
                        + Text.count(
                                targets.values().stream()
                                        .map(Target::meter)
                                        .distinct()
                                        .count(),
                                "home",
                                "homes") + ", "
                        + targets.values().stream()
                                .map(target -> target.flow.words + " in " + target.unit)
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + (skipped.isEmpty() ? "" : "; not used: " + String.join(", ", skipped)));
    }

    private List<Entry> all(String kind) {
        return ofKind.getOrDefault(kind, List.of());
    }

    /**
     * Finds the meter, flow and unit of a block of readings. If no link gives its reading type, the file's only reading
     * type is used. If there are several, a block without links takes the last type before it.
     */
    private void aim(Entry block, Optional<Entry> typeBefore) {
        List<Entry> types = all("ReadingType");
        Optional<Entry> reading =
                all("MeterReading").stream().filter(each -> each.holds(block)).findFirst();
        Entry type = reading.flatMap(owner -> types.stream()
                        .filter(each -> owner.related.contains(each.self) || owner.holds(each))
                        .findFirst())
                .or(() -> types.size() == 1
                        ? Optional.of(types.get(0))
                        : block.self.isEmpty() && block.up.isEmpty() ? typeBefore : Optional.empty())
                .orElseThrow(() -> new Refusal(
                        "the readings on line " + block.line + " have no ReadingType, so their unit is unknown",
                        "Download the whole file again"));
        List<Entry> points = all("UsagePoint");
        Optional<Entry> point = points.size() == 1
                ? Optional.of(points.get(0))
                : points.stream()
                        .filter(each -> each.holds(reading.orElse(block)))
                        .findFirst();
        String unit = UNITS.get(type.get("uom", ""));
        Flow flow = DIRECTIONS.get(type.get("flowDirection", "1"));
        String power = type.get("powerOfTenMultiplier", "0");
        if (!point.map(GreenButton::isElectric).orElse(true)
                || !type.get("commodity", "1").matches("[012]")) {
            skipped.add("gas or water");
        } else if (unit == null || flow == null || !power.matches("-?\\d")) {
            skipped.add("readings with uom " + Text.quoted(type.get("uom", "")) + " and flowDirection "
                    + Text.quoted(type.get("flowDirection", "1")));
        } else if (RUNNING.contains(type.get("accumulationBehaviour", "4")) && !block.fell) {
            skipped.add("running totals");
        } else {
            List<Entry> homes = points.stream().filter(GreenButton::isElectric).toList();
            String name = Layouts.stem(sheet)
                    + (homes.size() > 1
                            ? "-"
                                    + point.map(each -> each.self.replaceFirst(".*/", ""))
                                            .orElse("")
                            : "");
            targets.put(block, new Target(name, flow, unit, Math.pow(10, Integer.parseInt(power))));
        }
    }

    private static boolean isElectric(Entry point) {
        return point.get("kind", "0").equals("0");
    }

    /**
     * Drops blocks that repeat the same energy. A file may give it again as daily or monthly totals, or as net power.
     */
    private void keepFinest() {
        ToLongFunction<Entry> seconds = block -> (long) Decimals.plain(block.get("timePeriod duration", "0"));
        Map<List<Object>, Long> finest = new HashMap<>();
        targets.forEach((block, target) ->
                finest.merge(List.of(target.meter, target.flow), seconds.applyAsLong(block), Math::min));
        boolean dropped = targets.entrySet().removeIf(each -> {
            String meter = each.getValue().meter;
            boolean coarse = seconds.applyAsLong(each.getKey()) >= 23 * 3600
                    && finest.getOrDefault(List.of(meter, each.getValue().flow), 0L) < 23 * 3600;
            return coarse
                    || (each.getValue().flow == Flow.NET
                            && finest.containsKey(List.of(meter, Flow.IMPORT))
                            && finest.containsKey(List.of(meter, Flow.EXPORT)));
        });
        if (dropped) {
            skipped.add("totals of the same energy");
        }
    }

    /** The first pass over the file, which lists the resources and their links. */
    private final class Listing implements XmlWalk.Visitor {
        private double lastValue = Double.NaN;

        private Entry current() {
            return entries.get(entries.size() - 1);
        }

        @Override
        public void start(String name, String parent, UnaryOperator<String> attribute, long line) {
            if (entries.isEmpty() || name.equals("entry")) {
                if (entries.size() >= MAX_ENTRIES) {
                    throw store.tooMuch(MAX_ENTRIES + " entries in one Green Button file");
                }
                entries.add(new Entry());
                lastValue = Double.NaN;
            }
            if (parent.equals("content")) {
                current().kind = name;
                current().line = line;
            } else if (name.equals("link") && current().related.size() < 100) {
                String address = attribute.apply("href");
                switch (attribute.apply("rel")) {
                    case "self" -> current().self = address;
                    case "up" -> current().up = address;
                    default -> current().related.add(address);
                }
            }
        }

        @Override
        public void end(String name, String parent, String text, long line) {
            if (name.equals("value") && parent.equals("IntervalReading")) {
                double value = Decimals.plain(text);
                current().fell |= value < lastValue;
                lastValue = value;
            }
            if (!text.isEmpty() && current().values.size() < 100) {
                current().values.putIfAbsent(parent.equals("timePeriod") ? parent + " " + name : name, text);
            }
        }
    }

    /** The second pass over the file, which stores the readings. */
    private final class Reading implements XmlWalk.Visitor {
        private final Map<String, String> reading = new HashMap<>();
        private int entry = -1;

        @Override
        public void start(String name, String parent, UnaryOperator<String> attribute, long line) {
            entry += entry < 0 || name.equals("entry") ? 1 : 0;
            if (name.equals("IntervalReading")) {
                reading.clear();
            }
        }

        @Override
        public void end(String name, String parent, String text, long line) {
            Target target = targets.get(entries.get(entry));
            if (parent.equals("timePeriod") || parent.equals("IntervalReading")) {
                reading.put(name, text);
            } else if (name.equals("IntervalReading")
                    && target != null
                    && !store.full
                    && !store.notices.full(sheet.file)) {
                Place place = new Place(sheet.file, line);
                store.row(place, () -> add(target, place));
            }
        }

        private long whole(String element, long least, long most) {
            String text = reading.getOrDefault(element, "");
            if (!text.matches("-?\\d{1,15}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
                throw new Refusal(
                        "the reading's " + element + " is " + (text.isEmpty() ? "missing" : Text.quoted(text)),
                        "Give a whole number from " + least + " to " + most);
            }
            return Long.parseLong(text);
        }

        private void add(Target target, Place place) {
            long seconds = whole("duration", 1, 366 * 86_400);
            TimeText.Stamp stamp = new TimeText.Stamp(
                    LocalDateTime.ofEpochSecond(whole("start", 0, 7_000_000_000L), 0, ZoneOffset.UTC),
                    Optional.of(ZoneOffset.UTC));
            long value = whole("value", target.flow == Flow.IMPORT ? 0 : -1_000_000_000_000L, 1_000_000_000_000L);
            Quantity quantity = target.flow.quantity;
            Channel channel = store.channel(target.meter, quantity.label, quantity, false, place, request);
            LocalDateTime local = store.clock.local(stamp);
            if (channel != null) {
                channel.see(local, local.plusSeconds(seconds));
            }
            if (channel != null && request.isNear(local)) {
                store.count(1);
                Run run = runs.computeIfAbsent(List.of(target, seconds), unused -> newRun(channel, target, seconds));
                // Some utilities write export as negative.
                run.add(store.clock.moments(stamp, Optional.empty(), place)[0], place.line(), (double)
                        (target.flow == Flow.EXPORT ? Math.abs(value) : value));
            }
        }

        private Run newRun(Channel channel, Target target, long seconds) {
            Run run = new Run(sheet.file, 8);
            run.seconds = seconds;
            run.kwPerValue = target.scale * Quantity.kwPer(target.unit, seconds);
            channel.runs.add(run);
            return run;
        }
    }
}

package org.fairfeeder.formats.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.model.Connection;

/**
 * Sorts the equipment on the two legs of one bus into split-phase services.
 *
 * <p>A file does not say which loads belong to one customer. So each load on one leg is paired with a load on the
 * other, by name or else in the file's order. A load that remains, such as a 240 V appliance, joins the only service of
 * its bus. If the bus has several services, it joins the one that its name shares the longest start with.
 */
final class Services {
    /** Equipment, and how it is connected. */
    record Wired(Equipment equipment, Connection connection) {}

    /** Where a word or a number of a name ends. */
    private static final Pattern WORD_END = Pattern.compile("(?<=\\p{L})(?!\\p{L})|(?<=\\d)(?!\\d)");

    private Services() {}

    /** The connection across both legs. */
    static Connection across(NoLoadVoltages.Legs legs) {
        return new Connection(List.of(legs.first(), legs.second()), OptionalInt.empty(), true);
    }

    /**
     * Returns the equipment in groups. A group of several is one service.
     *
     * @param all equipment of one role, which is connected to nothing but the legs and the neutral
     * @param joining whether what is not paired may join a service
     */
    static List<List<Wired>> of(List<Wired> all, NoLoadVoltages.Legs legs, boolean joining) {
        List<List<Wired>> services = new ArrayList<>();
        Set<Wired> rest = new LinkedHashSet<>(all);
        pair(rest, legs, each -> stem(each.equipment().name), services);
        pair(rest, legs, each -> "", services);
        List<Wired> onBoth = all.stream()
                .filter(each -> each.connection().phases().size() == 2)
                .toList();
        boolean onlyOne = services.isEmpty() && onBoth.size() == 1;
        for (Wired each : onBoth) {
            if (onlyOne || !each.connection().delta()) {
                rest.remove(each);
                services.add(new ArrayList<>(List.of(each)));
            }
        }
        if (joining && services.size() == 1) {
            services.get(0).addAll(rest);
            rest.clear();
        } else if (joining) {
            joinByName(rest, services);
        }
        rest.forEach(each -> services.add(List.of(each)));
        return services;
    }

    /** Moves pairs from {@code rest} to the services. The two of a pair are on different legs and have the same key. */
    private static void pair(
            Set<Wired> rest, NoLoadVoltages.Legs legs, Function<Wired, String> key, List<List<Wired>> services) {
        Map<String, Deque<Wired>> seconds = on(legs.second(), rest).stream()
                .collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayDeque::new)));
        for (Wired first : on(legs.first(), rest)) {
            Wired second =
                    seconds.getOrDefault(key.apply(first), new ArrayDeque<>(0)).poll();
            if (second != null) {
                services.add(new ArrayList<>(List.of(first, second)));
                rest.remove(first);
                rest.remove(second);
            }
        }
    }

    private static List<Wired> on(int leg, Set<Wired> all) {
        return all.stream()
                .filter(each -> each.connection().phases().equals(List.of(leg)))
                .toList();
    }

    private static void joinByName(Set<Wired> rest, List<List<Wired>> services) {
        Map<String, List<List<Wired>>> byStart = new HashMap<>();
        for (List<Wired> service : services) {
            starts(name(service.stream().map(Wired::equipment).toList()))
                    .forEach(start -> byStart.computeIfAbsent(start, unused -> new ArrayList<>())
                            .add(service));
        }
        for (Wired each : List.copyOf(rest)) {
            List<List<Wired>> nearest = List.of();
            for (String start : starts(each.equipment().name)) {
                nearest = byStart.getOrDefault(start, nearest);
            }
            if (nearest.size() == 1) {
                nearest.get(0).add(each);
                rest.remove(each);
            }
        }
    }

    /** The starts of a name that end with a whole word or number, shortest first. */
    private static List<String> starts(String name) {
        return WORD_END.matcher(name)
                .results()
                .limit(20)
                .map(end -> name.substring(0, end.start()))
                .toList();
    }

    /**
     * Names a service. If its first two names differ only in a last letter or digit, that is taken to mark the leg, and
     * is dropped. Otherwise the service has the first name.
     */
    static String name(List<Equipment> service) {
        String first = service.get(0).name;
        String stem = stem(first);
        String name = stem.replaceFirst("[-_. ]$", "");
        return service.size() > 1 && stem.equals(stem(service.get(1).name)) && !name.isBlank() ? name : first;
    }

    /** A name without its last letter or digit. A number of several digits is kept whole. */
    private static String stem(String name) {
        return name.replaceFirst("(\\p{L}|(?<!\\d)\\d)$", "");
    }
}

package org.fairfeeder.live;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.model.Horizon;

/** Every schedule that a home may still be following: the one that it last said it holds, and any issued since. */
final class Issued {
    private final Optional<StateFile> file;
    private final Map<String, List<Schedule>> ofHome = new LinkedHashMap<>();

    Issued(Optional<Path> folder) {
        file = folder.map(path -> new StateFile(path.resolve("issued.jsonl")));
        file.ifPresent(saved -> saved.read(Schedule::of).forEach(this::add));
    }

    private void add(Schedule schedule) {
        ofHome.computeIfAbsent(schedule.home(), unused -> new ArrayList<>()).add(schedule);
    }

    /** Saves new schedules, and forgets those that have run out or that their home has gone past. */
    synchronized void add(List<Schedule> schedules, Map<String, Long> holds, Instant now) {
        ofHome.forEach((home, known) -> known.removeIf(schedule -> schedule.round() < holds.getOrDefault(home, 0L)
                || schedule.indexAt(now) >= schedule.horizon().count()));
        schedules.forEach(this::add);
        ofHome.values().removeIf(List::isEmpty);
        file.ifPresent(saved -> saved.write(ofHome.values().stream()
                .flatMap(List::stream)
                .map(schedule -> schedule.draft().bytes())
                .toList()));
    }

    synchronized List<Schedule> latest() {
        return ofHome.values().stream()
                .map(known -> known.get(known.size() - 1))
                .toList();
    }

    /** The highest limit that a home may have in any part of one interval; 0 if it has no schedule then. */
    synchronized double mostExportKw(String home, Horizon interval) {
        double mostKw = 0;
        for (Schedule schedule : ofHome.getOrDefault(home, List.of())) {
            long last = schedule.indexAt(interval.time(1).instant().minusSeconds(1));
            for (long t = Math.max(0, schedule.indexAt(interval.start().instant())); t <= last; t++) {
                mostKw = Math.max(
                        mostKw,
                        t < schedule.horizon().count()
                                ? schedule.exportLimitKw().get((int) t)
                                : schedule.fallbackKw());
            }
        }
        return mostKw;
    }
}

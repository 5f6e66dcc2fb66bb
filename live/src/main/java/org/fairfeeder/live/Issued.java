package org.fairfeeder.live;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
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

    /**
     * Saves new schedules, and forgets those that their home has gone past. One that has run out is kept while no later one is
     * known to be held, for its fallback limit, unless a later one has the same. If saving fails, nothing changes.
     */
    synchronized void add(List<Schedule> schedules, Map<String, Long> holds, Instant now) {
        List<Schedule> kept = new ArrayList<>();
        ofHome.forEach((home, known) -> known.stream()
                .filter(schedule -> known.stream()
                        .noneMatch(later -> later.round() > schedule.round()
                                && later.indexAt(now) >= 0
                                && (later.round() <= holds.getOrDefault(home, 0L)
                                        || (schedule.indexAt(now)
                                                        >= schedule.horizon().count()
                                                && later.fallbackKw() >= schedule.fallbackKw()))))
                .forEach(kept::add));
        kept.addAll(schedules);
        file.ifPresent(saved -> saved.write(
                kept.stream().map(schedule -> schedule.draft().bytes()).toList()));
        ofHome.clear();
        kept.forEach(this::add);
    }

    synchronized List<Schedule> latest() {
        return ofHome.values().stream()
                .map(known -> known.get(known.size() - 1))
                .toList();
    }

    /** The export limits, or else the net powers, that a home may be following in any part of one interval. */
    synchronized DoubleSummaryStatistics over(String home, Horizon interval, boolean limits) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (Schedule schedule : ofHome.getOrDefault(home, List.of())) {
            long last = schedule.indexAt(interval.time(1).instant().minusSeconds(1));
            for (long t = Math.max(0, schedule.indexAt(interval.start().instant())); t <= last; t++) {
                if (t < schedule.horizon().count()) {
                    values.accept((limits ? schedule.exportLimitKw() : schedule.netKw()).get((int) t));
                } else if (limits) {
                    values.accept(schedule.fallbackKw());
                }
            }
        }
        return values;
    }
}

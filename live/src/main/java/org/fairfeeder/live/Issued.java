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

/**
 * Every schedule that a home may still be following. These are the schedule that the home last reported holding, and
 * all the schedules issued to the home since then.
 */
final class Issued {
    private final Optional<StateFile> file;
    private final Map<String, List<Schedule>> ofHome = new LinkedHashMap<>();

    Issued(Optional<Path> folder) {
        file = folder.map(path -> new StateFile(path.resolve("issued.jsonl")));
        file.ifPresent(saved ->
                saved.read(lines -> lines.stream().map(Schedule::of).toList()).forEach(this::add));
    }

    private void add(Schedule schedule) {
        ofHome.computeIfAbsent(schedule.home(), unused -> new ArrayList<>()).add(schedule);
    }

    /**
     * Saves new schedules, and forgets old schedules that no longer matter. If saving fails, nothing changes.
     *
     * <p>An old schedule is forgotten when the home is known to hold a later schedule that has begun. Until then, even
     * a schedule that has ended is kept, because the home may still use its fallback limit. However, an ended schedule
     * is also forgotten if a later schedule has begun whose fallback limit is at least as high.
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

    synchronized Optional<Schedule> latestOf(String home) {
        return Optional.ofNullable(ofHome.get(home)).map(known -> known.get(known.size() - 1));
    }

    /**
     * Summarises the values in kW from all the schedules that a home may be following in any part of one interval.
     *
     * @param limits true for the export limits, or false for the net powers. After a schedule has ended, its fallback
     *     limit counts as its export limit
     */
    synchronized DoubleSummaryStatistics over(String home, Horizon interval, boolean limits) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (Schedule schedule : ofHome.getOrDefault(home, List.of())) {
            long last = schedule.indexAt(interval.time(1).instant().minusSeconds(1));
            for (long t = Math.max(0, schedule.indexAt(interval.start().instant())); t <= last; t++) {
                if (t < schedule.horizon().count()) {
                    values.accept((limits ? schedule.exportLimitKw() : schedule.netKw()).get((int) t));
                    if (!limits && schedule.envelope().isPresent()) {
                        values.accept(schedule.envelope().get().importLimitKw().get((int) t));
                    }
                } else if (limits) {
                    values.accept(schedule.fallbackKw());
                }
            }
        }
        return values;
    }
}

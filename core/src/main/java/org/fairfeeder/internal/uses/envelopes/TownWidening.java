package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.internal.network.TownPlan;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * Widens the envelopes of a town, in all its local areas at once.
 *
 * <p>Every area moves the voltage of the trunk a little. So if the weakest area stopped first, as in {@link Widening}, any
 * further growth elsewhere would break its limit, and it would stop the whole town. Here each sharing group has its own place on
 * the path through the steps. It moves back while a limit of its own area is broken, and forward otherwise. The trunk's limits
 * set one ceiling for all the groups. One power flow at each corner serves every area.
 */
final class TownWidening {
    private static final int ROUNDS = 36;

    /** The first retreat from a place that is not safe, in steps. Each further retreat is twice as long. */
    private static final double FIRST_RETREAT = 1.0 / 1024;

    /** A place on the path, which seeks the edge of safety. Its stride halves when it turns, and grows when it keeps on. */
    private static final class Walker {
        double place;
        double stride = 1;
        int run;

        /** The limit that last sent it back. */
        Optional<Reading> bound = Optional.empty();

        /** The excess of the worst limit that is broken now, or 0. */
        double excess;

        void move(double top) {
            int direction = excess > 0 ? -1 : 1;
            boolean turns = run * direction < 0;
            run = turns ? direction : run + direction;
            stride = Math.min(1, turns ? stride / 2 : Math.abs(run) > 2 ? 1.5 * stride : stride);
            place = Numbers.clamp(place + direction * stride, 0, top);
        }
    }

    private final Corners corners;
    private final Register register;
    private final ClockTime time;
    private final TownPlan plan;
    private final List<List<Growth>> steps = new ArrayList<>();
    private final List<Walker> groups;
    private final Walker ceiling = new Walker();

    /** By area, the sharing groups that have controlled homes in it. */
    private final List<int[]> groupsOfArea;

    TownWidening(Corners corners, Register register, ClockTime time) {
        this.corners = corners;
        this.register = register;
        this.time = time;
        plan = register.grid.townPlan();
        groups = register.groupNames.stream().map(name -> new Walker()).toList();
        groupsOfArea = plan.areas.stream()
                .map(area -> Arrays.stream(area.homes)
                        .filter(h -> register.controlled[h])
                        .map(h -> register.group[h])
                        .distinct()
                        .toArray())
                .toList();
    }

    /** Adds a step to the path. The limits move to its end, where the next step starts. */
    void add(List<Growth> step) {
        steps.add(step);
        step.forEach(growth -> growth.moveTo(1));
    }

    /** Sets the limits. The start of the path must be safe. */
    void widen(List<Side> sides) {
        ceiling.place = steps.size();
        for (int round = 0; round < ROUNDS; round++) {
            holds();
            ceiling.move(steps.size());
            groups.forEach(group -> group.move(Math.min(steps.size(), ceiling.place + group.stride)));
        }
        for (double retreat = FIRST_RETREAT; !holds() && ceiling.place > 0; retreat *= 2) {
            for (Walker group : groups) {
                group.place =
                        group.excess > 0 ? Math.max(0, Math.min(group.place, ceiling.place) - retreat) : group.place;
            }
            ceiling.place = ceiling.excess > 0 ? Math.max(0, ceiling.place - retreat) : ceiling.place;
        }
        for (int g = 0; g < groups.size(); g++) {
            Walker group = groups.get(g);
            for (Side side : sides) {
                side.bounds.set(
                        g,
                        group.place < ceiling.place
                                ? group.bound.or(() -> ceiling.bound)
                                : ceiling.bound.or(() -> group.bound));
            }
        }
    }

    /** Moves the limits to the walkers' places. Returns whether every corner holds, and blames the walkers if not. */
    private boolean holds() {
        for (int h = 0; h < register.homes(); h++) {
            double place = Math.min(ceiling.place, groups.get(register.group[h]).place);
            int step = Math.min(steps.size() - 1, (int) place);
            for (Growth growth : steps.get(step)) {
                growth.side.limitKw[h] = Numbers.wholeWatts(growth.limitAt(h, place - step));
            }
        }
        groups.forEach(group -> group.excess = 0);
        ceiling.excess = 0;
        boolean holds = true;
        for (CornerSearch.Finding corner : corners.known()) {
            CornerSearch.Finding found = corner.foundBy().at(corner.corner());
            if (found.excess() > 0) {
                holds = false;
                found.foundBy().noteBinding(found.corner());
                blame(found);
            }
        }
        return holds;
    }

    private void blame(CornerSearch.Finding found) {
        if (found.limit() < 0) {
            ceiling.excess = Double.POSITIVE_INFINITY;
            return;
        }
        CornerFlow solved = found.foundBy().cornerFlow;
        for (int limit = 0; limit < plan.areaOfLimit.length; limit++) {
            double excess = solved.flow.excess(limit);
            if (excess > 0 && !register.grid.limits().get(limit).fixed()) {
                for (Walker walker : answerable(plan.areaOfLimit[limit])) {
                    if (excess > walker.excess) {
                        walker.excess = excess;
                        walker.bound = Optional.of(solved.reading(limit, time));
                    }
                }
            }
        }
    }

    /** The walkers that must move back for a limit. If its own area has nothing left to give up, the whole town must. */
    private List<Walker> answerable(int area) {
        List<Walker> local = area == TownPlan.TRUNK
                ? List.of()
                : Arrays.stream(groupsOfArea.get(area))
                        .mapToObj(groups::get)
                        .filter(group -> group.place > 0)
                        .toList();
        return local.isEmpty() ? List.of(ceiling) : local;
    }
}

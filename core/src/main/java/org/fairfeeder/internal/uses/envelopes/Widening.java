package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * Takes one step in widening the envelopes, as far as some corners allow.
 *
 * <p>Each corner is solved at the start of the step, and the gradient of its tightest limit says where that limit would bind. The
 * earliest such point is found exactly, by Newton's method within a bracket. The groups that press on that limit stop, and the others go on.
 */
final class Widening {
    /** The progress is found to within this, or until the limit's excess is between {@link #NEAR} and 0. */
    private static final double RESOLUTION = 1.0 / 4096;

    private static final double NEAR = -0.1;
    private static final int MOST_TRIALS = 24;

    /** In one step, growth may stop at a binding limit this many times. After that, all sharing groups stop growing. */
    private static final int MOST_STOPS = 60;

    /** A sharing group stops at a binding limit if its effect on that limit is at least this share of the largest effect of any group. */
    private static final double MATERIAL = 0.2;

    /** A corner's tightest limit to first order, about the limits at which it was solved. */
    private final class Model {
        final CornerSearch.Finding finding;
        final Optional<Reading> reading;

        /** By growth and then home. */
        final double[][] perKw;

        final double[][] atKw;

        /** The corner must be the last one that its search has solved. */
        Model(CornerSearch.Finding finding) {
            this.finding = finding;
            reading = finding.limit() < 0
                    ? Optional.empty()
                    : Optional.of(finding.foundBy().cornerFlow.reading(finding.limit(), time));
            perKw = new double[growths.size()][register.homes()];
            atKw = growths.stream().map(growth -> growth.side.limitKw.clone()).toArray(double[][]::new);
            if (finding.limit() >= 0) {
                Sensitivity sensitivity = new Sensitivity(finding.foundBy().cornerFlow, finding.limit());
                for (int i = 0; i < perKw.length; i++) {
                    for (int h : growths.get(i).growing) {
                        perKw[i][h] = ranges.effectPerKw(
                                sensitivity, h, finding.corner().get(h), growths.get(i).side.export);
                    }
                }
            }
        }

        double excessAt(double progress) {
            double excess = finding.excess();
            for (int i = 0; i < perKw.length; i++) {
                Growth growth = growths.get(i);
                for (int h : growth.growing) {
                    excess += perKw[i][h] == 0 ? 0 : perKw[i][h] * (growth.limitAt(h, progress) - atKw[i][h]);
                }
            }
            return excess;
        }

        /** Where the limit would just hold, between two points. */
        double crossing(double from, double to) {
            if (finding.excess() <= 0 && excessAt(to) <= excessAt(from)) {
                return to;
            }
            double low = from;
            double high = to;
            while (high - low > RESOLUTION / 4) {
                double middle = (low + high) / 2;
                if (excessAt(middle) > NEAR / 2) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            return low;
        }
    }

    private final Corners corners;
    private final EnvelopeRanges ranges;
    private final Register register;
    private final ClockTime time;
    private List<Growth> growths = List.of();

    Widening(Corners corners, EnvelopeRanges ranges, Register register, ClockTime time) {
        this.corners = corners;
        this.ranges = ranges;
        this.register = register;
        this.time = time;
    }

    void widen(List<Growth> given) {
        growths = given.stream().filter(growth -> growth.growing.length > 0).toList();
        if (growths.isEmpty()) {
            return;
        }

        moveTo(0);
        List<Model> broken = new ArrayList<>();
        for (CornerSearch.Finding corner : corners.known()) {
            broken.add(new Model(solve(corner)));
        }
        double progress = 0;
        for (int stops = 0; !broken.isEmpty() && progress < 1 && stops < MOST_STOPS; stops++) {
            progress = advance(broken, progress);
        }
    }

    private void moveTo(double progress) {
        growths.forEach(growth -> growth.moveTo(progress));
    }

    private static CornerSearch.Finding solve(CornerSearch.Finding corner) {
        return corner.foundBy().at(corner.corner());
    }

    /**
     * Widens until a limit binds, and stops the groups that press on it. Returns the progress reached, or 1 if no group can grow further.
     * The corners are taken in the order in which their models expect them to bind. So each of the others usually needs one power flow.
     */
    private double advance(List<Model> models, double from) {
        IdentityHashMap<Model, Double> expected = new IdentityHashMap<>();
        models.forEach(model -> expected.put(model, model.crossing(from, 1)));
        models.sort(Comparator.comparingDouble(model -> expected.getOrDefault(model, 0.0)));
        double reached = 1;
        Model binding = null;
        List<Model> slack = new ArrayList<>();
        for (int i = 0; i < models.size() && reached > from; i++) {
            double start =
                    i == 0 ? Math.max(from + RESOLUTION / 2, expected.getOrDefault(models.get(i), 1.0)) : reached;
            double high = reached;
            double low = from;
            Model model = models.get(i);
            Model broken = null;
            double trial = start > high - RESOLUTION ? high : start;
            for (int trials = 0; trials < MOST_TRIALS; trials++) {
                moveTo(trial);
                CornerSearch.Finding found = solve(model.finding);
                if (found.excess() <= 0 && trial == reached) {
                    low = trial;
                    break;
                }
                model = new Model(found);
                low = found.excess() > 0 ? low : trial;
                high = found.excess() > 0 ? trial : high;
                double next = model.crossing(low, high);
                boolean pressed = found.excess() <= 0
                        && model.excessAt(Math.min(1, trial + RESOLUTION)) > Math.max(NEAR, model.excessAt(trial));
                broken = found.excess() > 0 || pressed ? model : broken;
                if (pressed || (broken != null && high - low <= RESOLUTION)) {
                    break;
                } else if (broken == null && next > high - RESOLUTION) {
                    trial = high;
                } else {
                    trial = found.limit() < 0 || trials > MOST_TRIALS / 3
                            ? (low + high) / 2
                            : Numbers.clamp(next, low + RESOLUTION / 2, high - RESOLUTION / 2);
                }
            }
            models.set(i, model);
            if (low == 1) {
                slack.add(model);
            }
            if (low < reached) {
                reached = low;
                binding = broken == null ? model : broken;
            }
        }
        models.removeAll(slack);
        moveTo(reached);
        return binding != null && stop(binding, reached) ? reached : 1;
    }

    /** Stops the groups whose growth has a material effect on the binding limit. Returns whether any group can still grow. */
    private boolean stop(Model binding, double progress) {
        binding.finding.foundBy().noteBinding(binding.finding.corner());
        double[][] effect = new double[growths.size()][register.groupNames.size()];
        double most = 0;
        for (int i = 0; i < effect.length; i++) {
            Growth growth = growths.get(i);
            for (int h : growth.growing) {
                effect[i][register.group[h]] += binding.perKw[i][h]
                        * (growth.limitAt(h, Math.min(1, progress + 2 * RESOLUTION)) - growth.limitAt(h, progress));
            }
            most = Math.max(most, Arrays.stream(effect[i]).max().orElse(0));
        }
        boolean goesOn = false;
        for (int i = 0; i < effect.length; i++) {
            for (int g = 0; g < effect[i].length; g++) {
                if (most <= 0 || effect[i][g] >= MATERIAL * most) {
                    growths.get(i).stop(g, progress, binding.reading);
                }
            }
            goesOn |= growths.get(i).goesOn();
        }
        return goesOn;
    }
}

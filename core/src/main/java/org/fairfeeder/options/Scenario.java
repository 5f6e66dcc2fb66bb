package org.fairfeeder.options;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A way to run a feeder. The seven scenarios of Gebbran et al. have the letters A to G, and H is FairFeeder's own. */
public final class Scenario {
    /** Each home minimises its own bill, with no Volt-Var and no export limit. */
    public static final Scenario A = uncoordinated().withVoltVar(false);

    /** Each home minimises its own bill, with Volt-Var and a fixed export limit of 2 kW. */
    public static final Scenario B = fixedExportLimit(2);

    /** Coordinated at least cost, with no Volt-Var. */
    public static final Scenario C = coordinated(Rule.EFFICIENT).withVoltVar(false);

    /** Coordinated at least cost, with Volt-Var. */
    public static final Scenario D = coordinated(Rule.EFFICIENT);

    /** Coordinated by the egalitarian rule, with Volt-Var. */
    public static final Scenario E = coordinated(Rule.EGALITARIAN);

    /** Coordinated by the proportional rule, with Volt-Var. */
    public static final Scenario F = coordinated(Rule.PROPORTIONAL);

    /** Coordinated by the uniform rule, with Volt-Var. */
    public static final Scenario G = coordinated(Rule.UNIFORM);

    /** Coordinated at least cost, with Volt-Var. No home loses more of its benefit than one and a half times the least that can be reached. */
    public static final Scenario H = capped(MaxLoss.NEAR_LEAST);

    /**
     * What homes do today. Batteries follow self-consumption, flexible loads start when their windows open, and inverters
     * follow their curves and disconnect at a sustained over-voltage. Nothing responds to a price.
     */
    public static final Scenario TODAY = new Scenario(null, true, Double.POSITIVE_INFINITY, true, null);

    /** The paper's scenarios, A to G, in order. */
    public static final List<Scenario> LETTERED = List.of(A, B, C, D, E, F, G);

    /** Every scenario that has a name, in the order of a comparison. */
    public static final List<Scenario> NAMED = List.of(A, B, C, D, E, F, G, TODAY, H);

    private final @Nullable Rule rule;
    private final boolean voltVar;
    private final double exportLimitKw;
    private final boolean today;
    private final @Nullable MaxLoss maxLoss;

    private Scenario(
            @Nullable Rule rule, boolean voltVar, double exportLimitKw, boolean today, @Nullable MaxLoss maxLoss) {
        this.maxLoss = maxLoss;
        this.today = today;
        this.rule = rule;
        this.voltVar = voltVar;
        this.exportLimitKw = exportLimitKw;
    }

    /**
     * Returns the scenario that has this letter, in upper or lower case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Scenario lettered(String letter) {
        return Stream.concat(LETTERED.stream(), Stream.of(H))
                .filter(scenario -> scenario.label().equalsIgnoreCase(letter))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no scenario " + Text.quoted(letter) + ". Give a letter from A to H."));
    }

    /**
     * Returns the scenario that has this label: a letter or {@code today}, in upper or lower case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Scenario named(String label) {
        return NAMED.stream()
                .filter(scenario -> scenario.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no scenario " + Text.quoted(label) + ". Give a letter from A to H, or today."));
    }

    /** Batteries and curtailment are scheduled together to keep the network's limits. Volt-Var is on. */
    public static Scenario coordinated(Rule rule) {
        return new Scenario(Objects.requireNonNull(rule), true, Double.POSITIVE_INFINITY, false, null);
    }

    /** The cheapest schedule that keeps the network's limits, and a cap on each home's loss. Volt-Var is on. */
    public static Scenario capped(MaxLoss cap) {
        return new Scenario(Rule.EFFICIENT, true, Double.POSITIVE_INFINITY, false, Objects.requireNonNull(cap));
    }

    /** Each home minimises its own bill. Volt-Var is on. */
    public static Scenario uncoordinated() {
        return fixedExportLimit(Double.POSITIVE_INFINITY);
    }

    /** Each home minimises its own bill, knowing that it may export no more than this. Volt-Var is on. */
    public static Scenario fixedExportLimit(double kw) {
        if (!(kw >= 0)) {
            throw new IllegalArgumentException("the fixed export limit is " + Text.plain(kw) + " kW. Give 0 or more.");
        }
        return new Scenario(null, true, kw, false, null);
    }

    /** This scenario with the inverters' curves, Volt-Var and Volt-Watt, on or off. */
    public Scenario withVoltVar(boolean on) {
        if (today && !on) {
            throw new IllegalArgumentException(
                    "in the scenario today, inverters always follow their curves. Leave Volt-Var on.");
        }
        return new Scenario(rule, on, exportLimitKw, today, maxLoss);
    }

    /** Whether a coordinator keeps the network's limits. */
    public boolean isCoordinated() {
        return rule != null;
    }

    /** The coordinator's rule, if there is a coordinator. */
    public Optional<Rule> rule() {
        return Optional.ofNullable(rule);
    }

    /** The cap on each home's loss, if there is one. The rule is then the efficient one. */
    public Optional<MaxLoss> maxLoss() {
        return Optional.ofNullable(maxLoss);
    }

    /** Whether inverters follow their curves. */
    public boolean voltVar() {
        return voltVar;
    }

    /** The export limit put on every home, or infinity. */
    public double exportLimitKw() {
        return exportLimitKw;
    }

    /** The scenario's letter, or "today", or "custom" if it has no name. */
    public String label() {
        if (maxLoss != null && voltVar && maxLoss.timesLeast() > 1) {
            return "H";
        }
        int index = LETTERED.indexOf(this);
        return today ? "today" : index < 0 ? "custom" : "ABCDEFG".substring(index, index + 1);
    }

    /** The scenario in a few words. */
    public String description() {
        if (today) {
            return "self-consumption";
        }
        String uncoordinated =
                Double.isFinite(exportLimitKw) ? "fixed " + Text.plain(exportLimitKw) + " kW limit" : "uncoordinated";
        return (maxLoss != null ? maxLoss.toString() : rule == null ? uncoordinated : rule.label())
                + (voltVar ? "" : ", no Volt-Var");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scenario that
                && rule == that.rule
                && voltVar == that.voltVar
                && today == that.today
                && Objects.equals(maxLoss, that.maxLoss)
                && Double.compare(exportLimitKw, that.exportLimitKw) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(rule, voltVar, exportLimitKw, today, maxLoss);
    }

    @Override
    public String toString() {
        return label() + " (" + description() + ")";
    }
}

package org.fairfeeder.options;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A way to run a feeder. The seven scenarios of Gebbran et al. have the letters A to G. */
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

    /**
     * What homes do today. Batteries follow self-consumption, flexible loads start when their windows open, and inverters
     * follow their curves and disconnect at a sustained over-voltage. Nothing responds to a price.
     */
    public static final Scenario TODAY = new Scenario(null, true, Double.POSITIVE_INFINITY, true);

    /** The scenarios A to G, in order. */
    public static final List<Scenario> LETTERED = List.of(A, B, C, D, E, F, G);

    private final @Nullable Rule rule;
    private final boolean voltVar;
    private final double exportLimitKw;
    private final boolean today;

    private Scenario(@Nullable Rule rule, boolean voltVar, double exportLimitKw, boolean today) {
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
        return LETTERED.stream()
                .filter(scenario -> scenario.label().equalsIgnoreCase(letter))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no scenario " + Text.quoted(letter) + ". Give a letter from A to G."));
    }

    /**
     * Returns the scenario that has this label: a letter or {@code today}, in upper or lower case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Scenario named(String label) {
        return Stream.concat(LETTERED.stream(), Stream.of(TODAY))
                .filter(scenario -> scenario.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no scenario " + Text.quoted(label) + ". Give a letter from A to G, or today."));
    }

    /** Batteries and curtailment are scheduled together to keep the network's limits. Volt-Var is on. */
    public static Scenario coordinated(Rule rule) {
        return new Scenario(Objects.requireNonNull(rule), true, Double.POSITIVE_INFINITY, false);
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
        return new Scenario(null, true, kw, false);
    }

    /** This scenario with the inverters' curves, Volt-Var and Volt-Watt, on or off. */
    public Scenario withVoltVar(boolean on) {
        if (today && !on) {
            throw new IllegalArgumentException(
                    "in the scenario today, inverters always follow their curves. Leave Volt-Var on.");
        }
        return new Scenario(rule, on, exportLimitKw, today);
    }

    /** Whether a coordinator keeps the network's limits. */
    public boolean isCoordinated() {
        return rule != null;
    }

    /** The coordinator's rule, if there is a coordinator. */
    public Optional<Rule> rule() {
        return Optional.ofNullable(rule);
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
        return (rule == null ? uncoordinated : rule.label()) + (voltVar ? "" : ", no Volt-Var");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scenario that
                && rule == that.rule
                && voltVar == that.voltVar
                && today == that.today
                && Double.compare(exportLimitKw, that.exportLimitKw) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(rule, voltVar, exportLimitKw, today);
    }

    @Override
    public String toString() {
        return label() + " (" + description() + ")";
    }
}

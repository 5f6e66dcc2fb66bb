package org.fairfeeder.planning;

import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.fairfeeder.model.Battery;
import org.fairfeeder.text.Text;

/** What advice may try. Immutable: start from {@link #USUAL}. A value out of range throws {@link IllegalArgumentException}. */
public final class AdviceTerms {
    /** The most homes that one remedy may move. */
    public static final int MAX_MOVES = 100;

    /** Every kind of remedy, with up to three homes moved. The battery's size and the test of high demand follow from the case. */
    public static final AdviceTerms USUAL = new AdviceTerms();

    private Set<RemedyKind> kinds = Set.of(RemedyKind.values());
    private int moves = 3;
    private Optional<Battery> battery = Optional.empty();
    private OptionalDouble demandFactor = OptionalDouble.empty();
    private boolean onlyBest;

    private AdviceTerms() {}

    private AdviceTerms with(Consumer<AdviceTerms> change) {
        AdviceTerms copy = new AdviceTerms();
        copy.kinds = kinds;
        copy.moves = moves;
        copy.battery = battery;
        copy.demandFactor = demandFactor;
        copy.onlyBest = onlyBest;
        change.accept(copy);
        return copy;
    }

    /** Tries only these kinds of remedy. */
    public AdviceTerms withKinds(Collection<RemedyKind> wanted) {
        if (wanted.isEmpty()) {
            throw new IllegalArgumentException(
                    "there is no kind of remedy to try. Give tap, phases, curve or battery.");
        }
        return with(copy -> copy.kinds = Set.copyOf(wanted));
    }

    /** Sets the most homes that a remedy moves to another phase. */
    public AdviceTerms withMoves(int most) {
        if (most < 1 || most > MAX_MOVES) {
            throw new IllegalArgumentException(
                    "the number of homes to move is " + most + ". Give 1 to " + MAX_MOVES + ".");
        }
        return with(copy -> copy.moves = most);
    }

    /** Sets the shared battery. */
    public AdviceTerms withBattery(Battery shared) {
        if (!shared.usable()) {
            throw new IllegalArgumentException(
                    "the shared battery can store nothing. Give its kWh and its kW above 0.");
        }
        return with(copy -> copy.battery = Optional.of(shared));
    }

    /** Tests high demand in any case, with the demand of its heaviest day times this factor. A factor of 0 means no test. */
    public AdviceTerms withDemandFactor(double factor) {
        if (factor != 0 && !(factor >= 1 && factor <= 10)) {
            throw new IllegalArgumentException(
                    "the factor of high demand is " + Text.plain(factor) + ". Give 1 to 10, or 0 for no test.");
        }
        return with(copy -> copy.demandFactor = OptionalDouble.of(factor));
    }

    /** Sets whether only the best remedy is solved over all the days and listed. That saves time on a long case. */
    public AdviceTerms withOnlyBest(boolean wanted) {
        return with(copy -> copy.onlyBest = wanted);
    }

    /** Whether a kind of remedy is tried. */
    public boolean tries(RemedyKind kind) {
        return kinds.contains(kind);
    }

    /** The most homes that a remedy moves to another phase. */
    public int moves() {
        return moves;
    }

    /** The shared battery, if it is given. */
    public Optional<Battery> battery() {
        return battery;
    }

    /** The factor of the test of high demand, if it is given. */
    public OptionalDouble demandFactor() {
        return demandFactor;
    }

    /** Whether only the best remedy is listed. */
    public boolean onlyBest() {
        return onlyBest;
    }
}

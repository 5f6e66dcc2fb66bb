package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.register.Register;

/**
 * Each home's choices, and what the home draws in each. A choice is an {@link Extreme} that differs in effect from the
 * home's other extremes. The values are stored because a search reads them many times.
 */
final class Choices {
    /** Home h has the choices from {@code first[h]} up to {@code first[h + 1]}. */
    final int[] first;

    final Extreme[] extreme;

    // By choice, the values at the last call of refresh().
    final double[] netKw;
    final double[] demandKvar;
    final double[] varShare;

    private final Ranges ranges;
    private final double[] kva;
    private final UnaryOperator<Extreme> allowed;

    /** For each home and each member of {@link Extreme#ALL}, the index of the choice that represents that extreme. */
    private final int[] choiceOf;

    /**
     * Lists the choices. The function {@code allowed} maps each extreme to the extreme that is allowed in its place.
     */
    Choices(Register register, Ranges ranges, UnaryOperator<Extreme> allowed) {
        this.ranges = ranges;
        this.allowed = allowed;
        kva = register.inverterKva;
        first = new int[kva.length + 1];
        choiceOf = new int[kva.length * Extreme.ALL.size()];
        List<Extreme> all = new ArrayList<>();
        for (int h = 0; h < kva.length; h++) {
            for (Extreme each : Extreme.ALL) {
                Extreme own = canonical(h, each);
                if (!all.subList(first[h], all.size()).contains(own)) {
                    all.add(own);
                }
                choiceOf[h * Extreme.ALL.size() + each.index()] = all.lastIndexOf(own);
            }
            first[h + 1] = all.size();
        }
        extreme = all.toArray(Extreme[]::new);
        netKw = new double[extreme.length];
        demandKvar = new double[extreme.length];
        varShare = new double[extreme.length];
    }

    int homes() {
        return kva.length;
    }

    Extreme canonical(int home, Extreme given) {
        return ranges.canonical(home, allowed.apply(given));
    }

    int of(int home, Extreme given) {
        return choiceOf[home * Extreme.ALL.size() + given.index()];
    }

    /** Reads each choice's values again from the current ranges. */
    void refresh() {
        for (int h = 0; h < kva.length; h++) {
            for (int c = first[h]; c < first[h + 1]; c++) {
                netKw[c] = ranges.netKw(h, extreme[c]);
                demandKvar[c] = ranges.demandKvar(h, extreme[c]);
                varShare[c] = InverterCurve.varShare(kva[h], ranges.shortfallKw(h, extreme[c]));
            }
        }
    }
}

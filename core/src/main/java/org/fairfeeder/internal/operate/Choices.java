package org.fairfeeder.internal.operate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fairfeeder.internal.grid.InverterCurve;
import org.fairfeeder.internal.link.Register;

/** For each home, the stances in which it does different things, and what it draws in each. A search reads them many times. */
final class Choices {
    /** Home h has the choices from {@code first[h]} up to {@code first[h + 1]}. */
    final int[] first;

    final Stance[] stance;

    // As they were at the last refresh.
    final double[] netKw;
    final double[] demandKvar;
    final double[] varShare;

    private final Ranges ranges;
    private final double[] kva;
    private final UnaryOperator<Stance> allowed;

    /** For each home and each of {@link Stance#ALL}, the choice that stands for it. */
    private final int[] choiceOf;

    /** Only stances that the given function returns are allowed. */
    Choices(Register register, Ranges ranges, UnaryOperator<Stance> allowed) {
        this.ranges = ranges;
        this.allowed = allowed;
        kva = register.inverterKva;
        first = new int[kva.length + 1];
        choiceOf = new int[kva.length * Stance.ALL.size()];
        List<Stance> all = new ArrayList<>();
        for (int h = 0; h < kva.length; h++) {
            for (Stance each : Stance.ALL) {
                Stance own = canonical(h, each);
                if (!all.subList(first[h], all.size()).contains(own)) {
                    all.add(own);
                }
                choiceOf[h * Stance.ALL.size() + each.index()] = all.lastIndexOf(own);
            }
            first[h + 1] = all.size();
        }
        stance = all.toArray(Stance[]::new);
        netKw = new double[stance.length];
        demandKvar = new double[stance.length];
        varShare = new double[stance.length];
    }

    int homes() {
        return kva.length;
    }

    Stance canonical(int home, Stance given) {
        return ranges.canonical(home, allowed.apply(given));
    }

    int of(int home, Stance given) {
        return choiceOf[home * Stance.ALL.size() + given.index()];
    }

    /** Takes in the ranges as they are now. */
    void refresh() {
        for (int h = 0; h < kva.length; h++) {
            for (int c = first[h]; c < first[h + 1]; c++) {
                netKw[c] = ranges.netKw(h, stance[c]);
                demandKvar[c] = ranges.demandKvar(h, stance[c]);
                varShare[c] = InverterCurve.varShare(kva[h], ranges.shortfallKw(h, stance[c]));
            }
        }
    }
}

package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.result.Reading;

/** The homes' limits on export, or on import, in one interval. */
final class Side {
    final boolean export;
    final double[] limitKw;

    /** The most that each home could be given. */
    final double[] mostKw;

    /** By sharing group, the network's limit that last stopped its growth. */
    final List<Optional<Reading>> bounds;

    /** Whether the last interval's limits were nearly the most that could be given. */
    boolean nearlyOpen = true;

    private final int[] group;

    Side(Register register, boolean export) {
        this(
                export,
                new double[register.homes()],
                new double[register.homes()],
                Collections.nCopies(register.groupNames.size(), Optional.empty()),
                register.group);
    }

    private Side(boolean export, double[] limitKw, double[] mostKw, List<Optional<Reading>> bounds, int[] group) {
        this.export = export;
        this.limitKw = limitKw;
        this.mostKw = mostKw;
        this.bounds = new ArrayList<>(bounds);
        this.group = group;
    }

    void clear() {
        Arrays.fill(limitKw, 0);
        Collections.fill(bounds, Optional.empty());
    }

    /** Gives every home the most that it could be given. */
    void open() {
        Arrays.setAll(limitKw, h -> Numbers.wholeWatts(mostKw[h]));
    }

    Side copy() {
        return new Side(export, limitKw.clone(), mostKw.clone(), bounds, group);
    }

    /** The network's limit that holds a home back. It is empty if only its own connection or equipment does. */
    Optional<Reading> boundOf(int home) {
        return limitKw[home] < Numbers.wholeWatts(mostKw[home]) ? bounds.get(group[home]) : Optional.empty();
    }
}

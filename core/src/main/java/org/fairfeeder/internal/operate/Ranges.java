package org.fairfeeder.internal.operate;

/** One interval's envelopes, and what each home draws at each {@link Stance} in its own. */
final class Ranges {
    final double[] exportKw;
    final double[] importKw;

    // What each home's demand absorbs: a fixed part, and a part for each kW of import.
    final double[] kvar;
    final double[] kvarPerKw;

    Ranges(int homes) {
        exportKw = new double[homes];
        importKw = new double[homes];
        kvar = new double[homes];
        kvarPerKw = new double[homes];
    }

    int homes() {
        return exportKw.length;
    }

    double netKw(int home, Stance stance) {
        return switch (stance) {
            case EXPORTING -> -exportKw[home];
            case IDLE -> 0;
            case IMPORTING -> importKw[home];
        };
    }

    double demandKvar(int home, Stance stance) {
        return stance == Stance.IMPORTING ? kvar[home] + kvarPerKw[home] * importKw[home] : Math.min(0, kvar[home]);
    }
}

package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.internal.util.Numbers;

/** Every home gives up the same power L, or all that it could export if that is less. */
final class Egalitarian implements FairnessRule {
    @Override
    public double shareKw(double exportableKw, double level) {
        return Numbers.min(exportableKw, level);
    }

    @Override
    public double sharePerLevel(double exportableKw, double level) {
        return level < exportableKw ? 1 : 0;
    }

    @Override
    public double levelOf(double exportableKw, double shareKw) {
        return shareKw;
    }

    @Override
    public double level(double fraction, double mostKw) {
        return fraction * mostKw;
    }

    @Override
    public int curvature() {
        return -1;
    }

    @Override
    public double askedKw(double exportableKw, double level) {
        return level;
    }
}

package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.internal.util.Numbers;

/** Every home has the same export limit, which is −L. */
final class Uniform implements FairnessRule {
    @Override
    public double shareKw(double exportableKw, double level) {
        return Numbers.max(0, exportableKw + level);
    }

    @Override
    public double sharePerLevel(double exportableKw, double level) {
        return 1;
    }

    @Override
    public double levelOf(double exportableKw, double shareKw) {
        return shareKw - exportableKw;
    }

    @Override
    public double level(double fraction, double mostKw) {
        return fraction * mostKw - mostKw;
    }

    @Override
    public int curvature() {
        return 1;
    }

    @Override
    public boolean levelIsExportLimit() {
        return true;
    }
}

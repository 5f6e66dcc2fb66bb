package org.fairfeeder.internal.coordination.fairness;

/** Every home gives up the same fraction L of what it could export. */
class Proportional implements FairnessRule {
    @Override
    public double shareKw(double exportableKw, double level) {
        return level * exportableKw;
    }

    @Override
    public double sharePerLevel(double exportableKw, double level) {
        return exportableKw;
    }

    @Override
    public double levelOf(double exportableKw, double shareKw) {
        return shareKw / exportableKw;
    }

    @Override
    public double level(double fraction, double mostKw) {
        return fraction;
    }

    @Override
    public int curvature() {
        return 0;
    }

    @Override
    public boolean levelIsFraction() {
        return true;
    }
}

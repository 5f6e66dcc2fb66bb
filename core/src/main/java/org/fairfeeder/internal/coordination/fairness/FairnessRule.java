package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.options.Rule;

/**
 * How the homes of a group share curtailment in one interval. The group has one level L. A home that could export e kW
 * gives up a share that is a straight line in L, clipped to the range from 0 to e.
 *
 * <pre>
 * egalitarian    L        L from 0 up: every home gives up the same power
 * proportional   L × e    L from 0 to 1: every home gives up the same fraction
 * uniform        e + L    L up to 0: every home has the same export limit, −L
 * </pre>
 *
 * The efficient rule is the proportional one, with a level for each home.
 *
 * @param isShared whether the homes of a group have one level. If they do not, the problem is convex
 * @param levelIsFraction whether L is a fraction of e. If L is a power, the share has a breakpoint where e equals |L|
 * @param levelIsExportLimit whether L is counted from all that a home could export, and not from nothing
 */
public record FairnessRule(boolean isShared, boolean levelIsFraction, boolean levelIsExportLimit) {
    public static FairnessRule of(Rule rule) {
        return switch (rule) {
            case EFFICIENT -> new FairnessRule(false, true, false);
            case EGALITARIAN -> new FairnessRule(true, false, false);
            case PROPORTIONAL -> new FairnessRule(true, true, false);
            case UNIFORM -> new FairnessRule(true, false, true);
        };
    }

    /** What a level asks of a home, before that is clipped to the possible range. */
    double askedKw(double exportableKw, double level) {
        return (levelIsExportLimit ? exportableKw : 0) + level * (levelIsFraction ? exportableKw : 1);
    }

    /** A home's share at a level. */
    public double shareKw(double exportableKw, double level) {
        return Numbers.clamp(askedKw(exportableKw, level), 0, exportableKw);
    }

    /** The derivative of the share by the level, where the home has a share. */
    public double sharePerLevel(double exportableKw, double level) {
        return levelIsFraction ? exportableKw : level < exportableKw ? 1 : 0;
    }

    /** The lowest level at which a home has a given share. */
    public double levelOf(double exportableKw, double shareKw) {
        return (shareKw - (levelIsExportLimit ? exportableKw : 0)) / (levelIsFraction ? exportableKw : 1);
    }

    /** The level at a fraction of the way from the lowest to the highest, given the most that any home could export. */
    public double level(double fraction, double mostKw) {
        return (fraction - (levelIsExportLimit ? 1 : 0)) * (levelIsFraction ? 1 : mostKw);
    }
}

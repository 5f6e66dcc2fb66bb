package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.options.Rule;

/**
 * How the homes of a group share curtailment in one interval.
 *
 * <p>The group has one level L. A home that could export e kW then gives up a share that depends on e and L alone. The
 * share rises with L, from nothing at the lowest level to all of e at the highest.
 */
public interface FairnessRule {
    static FairnessRule of(Rule rule) {
        return switch (rule) {
            case EFFICIENT -> new Efficient();
            case EGALITARIAN -> new Egalitarian();
            case PROPORTIONAL -> new Proportional();
            case UNIFORM -> new Uniform();
        };
    }

    /** A home's share at a level. */
    double shareKw(double exportableKw, double level);

    /** The derivative of the share by the level, where the home has a share. */
    double sharePerLevel(double exportableKw, double level);

    /** The lowest level at which a home has a given share. */
    double levelOf(double exportableKw, double shareKw);

    /** The level at a fraction of the way from the lowest to the highest, given the most that any home could export. */
    double level(double fraction, double mostKw);

    /**
     * How the share bends as a function of e, at the point where e equals |L|. It is 1 if the share is convex there, −1
     * if it is concave, and 0 if the share is in proportion to e.
     */
    int curvature();

    /** What the level asks of a home, even if that is more than the home could export. */
    default double askedKw(double exportableKw, double level) {
        return shareKw(exportableKw, level);
    }

    /** Whether the homes of a group have one level. If they do not, each has its own, and the problem is convex. */
    default boolean isShared() {
        return true;
    }

    /** Whether the level is a fraction of each home's export, and not a power. */
    default boolean levelIsFraction() {
        return false;
    }

    /** Whether the level is one export limit, which applies whatever each home is expected to export. */
    default boolean levelIsExportLimit() {
        return false;
    }
}

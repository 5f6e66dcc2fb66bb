package org.fairfeeder.internal.network;

import java.util.List;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Site;

/**
 * One limit on the network. The bound, the tolerance and the margin are in the unit of the limit's kind.
 *
 * @param place the bus or line, in words
 * @param bound the highest value allowed, or the lowest for a minimum voltage
 * @param tolerance by how much a verified schedule may pass the bound
 * @param margin the distance from the bound at which an optimiser should start to take the limit into account
 * @param fixed whether the homes cannot correct the quantity, as with the source's own voltage
 * @param toNominal for a voltage, the factor that puts it on the base of the network's nominal voltage
 */
public record Limit(
        LimitKind kind,
        String place,
        double bound,
        double tolerance,
        double margin,
        boolean fixed,
        double toNominal,
        Site site) {
    /** The tolerance of a line's or transformer's rating, as a share of that rating. */
    static final double RATING_TOLERANCE = 0.001;

    private static final Site NOWHERE = new Site(List.of(), 0);
    private static final double LOW_VOLTAGE_V = 1000;

    /** Returns this limit with its place on a map, which is at one bus or between two buses. */
    public Limit at(int phase, String... buses) {
        return new Limit(kind, place, bound, tolerance, margin, fixed, toNominal, new Site(List.of(buses), phase));
    }

    /**
     * A voltage limit. Its tolerance is 0.02 V. At a level far above the nominal one, the tolerance is the same share of the
     * voltage as at 230 V.
     */
    static Limit voltage(LimitKind kind, String bus, VoltageLevel level, double nominalV, boolean fixed) {
        double volts = kind == LimitKind.MAX_VOLTAGE ? level.maxVoltageV() : level.minVoltageV();
        double levelV = level.nominalVoltageV();
        double tolerance = levelV == nominalV || levelV < LOW_VOLTAGE_V ? 0.02 : 0.02 * levelV / 230;
        return new Limit(kind, "bus " + bus, volts, tolerance, 0.02 * volts, fixed, nominalV / levelV, NOWHERE);
    }

    /** A line's or transformer's rating. */
    static Limit rating(LimitKind kind, String place, double bound) {
        return new Limit(kind, place, bound, RATING_TOLERANCE * bound, 0.3 * bound, false, 1, NOWHERE);
    }

    /**
     * A limit on power. Its tolerance is 0.1%, and at most 20 W. The tolerance is at least 1 W, so that a limit of 0
     * can be met.
     */
    public static Limit power(LimitKind kind, String place, double bound) {
        return new Limit(
                kind, place, bound, Numbers.clamp(0.001 * bound, 0.001, 0.02), 10 + 0.5 * bound, false, 1, NOWHERE);
    }

    /**
     * The excess: how far a value is past the bound, in multiples of the tolerance. It is negative inside the bound.
     */
    public double excess(double value) {
        return (kind == LimitKind.MIN_VOLTAGE ? bound - value : value - bound) / tolerance;
    }
}

package org.fairfeeder.circuit;

/**
 * A line, switch, reactor or earthing rod: coupled conductors in series, with half their shunt admittance at each end.
 *
 * @param seriesOhm the series impedance over the whole length. A conductor of less than 0.1 µΩ has 0.1 µΩ added
 * @param shuntSiemens the admittance to earth and between conductors, over its whole length
 * @param maxA the rating of each conductor, above 0; infinite if it has none
 * @param closedSwitch whether it is a switch, which extends a busbar and does not start a feeder
 */
public record Branch(
        String name,
        Terminal from,
        Terminal to,
        Matrix seriesOhm,
        Matrix shuntSiemens,
        double maxA,
        boolean closedSwitch) {
    /** Checks the values. */
    public Branch {
        Checks.require(
                from.nodes().size() == to.nodes().size(),
                name,
                "its ends have different numbers of conductors",
                "Give a node at each end for each");
        Checks.matrix(name, "impedance", seriesOhm, from.nodes().size());
        Checks.matrix(name, "shunt admittance", shuntSiemens, from.nodes().size());
        Checks.positive(name, "current rating", maxA);
    }

    /** A branch with no shunt admittance and no rating. */
    public static Branch of(String name, Terminal from, Terminal to, Matrix seriesOhm) {
        return new Branch(
                name,
                from,
                to,
                seriesOhm,
                Matrix.diagonal(seriesOhm.size(), Complex.ZERO),
                Double.POSITIVE_INFINITY,
                false);
    }

    /** This branch with a current rating. */
    public Branch withMaxA(double amps) {
        return new Branch(name, from, to, seriesOhm, shuntSiemens, amps, closedSwitch);
    }
}

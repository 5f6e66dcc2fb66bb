package org.fairfeeder.formats.internal.pandapower;

import java.util.List;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.circuit.Transformer;

/**
 * One tap changer of a transformer, at its present position.
 *
 * @param side "hv", "mv" or "lv", or other text if there is none
 * @param ratio the turns in use, as a share of the rated ones
 * @param degrees the angle that it adds to the voltage of its side
 */
record TapChanger(String side, double ratio, double degrees) {
    /** Reads the columns that start with a prefix. */
    static TapChanger of(Net net, Row row, String prefix, List<String> sides) {
        double steps = row.number(prefix + "_pos", Double.NaN) - row.number(prefix + "_neutral", Double.NaN);
        double share = steps * row.number(prefix + "_step_percent", 0) / 100;
        double degrees = row.number(prefix + "_step_degree", 0);
        String side = row.text(prefix + "_side");
        String type = type(row, prefix);
        if (Double.isNaN(steps) || steps == 0 || !sides.contains(side)) {
            return new TapChanger(side, 1, 0);
        } else if (type.equals("Ideal")) {
            return new TapChanger(
                    side, 1, degrees != 0 ? steps * degrees : 2 * Math.toDegrees(StrictMath.asin(share / 2)));
        } else if (changesTurns(row, prefix)) {
            Complex turns = Complex.ONE.plus(Complex.polar(share, degrees));
            return new TapChanger(side, turns.abs(), turns.degrees());
        }
        net.warnings.add(
                row.place,
                row.fullName(),
                "a tap position has no tap_changer_type, so it has no effect, as in pandapower",
                "Set the type to Ratio");
        return new TapChanger(side, 1, 0);
    }

    /** Files from before version 3 have no column for the type. */
    private static String type(Row row, String prefix) {
        return row.cell(prefix + "_changer_type").isPresent()
                ? row.text(prefix + "_changer_type")
                : row.number(prefix + "_step_percent", 0) == 0 || row.flag(prefix + "_phase_shifter", false)
                        ? "Ideal"
                        : "Ratio";
    }

    /** Whether the first tap changer changes the ratio, and leaves the phase alone. */
    static boolean changesOnlyTurns(Row row) {
        return changesTurns(row, "tap") && row.number("tap_step_degree", 0) % 180 == 0;
    }

    /**
     * The positions of the first tap changer. The winding's tap includes any second tap changer on the same side, which stays where it is.
     *
     * @param parts the number of positions in each of the file's steps
     */
    static Regulator.Taps taps(Row row, double tap, int parts, int mostAtOnce) {
        double step = row.number("tap_step_percent") / (row.number("tap_step_degree", 0) % 360 == 0 ? 100 : -100);
        double neutral = row.number("tap_neutral");
        double fixed = tap / (1 + (row.number("tap_pos", neutral) - neutral) * step);
        return new Regulator.Taps(
                fixed * (1 - neutral * step),
                fixed * step / parts,
                (int) Math.ceil(parts * row.number("tap_min")),
                (int) Math.floor(parts * row.number("tap_max")),
                mostAtOnce);
    }

    /** A transformer with the taps that its row states, if the row states all that is needed. */
    static Transformer withSteps(Transformer transformer, Row row, List<String> sides) {
        int winding = sides.indexOf(row.text("tap_side"));
        if (winding < 0 || !isStated(row) || !changesOnlyTurns(row)) {
            return transformer;
        }
        Regulator.Taps taps =
                taps(row, transformer.windings().get(winding).tap(), 1, Regulator.Taps.TEN_PERCENT.mostAtOnce());
        return taps.isValid() ? transformer.withTapSteps(new TapSteps(winding, taps)) : transformer;
    }

    private static boolean isStated(Row row) {
        return Stream.of("tap_step_percent", "tap_neutral", "tap_min", "tap_max")
                .allMatch(column -> row.cell(column).map(Row::scalar).orElse(null) instanceof Double number
                        && Double.isFinite(number));
    }

    private static boolean changesTurns(Row row, String prefix) {
        return List.of("Ratio", "Symmetrical").contains(type(row, prefix));
    }

    /** The share of the rated turns that it gives a side. */
    double ratioOf(String winding) {
        return side.equals(winding) ? ratio : 1;
    }

    /** The angle by which it makes a side lag the high-voltage side. */
    double lagDegOf(String winding) {
        return side.equals("hv") ? degrees : side.equals(winding) ? -degrees : 0;
    }
}

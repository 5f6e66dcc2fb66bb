package org.fairfeeder.formats.internal.pandapower;

import java.util.List;
import org.fairfeeder.circuit.Complex;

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

    static boolean changesTurns(Row row, String prefix) {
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

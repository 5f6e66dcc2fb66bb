package org.fairfeeder.formats.network;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.model.VoltageLevel;

/** The standard voltages of North American networks, and the service limits of ANSI C84.1's range A. */
final class AnsiVoltages {
    private static final double ROOT_3 = Math.sqrt(3);

    /** The standard gives the limits of these low voltages in whole volts. */
    private static final List<VoltageLevel> LOW = List.of(
            new VoltageLevel(120, 114, 126),
            new VoltageLevel(208, 197, 218),
            new VoltageLevel(240, 228, 252),
            new VoltageLevel(277, 263, 291),
            new VoltageLevel(480, 456, 504));

    /** The standard medium voltages, from phase to phase. */
    private static final List<Integer> MEDIUM_V = List.of(
            2400, 4160, 4800, 6900, 8320, 12_000, 12_470, 13_200, 13_800, 20_780, 22_860, 23_000, 24_940, 34_500);

    private AnsiVoltages() {}

    /**
     * The standard level that a voltage to neutral belongs to. Equipment is often rated about 4% below its system, so
     * 115 V and 265 V count as 120 V and 277 V. The match at 208 V and 240 V must be closer, because 220 V and 230 V
     * are systems of other countries.
     */
    static Optional<VoltageLevel> standard(double volts) {
        Stream<VoltageLevel> low = LOW.stream()
                .filter(level -> isNear(volts, level.nominalVoltageV(), volts > 180 && volts < 255 ? 0.025 : 0.045));
        Stream<VoltageLevel> others = Stream.concat(Stream.of(240, 600), MEDIUM_V.stream())
                .map(lineV -> lineV / ROOT_3)
                .filter(phaseV -> isNear(volts, phaseV, 0.01))
                .sorted(Comparator.comparingDouble(phaseV -> Math.abs(phaseV - volts)))
                .map(AnsiVoltages::around);
        return Stream.concat(low, others).findFirst();
    }

    /** The level of any voltage to neutral. One that is not standard gets the same limits in per unit. */
    static VoltageLevel level(double volts) {
        return standard(volts).orElseGet(() -> around(volts));
    }

    /** The limits are rounded outwards, so that a source at exactly 1.05 p.u. is within them. */
    private static VoltageLevel around(double volts) {
        double least = volts < VoltageLevels.LOW_VOLTAGE_V ? 0.95 : 0.975;
        return new VoltageLevel(
                Math.round(10 * volts) / 10.0, Math.floor(10 * least * volts) / 10, Math.ceil(10.5 * volts) / 10);
    }

    private static boolean isNear(double volts, double standardV, double share) {
        return Math.abs(volts / standardV - 1) <= share;
    }
}

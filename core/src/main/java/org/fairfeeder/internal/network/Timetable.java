package org.fairfeeder.internal.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.SourceVoltage;

/** What changes from one interval to the next whatever the homes do: the supplies' voltages, and the time of day. */
final class Timetable {
    private final List<Supply> supplies;
    private final Horizon horizon;

    /** The voltages for all phases come first, so that those for one phase override them. */
    private final List<SourceVoltage> voltages;

    Timetable(List<Supply> supplies, List<SourceVoltage> voltages, Horizon horizon) {
        this.supplies = supplies;
        this.horizon = horizon;
        this.voltages = voltages.stream()
                .sorted(Comparator.comparingInt(SourceVoltage::phase))
                .toList();
    }

    boolean suppliesVary() {
        return !voltages.isEmpty();
    }

    /** The internal voltage of each port of each supply. The list is empty if the supplies do not vary. */
    List<Complex[]> supplyV(int t) {
        return suppliesVary()
                ? supplies.stream().map(supply -> portsV(supply, t)).toList()
                : List.of();
    }

    private Complex[] portsV(Supply supply, int t) {
        Complex[] volts = new Complex[supply.ports().size()];
        Arrays.setAll(volts, supply::behindV);
        for (SourceVoltage given : voltages) {
            boolean all = given.phase() == SourceVoltage.ALL_PHASES;
            for (int port = 0; port < volts.length && given.supply().equals(supply.name()); port++) {
                if (all || given.phase() == port + 1) {
                    double afterFirstDeg = all ? volts[port].degrees() - supply.angleDeg() : 0;
                    double degrees = given.angleDeg()
                            .map(angles -> angles.get(t) + afterFirstDeg)
                            .orElse(volts[port].degrees());
                    volts[port] = Complex.polar(given.voltageV().get(t), degrees);
                }
            }
        }
        return volts;
    }

    /** The first supply's mean voltage, as a multiple of the voltage that the circuit states. */
    double level(int t) {
        if (!suppliesVary()) {
            return 1;
        }
        Supply first = supplies.get(0);
        return Arrays.stream(portsV(first, t))
                        .mapToDouble(Complex::abs)
                        .average()
                        .orElseThrow()
                / first.voltageV();
    }

    /** Whether any supply's voltage differs from that in the interval before. */
    boolean changesAt(int t) {
        return voltages.stream()
                .anyMatch(given -> differs(given.voltageV(), t)
                        || given.angleDeg().filter(angles -> differs(angles, t)).isPresent());
    }

    private static boolean differs(Series series, int t) {
        return series.get(t) != series.get(t - 1);
    }

    /** The time of day at which an interval starts, in hours. */
    double hour(int t) {
        return horizon.time(t).local().toLocalTime().toSecondOfDay() / 3600.0;
    }
}

package org.fairfeeder.internal.network.control;

import java.util.Arrays;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.internal.util.Numbers;

/** Picks the figure that a control acts on from those of several phases. */
final class Picks {
    private Picks() {}

    static double value(Pick pick, double[] values) {
        return pick == Pick.MEAN ? Arrays.stream(values).sum() / values.length : values[index(pick, values)];
    }

    /** The phase that is picked. For a mean it is the first. */
    static int index(Pick pick, double[] values) {
        int picked = 0;
        for (int i = 1; i < values.length && pick != Pick.MEAN; i++) {
            picked = (pick == Pick.HIGHEST ? values[i] > values[picked] : values[i] < values[picked]) ? i : picked;
        }
        return picked;
    }

    static double[] magnitudesV(VoltageSensor sensor, Sensors sensors) {
        return Numbers.array(
                sensor.ports().size(),
                port -> sensors.volts(sensor.ports(), port).abs());
    }
}

package org.fairfeeder.formats.internal.feeder;

import java.util.function.DoubleFunction;
import org.fairfeeder.circuit.Complex;

/**
 * How a piece of equipment's power varies. It repeats after its length.
 *
 * @param stepHours the spacing of its points. As in OpenDSS, a point stands for the step that ends at its time
 * @param drawKva the kW and kvar that it draws, at a number of hours from the start
 */
public record Profile(double stepHours, double lengthHours, DoubleFunction<Complex> drawKva) {
    /** Ten seconds, in hours. A profile with shorter steps is sampled at this spacing, to limit the work. */
    private static final double FINEST_HOURS = 1 / 360.0;

    /** The mean over a span of hours, so that energy is conserved. */
    public Complex meanKva(double fromHour, double toHour) {
        double step = Math.max(stepHours, FINEST_HOURS);
        Complex sum = Complex.ZERO;
        for (long point = (long) Math.floor(fromHour / step) + 1; (point - 1) * step < toHour; point++) {
            double overlap = Math.min(point * step, toHour) - Math.max((point - 1) * step, fromHour);
            sum = sum.plus(drawKva.apply(point * step).times(Math.max(0, overlap)));
        }
        return sum.times(1 / (toHour - fromHour));
    }
}

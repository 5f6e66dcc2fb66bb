package org.fairfeeder.internal.network.control;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.internal.util.Numbers;

/** The logic of a {@link Regulator}. */
public final class TapChanger implements Controller {
    /**
     * A move covers this share of the distance to the target, and at least one position. A tap then stops near the edge
     * of the band, as a real one does that moves step by step. OpenDSS uses the same share.
     */
    private static final double SHARE_OF_DISTANCE = 0.7;

    /** The regulated transformer's position in the circuit's list. */
    public final int transformerIndex;

    private final Regulator regulator;
    private final Regulator.Taps taps;
    private final Transformer transformer;
    private final Winding sensed;
    private final double startTap;

    TapChanger(Regulator regulator, Circuit circuit) {
        this.regulator = regulator;
        taps = regulator.taps();
        transformerIndex =
                circuit.transformers().stream().map(Transformer::name).toList().indexOf(regulator.transformer());
        transformer = circuit.transformers().get(transformerIndex);
        sensed = transformer.windings().get(regulator.sensedWinding());
        startTap = transformer.windings().get(regulator.tappedWinding()).tap();
    }

    @Override
    public String name() {
        return regulator.name();
    }

    @Override
    public ControlKind kind() {
        return ControlKind.REGULATOR;
    }

    @Override
    public String bus() {
        return sensed.coils().bus();
    }

    @Override
    public int start() {
        return taps.position(startTap);
    }

    @Override
    public int lowest() {
        return taps.lowest();
    }

    @Override
    public int highest() {
        return taps.highest();
    }

    /** A transformer with this regulator's winding at a position. */
    public Transformer moved(Transformer before, int position) {
        return before.withTap(regulator.tappedWinding(), tap(position));
    }

    /** The circuit may state a tap between two positions. That tap stands for the nearest position. */
    private double tap(int position) {
        return position == start() ? startTap : taps.tap(position);
    }

    @Override
    public Move decide(int position, Sensors sensors) {
        Optional<Regulator.Reverse> reverse = regulator
                .reverse()
                .filter(each -> sensors.kva(transformer.name(), regulator.sensedWinding())
                                .re()
                        > each.thresholdKw());
        Regulator.Reverse.Mode mode = reverse.map(Regulator.Reverse::mode).orElse(Regulator.Reverse.Mode.SAME_SIDE);
        if (mode == Regulator.Reverse.Mode.NEUTRAL) {
            return new Move(taps.position(1), regulator.delayS(), false);
        }
        boolean otherSide = mode == Regulator.Reverse.Mode.OTHER_SIDE;
        Regulator.Band band = reverse.map(Regulator.Reverse::band).orElse(regulator.band());
        double sensedV = compensatedV(band, sensors) / (otherSide ? tap(position) : 1);
        double riseV = Math.abs(band.targetV() - sensedV) > band.widthV() / 2 ? band.targetV() - sensedV : 0;

        double stepV = Math.abs(taps.step()) * sensed.ratedV();
        double spareV = regulator.maxLocalV() - sensors.volts(sensed.coils(), 0).abs();
        if (sensedV == 0 || (riseV == 0 && spareV >= 0)) {
            return new Move(position, 0, false);
        } else if (riseV > 0 && spareV >= 0 && spareV < stepV) {
            return new Move(position, 0, true);
        }
        riseV = Math.min(riseV, spareV);
        int steps = (int) Numbers.clamp(SHARE_OF_DISTANCE * Math.rint(Math.abs(riseV) / stepV), 1, taps.mostAtOnce());
        boolean moreTurnsRaise = regulator.tappedWinding() == regulator.sensedWinding() && !otherSide;
        boolean up = ((riseV > 0) == moreTurnsRaise) == (taps.step() > 0);
        int next = (int) Numbers.clamp((double) position + (up ? steps : -steps), taps.lowest(), taps.highest());
        return new Move(next, regulator.delayS(), next == position);
    }

    /** The sensor's voltage, less the drop that the current of the same phase would cause in the compensator. */
    private double compensatedV(Regulator.Band band, Sensors sensors) {
        VoltageSensor sensor = regulator.sensor();
        IntToDoubleFunction ofPort = port -> {
            Complex volts = sensors.volts(sensor.ports(), port);
            if (band.dropOhm().isZero()) {
                return volts.abs();
            }
            int coil = Math.max(
                    0, sensed.coils().from().indexOf(sensor.ports().from().get(port)));
            Complex intoCoilA = sensors.amps(transformer.name(), regulator.sensedWinding(), coil);
            return volts.plus(band.dropOhm().times(intoCoilA)).abs();
        };
        return sensor.pick() == Pick.MEAN
                ? Picks.value(Pick.MEAN, Numbers.array(sensor.ports().size(), ofPort))
                : ofPort.applyAsDouble(Picks.index(sensor.pick(), Picks.magnitudesV(sensor, sensors)));
    }
}

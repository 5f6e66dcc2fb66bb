package org.fairfeeder.testing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.ojalgo.matrix.MatrixC128;
import org.ojalgo.scalar.ComplexNumber;

/** A power flow for tests that shares nothing with the product's: fixed-point iteration on a dense impedance matrix. */
public final class ReferenceFlow implements Oracle {
    private final BalancedNetwork network;
    private final List<Home> homes;
    private final List<String> buses;
    private final MatrixC128 impedance;
    private final ComplexNumber[] volts;
    private ComplexNumber sourceKva = ComplexNumber.ZERO;

    public ReferenceFlow(BalancedNetwork network, List<Home> homes) {
        this.network = network;
        this.homes = homes;
        buses = network.buses();
        volts = new ComplexNumber[buses.size()];
        MatrixC128.DenseReceiver admittance = MatrixC128.FACTORY.newDenseBuilder(buses.size() - 1, buses.size() - 1);
        for (Line line : network.lines()) {
            ComplexNumber y = ComplexNumber.of(line.rOhm(), line.xOhm()).invert();
            int[] ends = {buses.indexOf(line.from()) - 1, buses.indexOf(line.to()) - 1};
            for (int row : ends) {
                for (int column : ends) {
                    if (row >= 0 && column >= 0) {
                        admittance.add(row, column, row == column ? y : y.negate());
                    }
                }
            }
        }
        impedance = admittance.get().invert();
    }

    @Override
    public void solve(double[] kw, double[] kvar) {
        ComplexNumber source = ComplexNumber.valueOf(network.source().voltageV());
        Arrays.fill(volts, source);
        for (int steps = 0; steps < 2000; steps++) {
            ComplexNumber[] next = new ComplexNumber[volts.length];
            Arrays.fill(next, source);
            sourceKva = ComplexNumber.ZERO;
            for (int h = 0; h < kw.length; h++) {
                int bus = buses.indexOf(homes.get(h).bus());
                ComplexNumber amps = ComplexNumber.of(kw[h], kvar[h])
                        .multiply(1000 / 3.0)
                        .divide(volts[bus])
                        .conjugate();
                sourceKva = sourceKva.add(source.multiply(amps.conjugate()).multiply(3 / 1000.0));
                for (int other = 1; bus > 0 && other < next.length; other++) {
                    next[other] = next[other].subtract(
                            impedance.get(other - 1, bus - 1).multiply(amps));
                }
            }
            double change = 0;
            for (int bus = 0; bus < volts.length; bus++) {
                change = Math.max(change, next[bus].subtract(volts[bus]).norm());
                volts[bus] = next[bus];
            }
            if (change < 1e-8) {
                return;
            }
        }
        throw new AssertionError("the reference power flow did not converge");
    }

    public double volts(String bus) {
        return volts[buses.indexOf(bus)].norm();
    }

    public double amps(Line line) {
        return volts[buses.indexOf(line.from())]
                        .subtract(volts[buses.indexOf(line.to())])
                        .norm()
                / Math.hypot(line.rOhm(), line.xOhm());
    }

    @Override
    public double homeVolts(int home) {
        return volts(homes.get(home).bus());
    }

    @Override
    public DoubleStream limitedVolts() {
        return buses.stream().mapToDouble(this::volts);
    }

    @Override
    public DoubleStream loadings() {
        return network.lines().stream().mapToDouble(line -> amps(line) / line.maxA());
    }

    @Override
    public double sourceKw() {
        return sourceKva.getReal();
    }

    @Override
    public double sourceKvar() {
        return sourceKva.getImaginary();
    }
}

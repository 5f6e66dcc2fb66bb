package org.fairfeeder.benchmarks.ipopt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Source;

/**
 * Scenario D as one program, in kW and per-unit polar voltages.
 *
 * <p>It is not quite the same problem, so its cost differs a little from any real schedule's: batteries may charge and discharge at
 * once, any PV may be curtailed, and the Volt-Var curve's corners are rounded. It has no line ratings.
 */
final class DayProgram {
    private static final double FREE = 1e20;
    private static final double CORNER_WIDTH_V = 0.1;

    final Program program = new Program();

    private final Case input;
    private final Prices prices;
    private final Map<String, Integer> busIndex = new HashMap<>();
    private final int[] storedBefore;

    // In the interval being built: each bus's variables, and its rows of kW and kvar that leave it.
    private final int[] voltage;
    private final BalancedNetwork network;
    private final int[] angle;
    private final int[] activeRow;
    private final int[] reactiveRow;

    DayProgram(Case input) {
        network = (BalancedNetwork) input.network();
        if (network.lines().stream().anyMatch(line -> Double.isFinite(line.maxA()) || line.rOhm() + line.xOhm() == 0)) {
            throw new IllegalArgumentException(
                    "the Ipopt program takes no line ratings, and no lines of zero impedance");
        }
        this.input = input;
        prices = new Prices(input.tariff(), input.gridCost(), input.horizon());
        input.network().buses().forEach(bus -> busIndex.put(bus, busIndex.size()));
        voltage = new int[busIndex.size()];
        angle = new int[busIndex.size()];
        activeRow = new int[busIndex.size()];
        reactiveRow = new int[busIndex.size()];
        storedBefore = new int[input.homes().size()];
        for (int t = 0; t < prices.intervals(); t++) {
            addBuses();
            network.lines().forEach(this::addLine);
            for (int h = 0; h < storedBefore.length; h++) {
                addHome(h, t);
            }
        }
    }

    private int bus(String name) {
        return Objects.requireNonNull(busIndex.get(name));
    }

    private void addBuses() {
        Source source = network.source();
        double base = network.nominalVoltageV();
        double held = source.voltageV() / base;
        for (int bus = 0; bus < voltage.length; bus++) {
            voltage[bus] = bus == 0
                    ? program.variable(held, held, held)
                    : program.variable(network.minVoltageV() / base, network.maxVoltageV() / base, held);
            angle[bus] = bus == 0 ? program.variable(0, 0, 0) : program.variable(-FREE, FREE, 0);
            activeRow[bus] = program.row(0, 0);
            reactiveRow[bus] = program.row(0, 0);
        }
        int drawn = program.variable(0, Math.min(FREE, source.maxImportKw()), 0);
        double mostKvar = Math.min(FREE, source.maxReactiveKvar());
        program.add(activeRow[0], drawn, -1);
        program.add(activeRow[0], program.variable(0, Math.min(FREE, source.maxExportKw()), 0), 1);
        program.add(reactiveRow[0], program.variable(-mostKvar, mostKvar, 0), -1);
        program.add(Program.OBJECTIVE, new Term.Square(drawn, prices.hours * prices.gridCost.quadratic()));
        program.add(Program.OBJECTIVE, drawn, prices.hours * prices.gridCost.linear());
    }

    private void addLine(Line line) {
        double base = input.network().nominalVoltageV();
        double kwPerSiemens = 3 * base * base / 1000 / (line.rOhm() * line.rOhm() + line.xOhm() * line.xOhm());
        double g = line.rOhm() * kwPerSiemens;
        double b = -line.xOhm() * kwPerSiemens;
        int[] ends = {bus(line.from()), bus(line.to())};
        for (int side = 0; side < 2; side++) {
            int i = ends[side];
            int j = ends[1 - side];
            program.add(activeRow[i], new Term.Square(voltage[i], g));
            program.add(activeRow[i], new Term.Transfer(voltage[i], voltage[j], angle[i], angle[j], -g, -b));
            program.add(reactiveRow[i], new Term.Square(voltage[i], -b));
            program.add(reactiveRow[i], new Term.Transfer(voltage[i], voltage[j], angle[i], angle[j], b, -g));
        }
    }

    private void addHome(int h, int t) {
        Home home = input.homes().get(h);
        int bus = bus(home.bus());
        int imported = program.variable(0, Math.min(FREE, home.maxImportKw()), 0);
        int exported = program.variable(0, Math.min(FREE, home.maxExportKw()), 0);
        program.add(Program.OBJECTIVE, imported, prices.hours * prices.importPrice[t]);
        program.add(Program.OBJECTIVE, exported, -prices.hours * prices.feedIn[t]);
        int balance = program.row(home.demandKw().get(t), home.demandKw().get(t));
        for (int row : new int[] {activeRow[bus], balance}) {
            program.add(row, imported, 1);
            program.add(row, exported, -1);
        }
        Arrays.setAll(
                program.rows.get(reactiveRow[bus]),
                side -> program.rows.get(reactiveRow[bus])[side] - home.demandKvar(t));
        if (home.inverterKva() > 0) {
            addInverter(home, t, bus, balance);
        }
        if (home.battery().usable()) {
            addBattery(h, t, balance);
        }
    }

    private void addInverter(Home home, int t, int bus, int balance) {
        double kva = home.inverterKva();
        double base = input.network().nominalVoltageV();
        List<Double> cornerV = input.voltVar().voltageV();
        List<Double> fraction = input.voltVar().reactiveFraction();
        int kvar = program.variable(-FREE, FREE, 0);
        program.add(reactiveRow[bus], kvar, -1);
        double lowEnd = fraction.isEmpty() ? 0 : kva * fraction.get(0);
        int curve = program.row(lowEnd, lowEnd);
        program.add(curve, kvar, 1);
        for (int i = 1; i < cornerV.size(); i++) {
            double rise = fraction.get(i) - fraction.get(i - 1);
            if (rise != 0) {
                double slope = kva * rise * base / (cornerV.get(i) - cornerV.get(i - 1));
                program.add(
                        curve, new Term.Ramp(voltage[bus], -slope, cornerV.get(i - 1) / base, CORNER_WIDTH_V / base));
                program.add(curve, new Term.Ramp(voltage[bus], slope, cornerV.get(i) / base, CORNER_WIDTH_V / base));
            }
        }
        double availableKw = home.pvKw().get(t);
        if (availableKw > 0) {
            int pv = program.variable(0, availableKw, availableKw / 2);
            program.add(balance, pv, 1);
            double mostKvar =
                    kva * fraction.stream().mapToDouble(Math::abs).max().orElse(0);
            if (Math.hypot(availableKw, mostKvar) > kva) {
                int rating = program.row(-FREE, kva * kva);
                program.add(rating, new Term.Square(pv, 1));
                program.add(rating, new Term.Square(kvar, 1));
            }
        }
    }

    private void addBattery(int h, int t, int balance) {
        Battery battery = input.homes().get(h).battery();
        double leastKwh = t == prices.intervals() - 1 ? battery.initialKwh() : battery.minKwh();
        int charge = program.variable(0, battery.powerKw(), 0);
        int discharge = program.variable(0, battery.powerKw(), 0);
        int stored = program.variable(leastKwh, battery.capacityKwh(), battery.initialKwh());
        program.add(balance, charge, -1);
        program.add(balance, discharge, 1);
        double givenKwh = t == 0 ? battery.initialKwh() : 0;
        int energy = program.row(givenKwh, givenKwh);
        program.add(energy, stored, 1);
        program.add(energy, charge, -prices.hours * battery.efficiency());
        program.add(energy, discharge, prices.hours / battery.efficiency());
        if (t > 0) {
            program.add(energy, storedBefore[h], -1);
        }
        storedBefore[h] = stored;
    }
}

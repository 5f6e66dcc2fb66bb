package org.fairfeeder.formats.internal.pandapower;

import java.util.stream.Stream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Feeder;

/** Reads the external grids, lines, switches, impedances and shunts. */
final class Wires {
    /** IEC 60909's voltage factor, which pandapower puts on an external grid's impedance. */
    private static final double VOLTAGE_FACTOR = 1.1;

    /** What pandapower takes for R over X in a switch that has an impedance. */
    private static final double SWITCH_RATIO = 2;

    /** A rating this high, in kA, is pandapower's way to say that there is none. */
    private static final double UNRATED_KA = 9999;

    private final Net net;
    private final Feeder feeder;

    Wires(Net net) {
        this.net = net;
        feeder = net.feeder;
    }

    void addAll() {
        net.tables.forEach("ext_grid", this::addGrid);
        net.tables.forEach("line", this::addLine);
        net.tables.forEach("switch", this::addSwitch);
        net.tables.forEach("impedance", this::addImpedance);
        net.tables.forEach("shunt", row -> {
            refuseTable(row, "step_dependency_table");
            addShunt(
                    row,
                    row.kva("p_mw", "q_mvar").times(row.number("step", 1)),
                    1000 * row.number("vn_kv", Double.NaN) / Math.sqrt(3));
        });
        net.tables.forEach("ward", row -> addShunt(row, row.kva("pz_mw", "qz_mvar"), Double.NaN));
    }

    static void refuseTable(Row row, String column) {
        if (row.flag(column, false)) {
            throw new Refusal(column + " is not supported", "Put the values of its present step in the row itself");
        }
    }

    /**
     * Adds an external grid. It is an ideal source in the positive sequence. Its negative-sequence and zero-sequence
     * impedances come from its short-circuit power.
     */
    private void addGrid(Row row) {
        Bus bus = net.bus(row, "bus");
        Complex negative = Complex.ZERO;
        Complex zero = Complex.ZERO;
        if (!feeder.balanced) {
            double ratio = row.number("rx_max");
            negative = new Complex(ratio, 1)
                    .times(VOLTAGE_FACTOR
                            * Net.baseOhm(bus.baseV(), row.positive("s_sc_max_mva"))
                            / Math.sqrt(1 + ratio * ratio));
            zero = new Complex(row.number("r0x0_max"), 1).times(row.number("x0x_max") * negative.im());
        }
        if (net.inService(bus)) {
            feeder.supplies.add(new Supply(
                    row.fullName(),
                    net.toEarth(bus),
                    row.positive("vm_pu") * bus.baseV(),
                    row.number("va_degree", 0),
                    Supply.Sequence.POSITIVE,
                    Complex.ZERO,
                    negative,
                    zero));
        }
    }

    private void addLine(Row row) {
        Bus from = net.bus(row, "from_bus");
        Bus to = net.bus(row, "to_bus");
        double parallel = row.number("parallel", 1);
        double omega = 2 * Math.PI * feeder.frequencyHz;
        Complex ohm = new Complex(row.number("r_ohm_per_km"), row.number("x_ohm_per_km"));
        Complex siemens = new Complex(1e-6 * row.number("g_us_per_km", 0), 1e-9 * omega * row.number("c_nf_per_km", 0));
        Matrix series = feeder.balanced
                ? net.alike(ohm)
                : Matrix.symmetrical(3, ohm, new Complex(row.number("r0_ohm_per_km"), row.number("x0_ohm_per_km")));
        Matrix shunt = feeder.balanced
                ? net.alike(siemens)
                : Matrix.symmetrical(3, siemens, new Complex(0, 1e-9 * omega * row.number("c0_nf_per_km")));
        series = series.times(row.number("length_km") / parallel);
        shunt = shunt.times(row.number("length_km") * parallel);
        double ratedKa = row.number("max_i_ka", UNRATED_KA);
        if (net.closed("l", row, from) && net.closed("l", row, to)) {
            join(
                    row,
                    from,
                    to,
                    series,
                    shunt,
                    ratedKa > 0 && ratedKa < UNRATED_KA
                            ? 1000 * ratedKa * parallel * Net.usable(row)
                            : Double.POSITIVE_INFINITY);
        } else if (net.closed("l", row, from) || net.closed("l", row, to)) {
            feeder.addOpenLine(row.fullName(), net.terminal(net.closed("l", row, from) ? from : to), series, shunt);
        }
    }

    private void addSwitch(Row row) {
        if (row.text("et").equals("b") && row.flag("closed", true)) {
            Matrix ohm = net.alike(new Complex(SWITCH_RATIO, 1)
                    .times(Math.max(0, row.number("z_ohm", 0)) / Math.sqrt(1 + SWITCH_RATIO * SWITCH_RATIO)));
            double ratedKa = row.number("in_ka", 0);
            join(
                    row,
                    net.bus(row, "bus"),
                    net.bus(row, "element"),
                    ohm,
                    net.alike(Complex.ZERO),
                    ratedKa > 0 ? 1000 * ratedKa : Double.POSITIVE_INFINITY);
        }
    }

    private void addImpedance(Row row) {
        Complex forward = new Complex(row.number("rft_pu"), row.number("xft_pu"));
        boolean shunts = Stream.of("gf_pu", "bf_pu", "gt_pu", "bt_pu").anyMatch(column -> row.number(column, 0) != 0);
        if (shunts
                || !forward.minus(new Complex(row.number("rtf_pu", forward.re()), row.number("xtf_pu", forward.im())))
                        .isZero()) {
            throw new Refusal(
                    "an impedance that has shunts, or differs by direction, is not supported",
                    "Model it as a line and shunts");
        }
        Bus from = net.bus(row, "from_bus");
        Matrix perUnit = feeder.balanced
                ? net.alike(forward)
                : Matrix.symmetrical(3, forward, new Complex(row.number("rft0_pu"), row.number("xft0_pu")));
        join(
                row,
                from,
                net.bus(row, "to_bus"),
                perUnit.times(Net.baseOhm(from.baseV(), row.positive("sn_mva"))),
                net.alike(Complex.ZERO),
                Double.POSITIVE_INFINITY);
    }

    private void join(Row row, Bus from, Bus to, Matrix ohm, Matrix siemens, double maxA) {
        if (!net.inService(from) || !net.inService(to)) {
            return;
        } else if (Math.abs(from.baseV() - to.baseV()) > 1e-7 * from.baseV()) {
            throw new Refusal("it joins buses of different vn_kv", "Correct the buses, or use a transformer");
        }
        feeder.branches.add(new Branch(
                row.fullName(), net.terminal(from), net.terminal(to), ohm, siemens, maxA, row.table.equals("switch")));
    }

    /**
     * Adds a shunt that draws this power at its rated voltage. If {@code ratedV} is NaN, the bus's base voltage is
     * used.
     */
    private void addShunt(Row row, Complex drawKva, double ratedV) {
        Bus bus = net.bus(row, "bus");
        double volts = Double.isNaN(ratedV) ? bus.baseV() : ratedV;
        if (net.inService(bus)) {
            feeder.shunts.add(new Shunt(
                    row.fullName(),
                    net.toEarth(bus),
                    net.alike(drawKva.conjugate().times(1000 / (3 * volts * volts)))));
        }
    }
}

package org.fairfeeder.formats.internal.pandapower;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/**
 * Reads one two-winding transformer. pandapower's T of two leakage impedances and a magnetising branch becomes the
 * equivalent π. On three phases its zero-sequence impedance becomes an impedance from the star point to earth.
 */
final class Trafo {
    static final List<String> SIDES = List.of("hv", "lv");

    private static final int STAR = 4;

    private final Net net;
    private final Row row;
    private final Bus high;
    private final Bus low;
    private final double mva;
    private final Complex seriesPu;
    private final Complex highShuntPu;
    private final Complex lowShuntPu;
    private double highTap = 1;
    private double lowTap = 1;
    private double shiftDeg;

    Trafo(Net net, Row row) {
        this.net = net;
        this.row = row;
        Wires.refuseTable(row, "tap_dependency_table");
        Wires.refuseTable(row, "tap_dependent_impedance");
        high = net.bus(row, "hv_bus");
        low = net.bus(row, "lv_bus");
        mva = row.positive("sn_mva") * row.number("parallel", 1);
        shiftDeg = row.number("shift_degree", 0);
        applyTap("tap");
        applyTap("tap2");
        Complex leakage = leakage(row.number("vk_percent"), row.number("vkr_percent"));
        Complex highPart = new Complex(
                leakage.re() * row.number("leakage_resistance_ratio_hv", 0.5),
                leakage.im() * row.number("leakage_reactance_ratio_hv", 0.5));
        Complex lowPart = leakage.minus(highPart);
        Complex magnetising = magnetising(row, row.positive("sn_mva"));
        seriesPu = leakage.plus(highPart.times(lowPart).times(magnetising));
        highShuntPu =
                magnetising.isZero() ? Complex.ZERO : lowPart.times(magnetising).over(seriesPu);
        lowShuntPu = magnetising.isZero()
                ? Complex.ZERO
                : highPart.times(magnetising).over(seriesPu);
    }

    static Complex leakage(double wholePercent, double resistivePercent) {
        if (Math.abs(resistivePercent) > Math.abs(wholePercent)) {
            throw new Refusal(
                    "the resistive part of its short-circuit voltage exceeds the whole",
                    "Correct vk_percent or vkr_percent");
        }
        return new Complex(
                        resistivePercent,
                        Math.copySign(
                                Math.sqrt(wholePercent * wholePercent - resistivePercent * resistivePercent),
                                wholePercent))
                .times(0.01);
    }

    /** Returns the admittance of the core, in per unit of a rating. */
    static Complex magnetising(Row row, double mva) {
        double lossPu = row.number("pfe_kw", 0) / 1000 / mva;
        double currentPu = row.number("i0_percent", 0) / 100;
        return new Complex(lossPu, -Math.sqrt(Math.max(0, currentPu * currentPu - lossPu * lossPu)));
    }

    private void applyTap(String prefix) {
        TapChanger changer = TapChanger.of(net, row, prefix, SIDES);
        highTap *= changer.ratioOf("hv");
        lowTap *= changer.ratioOf("lv");
        shiftDeg += changer.lagDegOf("lv");
    }

    private double phaseV(String column) {
        return 1000 * row.positive(column) / Math.sqrt(3);
    }

    void add() {
        Winding primary = new Winding(net.toEarth(high), phaseV("vn_hv_kv"), highTap, highShuntPu);
        Winding secondary = new Winding(net.toEarth(low), phaseV("vn_lv_kv"), lowTap, lowShuntPu);
        boolean highClosed = net.closed("t", row, high);
        boolean lowClosed = net.closed("t", row, low);
        if (highClosed && lowClosed && net.feeder.balanced) {
            add(primary, secondary, shiftDeg);
        } else if (highClosed && lowClosed) {
            addThreePhase(primary, secondary);
        } else if ((highClosed || lowClosed) && net.inService(high) && net.inService(low)) {
            Winding fed = highClosed ? primary : secondary;
            Complex farPu = (highClosed ? secondary : primary).shuntPu();
            Complex drawnPu = fed.shuntPu().plus(farPu.over(Complex.ONE.plus(farPu.times(seriesPu))));
            net.feeder.shunts.add(new Shunt(
                    row.fullName(), fed.coils(), net.alike(drawnPu.times(1 / Net.baseOhm(fed.tappedV(), mva)))));
        }
    }

    private void add(Winding primary, Winding secondary, double ownShiftDeg) {
        Transformer built = new Transformer(
                row.fullName(), primary, secondary, 1000 * mva, seriesPu, ownShiftDeg, 0, 1000 * mva * Net.usable(row));
        net.feeder.transformers.add(TapChanger.withSteps(built, row, SIDES));
    }

    /**
     * Adds the transformer to the three-phase model. A zigzag winding earths its own side and passes no zero-sequence
     * current to the other side. So Yzn is modelled as Dyn.
     */
    private void addThreePhase(Winding primary, Winding secondary) {
        String group = row.text("vector_group").toLowerCase(Locale.ROOT).replaceAll("[0-9]", "");
        if (!List.of("dyn", "ynyn", "yzn").contains(group)) {
            throw new Refusal(
                    "the vector group " + Text.quoted(row.text("vector_group")) + " is not supported on three phases",
                    "Give Dyn, YNyn or Yzn, or ask for the balanced model");
        }
        Complex whole = leakage(
                row.number("vk0_percent") == 0 ? row.number("vk_percent") : row.number("vk0_percent"),
                row.number("vkr0_percent") == 0 ? row.number("vkr_percent") : row.number("vkr0_percent"));
        double ratio = row.number("mag0_rx");
        Complex magnetising = new Complex(ratio, 1)
                .times(whole.abs() * row.positive("mag0_percent") * net.magnetisingUnit / Math.sqrt(1 + ratio * ratio));
        Complex highPart = whole.times(row.number("si0_hv_partial"));
        Complex lowPart = whole.minus(highPart);
        Complex products = highPart.times(lowPart).plus(whole.times(magnetising));
        boolean through = group.equals("ynyn");
        Complex zeroPu = products.over(through ? magnetising : highPart.plus(magnetising));
        if (group.equals("yzn")) {
            net.warnings.add(
                    row.place,
                    row.fullName(),
                    "a Yzn transformer earths its secondary as a Dyn does, where pandapower's model of it depends on the network's sn_mva",
                    "Expect other zero-sequence voltages than pandapower's");
        }
        if (through) {
            addZeroSequenceShunt(primary, lowPart.over(products));
            addZeroSequenceShunt(secondary, highPart.over(products));
        }
        Complex earthingOhm = zeroPu.minus(
                        through ? seriesPu : seriesPu.inverse().plus(lowShuntPu).inverse())
                .times(Net.baseOhm(secondary.tappedV(), mva) / 3);
        int star = earthingOhm.abs() < 1e-7 ? 0 : STAR;
        if (star != 0) {
            net.feeder.branches.add(Branch.of(
                    row.fullName() + " earthing",
                    Terminal.of(low.name(), star),
                    Terminal.of(low.name(), 0),
                    Matrix.diagonal(1, earthingOhm)));
        }
        add(
                new Winding(highCoils(!through), primary.ratedV() * (through ? 1 : Math.sqrt(3)), highTap, highShuntPu),
                new Winding(Ports.wye(low.name(), net.phases, star), secondary.ratedV(), lowTap, lowShuntPu),
                0);
    }

    private void addZeroSequenceShunt(Winding winding, Complex perUnit) {
        net.feeder.shunts.add(new Shunt(
                row.fullName(),
                winding.coils(),
                Matrix.symmetrical(3, Complex.ZERO, perUnit.times(1 / Net.baseOhm(winding.tappedV(), mva)))));
    }

    /**
     * Returns the connections of the high-voltage coils. The six possible connections give phase shifts 60 degrees
     * apart, and the one nearest to the transformer's shift is chosen.
     */
    private Ports highCoils(boolean delta) {
        int[][] firstCoil = delta
                ? new int[][] {{1, 3}, {2, 3}, {2, 1}, {3, 1}, {3, 2}, {1, 2}}
                : new int[][] {{1, 0}, {0, 3}, {2, 0}, {0, 1}, {3, 0}, {0, 2}};
        double sixths = (shiftDeg - (delta ? 30 : 0)) / 60;
        if (Math.abs(sixths - Math.round(sixths)) > 1e-6) {
            net.warnings.add(
                    row.place,
                    row.fullName(),
                    "a phase shift does not fit its vector group, so the nearest that does is used",
                    "Correct shift_degree, above all if the transformer is in a loop");
        }
        int[] first = firstCoil[Math.floorMod(Math.round(sixths), 6)];
        IntFunction<List<Integer>> turning = node -> IntStream.range(0, 3)
                .mapToObj(k -> node == 0 ? 0 : (node - 1 + k) % 3 + 1)
                .toList();
        return new Ports(high.name(), turning.apply(first[0]), turning.apply(first[1]));
    }
}

package org.fairfeeder.formats.internal.pandapower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/**
 * Reads one three-winding transformer. pandapower's model is a star of three legs, with the core's admittance at the
 * star point or in the middle of one leg. That becomes an equivalent star whose admittances are all at its terminals.
 * Every per-unit value here is on the high-voltage winding's rating.
 */
final class Trafo3w {
    static final List<String> SIDES = List.of("hv", "mv", "lv");

    private final Net net;
    private final Row row;
    private final double[] mva;
    private final Complex[] legs = new Complex[3];
    private final Complex[] shunts = {Complex.ZERO, Complex.ZERO, Complex.ZERO};

    Trafo3w(Net net, Row row) {
        if (!net.feeder.balanced) {
            throw new Refusal(
                    "a trafo3w has no three-phase model, in pandapower or here",
                    "Ask for the balanced model, or take it out of service");
        }
        Wires.refuseTable(row, "tap_dependency_table");
        Wires.refuseTable(row, "tap_dependent_impedance");
        this.net = net;
        this.row = row;
        mva = SIDES.stream()
                .mapToDouble(side -> row.positive("sn_" + side + "_mva"))
                .toArray();
    }

    void add() {
        TapChanger changer = TapChanger.of(net, row, "tap", SIDES);
        findStar(changer);
        List<Winding> windings = new ArrayList<>();
        for (int w = 0; w < 3; w++) {
            String side = SIDES.get(w);
            double ratedV = 1000 * row.positive("vn_" + side + "_kv") / Math.sqrt(3);
            windings.add(new Winding(net.toEarth(terminal(side)), ratedV, changer.ratioOf(side), shunts[w]));
        }
        List<Complex> leakage = List.of(legs[0].plus(legs[1]), legs[0].plus(legs[2]), legs[1].plus(legs[2]));
        List<Double> limits = Arrays.stream(mva)
                .mapToObj(rating -> 1000 * rating * Net.usable(row))
                .toList();
        double shiftDeg = row.number("shift_mv_degree", 0) + changer.lagDegOf("mv");
        Transformer built = new Transformer(
                        row.fullName(), windings, 1000 * mva[0], leakage, shiftDeg, 0, Collections.max(limits))
                .withTertiaryShiftDeg(row.number("shift_lv_degree", 0) + changer.lagDegOf("lv"))
                .withWindingMaxKva(limits);
        net.feeder.transformers.add(TapChanger.withSteps(built, row, SIDES));
    }

    /** Returns the bus of a winding. A winding that is switched off ends at a bus of its own. */
    private Bus terminal(String side) {
        Bus bus = net.bus(row, side + "_bus");
        return net.closed("t3", row, bus)
                ? bus
                : net.feeder.buses.computeIfAbsent(
                        row.fullName() + " " + side, name -> new Bus(name, 0, bus.position()));
    }

    /** The short-circuit voltage named after a side is between it and the next side, on the smaller of their ratings. */
    private Complex between(int first) {
        String side = SIDES.get(first);
        return Trafo.leakage(row.number("vk_" + side + "_percent"), row.number("vkr_" + side + "_percent"))
                .times(mva[0] / Math.min(mva[first], mva[(first + 1) % 3]));
    }

    private void findStar(TapChanger changer) {
        String lossSide = lossSide();
        Complex atStar = lossSide.equals("star") ? Trafo.magnetising(row, mva[0]) : Complex.ZERO;
        for (int w = 0; w < 3; w++) {
            // A tap at the star point leaves the leg's ohms unchanged, so the leg is smaller on the tapped voltage's
            // base.
            double ratio = row.flag("tap_at_star_point", false) ? changer.ratioOf(SIDES.get(w)) : 1;
            legs[w] = between(w)
                    .plus(between((w + 2) % 3))
                    .minus(between((w + 1) % 3))
                    .times(0.5 / (ratio * ratio));
            if (lossSide.equals(SIDES.get(w))) {
                Complex core = Trafo.magnetising(row, mva[w]).times(ratio * ratio * mva[w] / mva[0]);
                Complex growth = Complex.ONE.plus(legs[w].times(core).times(0.25));
                legs[w] = legs[w].times(growth);
                shunts[w] = core.times(0.5).over(growth);
                atStar = shunts[w];
            }
        }
        if (!atStar.isZero()) {
            moveToTerminals(atStar);
        }
    }

    /** Eliminates the star point's admittance. The legs grow by one factor, and each terminal takes a part of the admittance. */
    private void moveToTerminals(Complex admittance) {
        Complex[] others = new Complex[3];
        Arrays.setAll(others, w -> legs[(w + 1) % 3].times(legs[(w + 2) % 3]));
        Complex pairs = others[0].plus(others[1]).plus(others[2]);
        Complex whole = pairs.plus(admittance.times(legs[0]).times(others[0]));
        for (int w = 0; w < 3; w++) {
            shunts[w] = shunts[w].plus(admittance.times(others[w]).over(whole));
            legs[w] = legs[w].times(whole).over(pairs);
        }
    }

    private String lossSide() {
        String stored = net.tables
                .net
                .find("user_pf_options")
                .flatMap(options -> options.find("trafo3w_losses"))
                .map(value -> Row.label(Row.scalar(value)))
                .orElse("hv");
        String side = (row.text("loss_side").isEmpty() ? stored : row.text("loss_side")).toLowerCase(Locale.ROOT);
        if (!side.equals("star") && !SIDES.contains(side)) {
            throw new Refusal("the side of its losses is " + Text.quoted(side), "Give hv, mv, lv or star");
        }
        return side;
    }
}

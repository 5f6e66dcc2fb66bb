package org.fairfeeder.formats.internal.pandapower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.model.Battery;
import org.fairfeeder.text.Text;

/** Reads the loads, generators and storage. */
final class Injections {
    private final Net net;
    private final Feeder feeder;

    /**
     * Three sums over the loads at each bus: the constant-impedance shares, the constant-current shares, and the number
     * of loads.
     */
    private final Map<String, Complex[]> shares = new HashMap<>();

    Injections(Net net) {
        this.net = net;
        feeder = net.feeder;
    }

    void addAll() {
        net.tables.forEach("load", row -> {
            add(row, Equipment.Role.DEMAND, row.kva("p_mw", "q_mvar"));
            Complex[] sums = shares.computeIfAbsent(
                    row.text("bus"), unused -> new Complex[] {Complex.ZERO, Complex.ZERO, Complex.ZERO});
            sums[0] = sums[0].plus(share(row, "const_z"));
            sums[1] = sums[1].plus(share(row, "const_i"));
            sums[2] = sums[2].plus(Complex.ONE);
        });
        net.tables.forEach("asymmetric_load", row -> addByPhase(row, Equipment.Role.DEMAND, 1));
        net.tables.forEach("motor", row -> {
            double kw = 1000
                    * row.number("pn_mech_mw")
                    * row.number("loading_percent", 100)
                    / row.number("efficiency_percent", 100);
            add(
                    row,
                    Equipment.Role.DEMAND,
                    new Complex(kw, Math.abs(kw) * StrictMath.tan(StrictMath.acos(row.number("cos_phi")))));
        });
        net.tables.forEach("ward", row -> add(row, Equipment.Role.DEMAND, row.kva("ps_mw", "qs_mvar")));
        net.tables.forEach(
                "sgen",
                row -> add(
                        row,
                        Equipment.Role.GENERATION,
                        row.kva("p_mw", "q_mvar").times(-1)));
        net.tables.forEach("asymmetric_sgen", row -> addByPhase(row, Equipment.Role.GENERATION, -1));
        net.tables.forEach("storage", this::addStorage);
        if (feeder.balanced) {
            feeder.equipment.forEach(this::addResponse);
        }
        net.tables.forEach("gen", this::addGenerator);
    }

    private static Complex share(Row row, String kind) {
        double both = row.number(kind + "_percent", 0);
        return new Complex(row.number(kind + "_p_percent", both), row.number(kind + "_q_percent", both)).times(0.01);
    }

    /**
     * Sets the voltage dependence of equipment as pandapower does. The constant-impedance and constant-current shares
     * of a bus's loads are averaged without weights, and applied to all the equipment at that bus.
     */
    private void addResponse(Equipment equipment) {
        Complex[] sums = shares.get(equipment.ports.bus());
        if (sums != null && !(sums[0].isZero() && sums[1].isZero())) {
            equipment.response = v -> new Complex(1, 1)
                    .plus(sums[0].times(v * v - 1).plus(sums[1].times(v - 1)).times(1 / sums[2].re()));
            feeder.importWarnings.add(
                    equipment.place,
                    equipment.name,
                    "a home's demand is of constant power, whatever the model of its load",
                    "Expect small differences from the power flow of the file");
        }
    }

    private Optional<Equipment> add(Row row, Equipment.Role role, Complex drawKva) {
        return add(row, role, row.name(), net.phases, drawKva);
    }

    /**
     * Adds equipment on the given phases, unless its bus is out of service. In delta, each phase number means the
     * branch from that phase to the next.
     */
    private Optional<Equipment> add(Row row, Equipment.Role role, String name, List<Integer> phases, Complex drawKva) {
        Bus bus = net.bus(row, "bus");
        if (!net.inService(bus)) {
            return Optional.empty();
        }
        boolean delta = !feeder.balanced && row.text("type").equals("delta");
        Ports ports = delta
                ? new Ports(
                        bus.name(),
                        phases,
                        phases.stream().map(phase -> phase % 3 + 1).toList())
                : Ports.wye(bus.name(), phases, 0);
        Equipment equipment = new Equipment(
                role,
                name,
                row.place,
                ports,
                bus.baseV() * (delta ? Math.sqrt(3) : 1),
                drawKva.times(row.number("scaling", 1)));
        equipment.ratingKva = 1000 * Math.max(0, row.number("sn_mva", 0));
        feeder.equipment.add(equipment);
        return Optional.of(equipment);
    }

    /**
     * Adds an asymmetric load or generator. In the three-phase model, phases with unequal power become separate pieces
     * of equipment.
     */
    private void addByPhase(Row row, Equipment.Role role, double sign) {
        List<Complex> powers = Stream.of("a", "b", "c")
                .map(phase ->
                        row.kva("p_" + phase + "_mw", "q_" + phase + "_mvar").times(sign))
                .toList();
        long used = powers.stream().filter(power -> !power.isZero()).count();
        if (feeder.balanced || used == 0 || Set.copyOf(powers).size() == 1) {
            add(row, role, powers.stream().reduce(Complex.ZERO, Complex::plus));
            return;
        }
        for (int k = 0; k < 3; k++) {
            if (!powers.get(k).isZero()) {
                add(row, role, row.name() + (used > 1 ? " " + "abc".charAt(k) : ""), List.of(k + 1), powers.get(k))
                        .ifPresent(part -> part.ratingKva /= (double) used);
            }
        }
    }

    private void addStorage(Row row) {
        add(row, Equipment.Role.STORAGE, row.kva("p_mw", "q_mvar")).ifPresent(equipment -> {
            double capacityKwh = 1000 * row.number("max_e_mwh", 0);
            double reserveKwh = 1000 * row.number("min_e_mwh", 0);
            double powerKw = 1000 * Math.abs(row.number("max_p_mw", row.number("sn_mva", row.number("p_mw"))));
            equipment.battery = new Battery(
                    capacityKwh,
                    powerKw,
                    Examples.BATTERY.efficiency(),
                    Math.max(reserveKwh, capacityKwh * row.number("soc_percent", 50) / 100),
                    reserveKwh);
            feeder.importWarnings.add(
                    row.place,
                    equipment.name,
                    "pandapower's storage has no efficiency, so it gets " + Text.plain(Examples.BATTERY.efficiency())
                            + " each way, and starts half full unless soc_percent says",
                    "Edit homes.csv if you know better");
            if (!equipment.battery.usable()) {
                feeder.unimportable.add(row.place.notice(
                        Text.quoted(row.fullName()) + ": it has no capacity or no power",
                        "Give it max_e_mwh and max_p_mw, or take it out of service"));
            }
        });
    }

    private void addGenerator(Row row) {
        Bus bus = net.bus(row, "bus");
        if (!feeder.balanced) {
            throw new Refusal(
                    "a generator that holds its voltage is not supported on three phases",
                    "Make it an sgen, or ask for the balanced model");
        } else if (row.flag("slack", false) && net.inService(bus)) {
            feeder.supplies.add(Supply.ideal(row.fullName(), net.toEarth(bus), row.positive("vm_pu") * bus.baseV(), 0));
        } else {
            add(row, Equipment.Role.GENERATION, new Complex(-1000 * row.number("p_mw"), 0))
                    .ifPresent(equipment -> equipment.heldV = OptionalDouble.of(row.positive("vm_pu") * bus.baseV()));
        }
    }
}

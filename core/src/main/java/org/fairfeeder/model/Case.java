package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Everything to be scheduled. A case that exists is valid: the constructor throws {@link InvalidCaseException} with
 * every problem it finds.
 *
 * @param name a label
 * @param network the lines, the source and the voltage limits
 * @param horizon the intervals
 * @param homes one or more, each with a value of demand and PV for every interval
 * @param tariff the prices of every home that has none of its own
 * @param gridCost the cost of drawing power at the source
 * @param voltVar the inverters' reactive power, in the scenarios that use their curves
 * @param voltWatt the limit on their active power, in the same scenarios
 * @param additions holds every further field, so that new fields do not change this record's components. Do not use it
 *     directly: use the {@code with} methods and the accessors
 */
public record Case(
        String name,
        Network network,
        Horizon horizon,
        List<Home> homes,
        Tariff tariff,
        GridCost gridCost,
        VoltVarCurve voltVar,
        VoltWattCurve voltWatt,
        Additions additions) {
    record Additions(List<SourceVoltage> sourceVoltages, OptionalDouble disconnectV) {
        static final Additions NONE = new Additions(List.of(), OptionalDouble.empty());
    }

    /** Copies the list of homes and checks the whole. */
    public Case {
        homes = List.copyOf(homes);
        List<Problem> problems = new ArrayList<>(CaseCheck.network(network));
        problems.addAll(CaseCheck.connectivity(network, homes));
        problems.addAll(CaseCheck.homes(homes));
        problems.addAll(CaseCheck.profiles(horizon, network, homes));
        Optional<Horizon> sound = problems.isEmpty() ? Optional.of(horizon) : Optional.empty();
        if (sound.isPresent() && !additions.sourceVoltages().isEmpty()) {
            problems.addAll(SourceCheck.problems(network, horizon, additions.sourceVoltages()));
        }
        problems.addAll(CaseCheck.tariff("tariff", tariff, sound));
        for (Tariff own : homes.stream()
                .flatMap(home -> home.tariff().stream())
                .distinct()
                .toList()) {
            problems.addAll(CaseCheck.tariff("tariffs", own, sound));
        }
        problems.addAll(CaseCheck.gridCost(gridCost));
        problems.addAll(CaseCheck.curves("", voltVar, voltWatt));
        problems.addAll(CaseCheck.ownCurves(homes));
        additions
                .disconnectV()
                .ifPresent(volts -> problems.addAll(CaseCheck.disconnectV(volts, network.nominalVoltageV())));
        if (!problems.isEmpty()) {
            throw new InvalidCaseException(problems);
        }
    }

    /** A case whose supplies keep the network's own voltages. */
    public Case(
            String name,
            Network network,
            Horizon horizon,
            List<Home> homes,
            Tariff tariff,
            GridCost gridCost,
            VoltVarCurve voltVar,
            VoltWattCurve voltWatt) {
        this(name, network, horizon, homes, tariff, gridCost, voltVar, voltWatt, Additions.NONE);
    }

    /** A case with no grid cost and no inverter curves. */
    public static Case of(String name, Network network, Horizon horizon, Tariff tariff, Home... homes) {
        return new Case(
                name, network, horizon, List.of(homes), tariff, GridCost.NONE, VoltVarCurve.NONE, VoltWattCurve.NONE);
    }

    /** This case with another label. */
    public Case withName(String other) {
        return new Case(other, network, horizon, homes, tariff, gridCost, voltVar, voltWatt, additions);
    }

    /** This case on another network. */
    public Case withNetwork(Network other) {
        return new Case(name, other, horizon, homes, tariff, gridCost, voltVar, voltWatt, additions);
    }

    /** This case with other homes. */
    public Case withHomes(List<Home> others) {
        return new Case(name, network, horizon, others, tariff, gridCost, voltVar, voltWatt, additions);
    }

    /** This case with another tariff. */
    public Case withTariff(Tariff other) {
        return new Case(name, network, horizon, homes, other, gridCost, voltVar, voltWatt, additions);
    }

    /** This case with another grid cost. */
    public Case withGridCost(GridCost other) {
        return new Case(name, network, horizon, homes, tariff, other, voltVar, voltWatt, additions);
    }

    /** This case with another Volt-Var curve. */
    public Case withVoltVar(VoltVarCurve other) {
        return new Case(name, network, horizon, homes, tariff, gridCost, other, voltWatt, additions);
    }

    /** This case with other Volt-Var and Volt-Watt curves. */
    public Case withCurves(Curves other) {
        return new Case(name, network, horizon, homes, tariff, gridCost, other.voltVar(), other.voltWatt(), additions);
    }

    /** This case with other voltages of its supplies in each interval. */
    public Case withSourceVoltages(List<SourceVoltage> others) {
        return new Case(
                name,
                network,
                horizon,
                homes,
                tariff,
                gridCost,
                voltVar,
                voltWatt,
                new Additions(List.copyOf(others), disconnectV()));
    }

    /** The voltages of the supplies in each interval. A supply or phase that is not listed keeps the network's voltage. */
    public List<SourceVoltage> sourceVoltages() {
        return additions.sourceVoltages();
    }

    /** This case with the voltage at which every inverter that is not coordinated disconnects. */
    public Case withDisconnectV(double volts) {
        Additions more = new Additions(sourceVoltages(), OptionalDouble.of(volts));
        return new Case(name, network, horizon, homes, tariff, gridCost, voltVar, voltWatt, more);
    }

    /** The voltage at which inverters disconnect, if the case states one. If not, {@link Curves#disconnectV} gives it. */
    public OptionalDouble disconnectV() {
        return additions.disconnectV();
    }

    /** This case over some of its intervals. */
    public Case part(int first, int count) {
        List<Home> parts = homes.stream().map(home -> home.part(first, count)).toList();
        Horizon shorter = horizon.part(first, count);
        Additions more = new Additions(
                sourceVoltages().stream().map(all -> all.part(first, count)).toList(), disconnectV());
        return new Case(name, network, shorter, parts, tariff.part(first, count), gridCost, voltVar, voltWatt, more);
    }

    /**
     * Returns this case without the controlled homes' demand, PV and devices. The other homes stay whole, because a coordinator
     * needs their forecasts. {@code FairFeeder.register} reduces those to net power.
     */
    public Case register() {
        return withHomes(homes.stream()
                .map(home -> !home.controlled() ? home : home.registered(horizon.count()))
                .toList());
    }

    /**
     * Returns what some homes know of this case: their own data and their prices. The network is only a placeholder.
     */
    public Case withoutNetwork(List<Home> some) {
        Network placeholder = Network.placeholder(network.nominalVoltageV());
        List<Home> unconnected = some.stream().map(Home::unconnected).toList();
        return new Case(name, placeholder, horizon, unconnected, tariff, GridCost.NONE, voltVar, voltWatt);
    }
}

package org.fairfeeder.formats.internal.opendss;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/** Writes a result as OpenDSS scripts that replay it: the network, and each home as a load with its scheduled net power. */
public final class ReplayScripts {
    public static final String MASTER = "Master.dss";
    public static final String NETWORK = "Network.dss";
    public static final String HOMES = "Homes.dss";

    private final Result result;
    private final CircuitNetwork network;
    private final CircuitScript script;

    public ReplayScripts(Result result) {
        this.result = result;
        network = result.input().network().asCircuit();
        script = new CircuitScript(network.circuit(), StepScript.byPhase(result, network.circuit()));
    }

    public void master(Writer out) throws IOException {
        Horizon horizon = result.input().horizon();
        out.write("! Written by FairFeeder: " + Text.printable(result.input().name()) + ", scenario "
                + result.scenario() + ", from " + horizon.start() + ".\n");
        out.write(
                "! Step n is interval n of schedule.csv. Each home's monitor records the voltages of its nodes to earth.\n");
        if (network.circuit().transformers().stream()
                .anyMatch(transformer -> transformer.shiftDeg() != 0 || transformer.shiftDegOf(2) != 0)) {
            out.write(
                    "! The transformers' phase shifts are left out. That changes no magnitude, unless they differ round a loop.\n");
        }
        out.write("Clear\nSet DefaultBaseFrequency="
                + Text.plain(network.circuit().frequencyHz()) + "\nRedirect " + NETWORK + "\nRedirect " + HOMES + "\n");
        out.write("Set Tolerance=1e-6 MaxIterations=500\n");
        String seconds = Text.plain(horizon.interval().toMillis() / 1000.0);
        if (!StepScript.isNeeded(result)) {
            out.write("Set Mode=Daily StepSize=" + seconds + "s Number=" + horizon.count() + "\nSolve\n");
            return;
        }
        out.write("Set Mode=Daily StepSize=" + seconds + "s Number=1\n");
        out.write("! Each Solve below is one step, with the source voltages, taps and capacitors of the schedule.\n");
        out.write(
                "! The next line tells FairFeeder's powerflow --at to stop at the step for its time. OpenDSS does not use it.\n");
        out.write("var " + Script.STEP_VARIABLE + "=" + seconds + "\n");
        script.write(Writer.nullWriter());
        new StepScript(result, network.circuit(), script).write(out);
    }

    public void network(Writer out) throws IOException {
        script.write(out);
    }

    public void homes(Writer out) throws IOException {
        out.write("! Each load is a home's whole net power, with its PV, battery and Volt-Var, as scheduled.\n");
        if (result.homes().stream()
                .anyMatch(home -> home.schedule().flexibleKw().sum() > 0)) {
            out.write("! The net power includes the flexible loads.\n");
        }
        if (result.homes().stream().anyMatch(home -> home.curtailed().disconnectedKwh() > 0)) {
            out.write(
                    "! An inverter that disconnects for a part of an interval has its mean power. Each step gives the mean voltage.\n");
        }
        List<Ports> connections = network.ports(result.input().homes());
        Map<String, Double> baseV = network.circuit().buses().stream().collect(Collectors.toMap(Bus::name, Bus::baseV));
        SafeNames names = new SafeNames();
        for (int h = 0; h < connections.size(); h++) {
            HomeResult home = result.homes().get(h);
            String name = names.fresh(home.home().name());
            Horizon horizon = result.input().horizon();
            out.write("New LoadShape.schedule_" + name + " npts=" + horizon.count() + " sinterval="
                    + Text.plain(horizon.interval().toMillis() / 1000.0) + " mult="
                    + series(t -> home.schedule().gridKw().get(t)) + " qmult="
                    + series(t ->
                            home.home().demandKvar(t) - home.schedule().qKvar().get(t)) + "\n");
            List<Integer> nodes =
                    new ArrayList<>(script.spread(connections.get(h).from()));
            int phases = nodes.size();
            boolean delta = home.home().connection().delta();
            if (!delta || phases == 1) {
                nodes.add(connections.get(h).to().get(0));
            }
            double phaseV = Objects.requireNonNull(baseV.get(home.home().bus()));
            double kv =
                    (phaseV > 0 ? phaseV : network.nominalVoltageV()) * (delta || phases > 1 ? Math.sqrt(3) : 1) / 1000;
            out.write("New Load." + name + " phases=" + phases + " conn=" + (delta ? "delta" : "wye") + " bus1="
                    + script.bus(home.home().bus(), nodes) + " kv=" + Text.fixed(kv, 6)
                    + " kw=1 kvar=1 model=1 vlowpu=0.05 vminpu=0.1 vmaxpu=3 daily=schedule_" + name
                    + (name.equals(home.home().name())
                            ? ""
                            : " ! " + Text.quoted(home.home().name())) + "\n");
            out.write("New Monitor." + name + " element=Load." + name + " terminal=1 mode=0\n");
        }
    }

    private String series(IntToDoubleFunction value) {
        return IntStream.range(0, result.intervals().size())
                .mapToObj(t -> Text.fixed(value.applyAsDouble(t), 6))
                .collect(Collectors.joining(" ", "[", "]"));
    }
}

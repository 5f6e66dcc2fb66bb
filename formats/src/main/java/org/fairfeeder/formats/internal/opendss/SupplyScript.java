package org.fairfeeder.formats.internal.opendss;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.text.Text;

/** Writes the supplies of a circuit as Vsources. The first one is the circuit's own. */
final class SupplyScript {
    /** Well above the numbers that phases and neutrals usually have. */
    private static final int FIRST_SPARE_NODE = 11;

    private final Circuit circuit;
    private final CircuitScript script;
    private final Set<String> byPhase;
    private final Map<String, Set<Integer>> usedNodes = new HashMap<>();

    SupplyScript(Circuit circuit, CircuitScript script, Set<String> byPhase) {
        this.circuit = circuit;
        this.script = script;
        this.byPhase = byPhase;
    }

    /**
     * A Vsource is always balanced. So if the phases differ, the Vsource gives only the impedance, and each phase has an
     * ideal source in series with it.
     */
    void write(Supply supply, SafeNames names, Writer out) throws IOException {
        boolean first = supply.equals(circuit.supplies().get(0))
                && script.elements(circuit.supplies().get(0)).isEmpty();
        String name = "Vsource." + (first ? "source" : names.fresh(CircuitScript.own(supply.name())));
        String start = script.define(supply, name);
        start = first ? "New Circuit.replay" : start;
        if (!byPhase.contains(supply.name())) {
            out.write(start + source(supply, "1") + "\n");
            return;
        }
        Ports ports = supply.ports();
        List<Integer> inner = spareNodes(ports.bus(), ports.size());
        Supply impedance = new Supply(
                supply.name(),
                new Ports(ports.bus(), ports.from(), inner),
                supply.voltageV(),
                0,
                supply.sequence(),
                supply.positiveOhm(),
                supply.negativeOhm(),
                supply.zeroOhm());
        out.write(start + source(impedance, "1e-9")
                + " ! Only the impedance. The sources below give the voltage of each phase.\n");
        for (int k = 0; k < ports.size(); k++) {
            Ports one = Ports.wye(ports.bus(), List.of(inner.get(k)), ports.to().get(k));
            out.write(script.define(supply, "Vsource." + names.fresh(CircuitScript.own(supply.name()) + "_" + (k + 1)))
                    + source(
                            Supply.ideal(
                                    supply.name(),
                                    one,
                                    supply.voltageV(),
                                    supply.behindV(k).degrees()),
                            "1") + "\n");
        }
    }

    /** Returns node numbers that nothing at a bus uses. */
    private List<Integer> spareNodes(String bus, int count) {
        Set<Integer> used = usedNodes.computeIfAbsent(bus, unused -> new HashSet<>());
        Stream.of(
                        circuit.supplies().stream().map(Supply::ports),
                        circuit.shunts().stream().map(Shunt::ports),
                        circuit.transformers().stream()
                                .flatMap(each -> each.windings().stream())
                                .map(Winding::coils),
                        circuit.branches().stream()
                                .flatMap(each -> Stream.of(each.from(), each.to()))
                                .map(end -> Ports.wye(end.bus(), end.nodes(), 0)))
                .flatMap(Function.identity())
                .filter(ports -> ports.bus().equals(bus))
                .forEach(ports -> Stream.of(ports.from(), ports.to()).forEach(used::addAll));
        return IntStream.iterate(FIRST_SPARE_NODE, node -> node + 1)
                .filter(used::add)
                .limit(count)
                .boxed()
                .toList();
    }

    private String source(Supply supply, String perUnit) {
        List<Integer> from = script.spread(supply.ports().from());
        int phases = from.size();
        List<Complex> ohms = supply.ports().size() == 1
                ? Collections.nCopies(3, supply.ohm().get(0, 0))
                : List.of(supply.positiveOhm(), supply.negativeOhm(), supply.zeroOhm());
        return " phases=" + phases + " bus1=" + script.bus(supply.ports().bus(), from) + " bus2="
                + script.bus(supply.ports().bus(), script.spread(supply.ports().to()))
                + " basekv=" + Text.plain(supply.voltageV() * (phases == 1 ? 1 : 2 * Math.sin(Math.PI / phases)) / 1000)
                + " pu=" + perUnit + " angle=" + Text.plain(supply.angleDeg())
                + " sequence="
                + (circuit.balanced() ? "positive" : supply.sequence().name().toLowerCase(Locale.ROOT))
                + " z1=" + CircuitScript.pair(CircuitScript.raised(ohms.get(0))) + " z2="
                + CircuitScript.pair(CircuitScript.raised(ohms.get(1))) + " z0="
                + CircuitScript.pair(CircuitScript.raised(ohms.get(2)));
    }
}

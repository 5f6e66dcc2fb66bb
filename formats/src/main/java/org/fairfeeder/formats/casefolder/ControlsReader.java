package org.fairfeeder.formats.casefolder;

import java.util.List;
import java.util.Map;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.FlowSensor;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads the regulators and capacitor controls of {@code network.json}. The file counts windings and conductors from 1. */
final class ControlsReader {
    /** The delay of a control that states none, in seconds. */
    static final double DELAY_S = 15;

    private ControlsReader() {}

    /** A regulator that names no sensor measures across the first coil of its sensed winding. */
    static Regulator regulator(Json json, Map<String, Transformer> transformers) {
        json.allowOnly(
                "name",
                "transformer",
                "winding",
                "target_v",
                "band_v",
                "drop_ohm",
                "taps",
                "sensed_winding",
                "sensor",
                "reverse",
                "max_local_v",
                "delay_s");
        String name = json.get("name").text();
        String transformer = json.get("transformer").text();
        int tapped = index(json, "winding", 1);
        int sensed = index(json, "sensed_winding", tapped);
        Regulator.Band band = band(json);
        return new Regulator(
                name,
                transformer,
                tapped,
                json.find("taps").map(ControlsReader::taps).orElse(Regulator.Taps.TEN_PERCENT),
                sensed,
                json.find("sensor")
                        .map(ControlsReader::voltageSensor)
                        .orElseGet(() -> firstCoil(transformers.get(transformer), sensed)),
                band,
                json.find("reverse").map(reverse -> reverse(reverse, band)),
                json.number("max_local_v", Double.POSITIVE_INFINITY),
                json.number("delay_s", DELAY_S));
    }

    /** If there is no such winding, any sensor will do, because the circuit's own check names the fault. */
    private static VoltageSensor firstCoil(@Nullable Transformer transformer, int winding) {
        if (transformer == null || winding >= transformer.windings().size()) {
            return VoltageSensor.across("", 1, 0);
        }
        Ports coils = transformer.windings().get(winding).coils();
        return VoltageSensor.across(coils.bus(), coils.from().get(0), coils.to().get(0));
    }

    private static Regulator.Band band(Json json) {
        return new Regulator.Band(
                json.get("target_v").number(),
                json.get("band_v").number(),
                CircuitValues.complex(json, "drop_ohm", Complex.ZERO));
    }

    static Regulator.Taps taps(Json json) {
        json.allowOnly("at_zero", "step", "lowest", "highest", "most_at_once");
        Regulator.Taps usual = Regulator.Taps.TEN_PERCENT;
        return new Regulator.Taps(
                json.number("at_zero", usual.atZero()),
                json.get("step").number(),
                json.get("lowest").whole(),
                json.get("highest").whole(),
                json.find("most_at_once").map(Json::whole).orElse(usual.mostAtOnce()));
    }

    private static Regulator.Reverse reverse(Json json, Regulator.Band forward) {
        json.allowOnly("mode", "threshold_kw", "target_v", "band_v", "drop_ohm");
        Regulator.Reverse.Mode mode = CircuitValues.choice(json, "mode", Regulator.Reverse.Mode.class);
        boolean needsNoBand =
                mode == Regulator.Reverse.Mode.NEUTRAL && json.find("target_v").isEmpty();
        return new Regulator.Reverse(mode, json.get("threshold_kw").number(), needsNoBand ? forward : band(json));
    }

    static CapacitorControl capacitorControl(Json json) {
        json.allowOnly(
                "name",
                "steps",
                "closed_steps",
                "quantity",
                "on",
                "off",
                "sensor",
                "flow",
                "min_v",
                "max_v",
                "on_delay_s",
                "off_delay_s");
        List<String> steps = json.get("steps").items().stream().map(Json::text).toList();
        return new CapacitorControl(
                json.get("name").text(),
                steps,
                json.find("closed_steps").map(Json::whole).orElse(steps.size()),
                CircuitValues.choice(json, "quantity", CapacitorControl.Quantity.class),
                json.get("on").number(),
                json.get("off").number(),
                json.find("sensor").map(ControlsReader::voltageSensor),
                json.find("flow").map(ControlsReader::flowSensor),
                json.number("min_v", 0),
                json.number("max_v", Double.POSITIVE_INFINITY),
                json.number("on_delay_s", DELAY_S),
                json.number("off_delay_s", DELAY_S));
    }

    private static VoltageSensor voltageSensor(Json json) {
        json.allowOnly("bus", "from", "to", "pick");
        return new VoltageSensor(CircuitValues.ports(json), pick(json));
    }

    private static FlowSensor flowSensor(Json json) {
        json.allowOnly("element", "terminal", "conductors", "pick");
        return new FlowSensor(
                json.get("element").text(),
                index(json, "terminal", 0),
                json.find("conductors")
                        .map(list -> list.items().stream()
                                .map(each -> index(each, "a conductor"))
                                .toList())
                        .orElse(List.of(0)),
                pick(json));
    }

    private static Pick pick(Json json) {
        return json.find("pick").isEmpty() ? Pick.MEAN : CircuitValues.choice(json, "pick", Pick.class);
    }

    private static int index(Json json, String key, int whenAbsent) {
        return json.find(key).map(number -> index(number, key)).orElse(whenAbsent);
    }

    private static int index(Json number, String what) {
        if (number.whole() < 1) {
            throw new Refusal(what + " is " + number.whole(), "Count from 1");
        }
        return number.whole() - 1;
    }
}

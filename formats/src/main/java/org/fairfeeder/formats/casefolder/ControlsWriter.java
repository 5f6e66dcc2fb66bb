package org.fairfeeder.formats.casefolder;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.FlowSensor;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.VoltageSensor;

/** Writes the regulators and capacitor controls of {@code network.json}. */
final class ControlsWriter {
    private final CircuitWriter out;
    private final JsonGenerator json;

    ControlsWriter(CircuitWriter out, JsonGenerator json) {
        this.out = out;
        this.json = json;
    }

    /** An empty list is left out, so that a release which knows no controls can read a circuit that has none. */
    void write(Circuit circuit) throws IOException {
        if (!circuit.regulators().isEmpty()) {
            out.list("regulators", circuit.regulators(), this::regulator);
        }
        if (!circuit.capacitorControls().isEmpty()) {
            out.list("capacitor_controls", circuit.capacitorControls(), this::capacitorControl);
        }
    }

    private void regulator(Regulator regulator) throws IOException {
        json.writeStringField("name", regulator.name());
        json.writeStringField("transformer", regulator.transformer());
        json.writeNumberField("winding", regulator.tappedWinding() + 1);
        band(regulator.band());
        out.taps(regulator.taps());
        out.number("sensed_winding", regulator.sensedWinding() + 1, regulator.tappedWinding() + 1);
        sensor(regulator.sensor());
        if (regulator.reverse().isPresent()) {
            Regulator.Reverse reverse = regulator.reverse().get();
            json.writeObjectFieldStart("reverse");
            out.choice("mode", reverse.mode());
            out.number("threshold_kw", reverse.thresholdKw(), Double.NaN);
            band(reverse.band());
            json.writeEndObject();
        }
        out.number("max_local_v", regulator.maxLocalV(), Double.POSITIVE_INFINITY);
        out.number("delay_s", regulator.delayS(), ControlsReader.DELAY_S);
    }

    private void band(Regulator.Band band) throws IOException {
        out.number("target_v", band.targetV(), Double.NaN);
        out.number("band_v", band.widthV(), Double.NaN);
        if (!band.dropOhm().isZero()) {
            out.pair("drop_ohm", band.dropOhm());
        }
    }

    private void capacitorControl(CapacitorControl control) throws IOException {
        json.writeStringField("name", control.name());
        json.writeFieldName("steps");
        json.writeArray(
                control.steps().toArray(String[]::new), 0, control.steps().size());
        json.writeNumberField("closed_steps", control.closedSteps());
        out.choice("quantity", control.quantity());
        out.number("on", control.on(), Double.NaN);
        out.number("off", control.off(), Double.NaN);
        if (control.voltage().isPresent()) {
            sensor(control.voltage().get());
        }
        if (control.flow().isPresent()) {
            FlowSensor flow = control.flow().get();
            json.writeObjectFieldStart("flow");
            json.writeStringField("element", flow.element());
            json.writeNumberField("terminal", flow.terminal() + 1);
            out.nodes(
                    "conductors",
                    flow.conductors().stream().map(index -> index + 1).toList());
            pick(flow.pick());
            json.writeEndObject();
        }
        out.number("min_v", control.minV(), 0);
        out.number("max_v", control.maxV(), Double.POSITIVE_INFINITY);
        out.number("on_delay_s", control.onDelayS(), ControlsReader.DELAY_S);
        out.number("off_delay_s", control.offDelayS(), ControlsReader.DELAY_S);
    }

    private void sensor(VoltageSensor sensor) throws IOException {
        json.writeObjectFieldStart("sensor");
        out.ports(sensor.ports());
        pick(sensor.pick());
        json.writeEndObject();
    }

    private void pick(Pick pick) throws IOException {
        if (pick != Pick.MEAN) {
            out.choice("pick", pick);
        }
    }
}

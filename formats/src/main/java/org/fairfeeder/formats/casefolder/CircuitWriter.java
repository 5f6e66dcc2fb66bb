package org.fairfeeder.formats.casefolder;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.text.Text;

/** Writes {@code network.json}, one element a line, leaving out what is at its default. */
final class CircuitWriter {
    @FunctionalInterface
    interface Fields<T> {
        void write(T element) throws IOException;
    }

    private final JsonGenerator json;

    private CircuitWriter(JsonGenerator json) {
        this.json = json;
    }

    static void write(Circuit circuit, Writer out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            json.setPrettyPrinter(new OneElementALine());
            CircuitWriter writer = new CircuitWriter(json);
            json.writeStartObject();
            json.writeBooleanField("balanced", circuit.balanced());
            writer.number("frequency_hz", circuit.frequencyHz(), Double.NaN);
            writer.list("supplies", circuit.supplies(), writer::supply);
            writer.list("transformers", circuit.transformers(), writer::transformer);
            new ControlsWriter(writer, json).write(circuit);
            writer.list("branches", circuit.branches(), writer::branch);
            writer.list("shunts", circuit.shunts(), writer::shunt);
            writer.list("buses", circuit.buses(), writer::bus);
            json.writeEndObject();
        }
        out.write('\n');
    }

    <T> void list(String key, List<T> elements, Fields<T> fields) throws IOException {
        json.writeArrayFieldStart(key);
        for (T element : elements) {
            json.writeStartObject();
            fields.write(element);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void bus(Bus bus) throws IOException {
        json.writeStringField("name", bus.name());
        number("base_v", bus.baseV(), 0);
        if (bus.position().isPresent()) {
            pair(
                    "position",
                    new Complex(bus.position().get().x(), bus.position().get().y()));
        }
    }

    private void supply(Supply supply) throws IOException {
        json.writeStringField("name", supply.name());
        number("voltage_v", supply.voltageV(), Double.NaN);
        number("angle_deg", supply.angleDeg(), 0);
        ports(supply.ports());
        if (supply.sequence() != Supply.Sequence.POSITIVE) {
            choice("sequence", supply.sequence());
        }
        pair("z1_ohm", supply.positiveOhm());
        pair("z2_ohm", supply.negativeOhm());
        pair("z0_ohm", supply.zeroOhm());
    }

    private void transformer(Transformer transformer) throws IOException {
        json.writeStringField("name", transformer.name());
        number("kva", transformer.kva(), Double.NaN);
        number("max_kva", transformer.maxKva(), Double.POSITIVE_INFINITY);
        for (int w = 0; w < transformer.windings().size(); w++) {
            winding(transformer, w);
        }
        for (int k = 0; k < transformer.leakagePu().size(); k++) {
            pair(CircuitFile.LEAKAGES.get(k), transformer.leakagePu().get(k));
        }
        number("shift_deg", transformer.shiftDeg(), 0);
        number("tertiary_shift_deg", transformer.shiftDegOf(2), 0);
        number("leak_ppm", transformer.leakPpm(), 0);
    }

    private void winding(Transformer transformer, int index) throws IOException {
        Winding winding = transformer.windings().get(index);
        json.writeObjectFieldStart(CircuitFile.WINDINGS.get(index));
        ports(winding.coils());
        number("rated_v", winding.ratedV(), Double.NaN);
        number("tap", winding.tap(), Double.NaN);
        number("max_kva", transformer.maxKvaOf(index), transformer.maxKva());
        if (!winding.shuntPu().isZero()) {
            pair("y_pu", winding.shuntPu());
        }
        Optional<TapSteps> steps = transformer.tapSteps().filter(each -> each.winding() == index);
        if (steps.isPresent()) {
            taps(steps.get().taps());
        }
        json.writeEndObject();
    }

    void taps(Regulator.Taps taps) throws IOException {
        json.writeObjectFieldStart("taps");
        number("at_zero", taps.atZero(), Regulator.Taps.TEN_PERCENT.atZero());
        number("step", taps.step(), Double.NaN);
        json.writeNumberField("lowest", taps.lowest());
        json.writeNumberField("highest", taps.highest());
        number("most_at_once", taps.mostAtOnce(), Regulator.Taps.TEN_PERCENT.mostAtOnce());
        json.writeEndObject();
    }

    private void branch(Branch branch) throws IOException {
        json.writeStringField("name", branch.name());
        json.writeStringField("from_bus", branch.from().bus());
        nodes("from_nodes", branch.from().nodes());
        json.writeStringField("to_bus", branch.to().bus());
        nodes("to_nodes", branch.to().nodes());
        number("max_a", branch.maxA(), Double.POSITIVE_INFINITY);
        if (branch.closedSwitch()) {
            json.writeBooleanField("switch", true);
        }
        triangle("r_ohm", branch.seriesOhm(), Complex::re);
        triangle("x_ohm", branch.seriesOhm(), Complex::im);
        siemens(branch.shuntSiemens());
    }

    private void shunt(Shunt shunt) throws IOException {
        json.writeStringField("name", shunt.name());
        ports(shunt.ports());
        siemens(shunt.siemens());
    }

    private void siemens(Matrix matrix) throws IOException {
        triangle("g_siemens", matrix, Complex::re);
        triangle("b_siemens", matrix, Complex::im);
    }

    void ports(Ports ports) throws IOException {
        json.writeStringField("bus", ports.bus());
        nodes("from", ports.from());
        nodes("to", ports.to());
    }

    void choice(String key, Enum<?> value) throws IOException {
        json.writeStringField(key, value.name().toLowerCase(Locale.ROOT));
    }

    void nodes(String key, List<Integer> nodes) throws IOException {
        json.writeFieldName(key);
        json.writeArray(nodes.stream().mapToInt(Integer::intValue).toArray(), 0, nodes.size());
    }

    void number(String key, double value, double leftOut) throws IOException {
        if (value != leftOut) {
            json.writeFieldName(key);
            json.writeNumber(Text.plain(value));
        }
    }

    void pair(String key, Complex value) throws IOException {
        json.writeArrayFieldStart(key);
        json.writeNumber(Text.plain(value.re()));
        json.writeNumber(Text.plain(value.im()));
        json.writeEndArray();
    }

    private void triangle(String key, Matrix matrix, ToDoubleFunction<Complex> part) throws IOException {
        if (matrix.map(value -> new Complex(part.applyAsDouble(value), 0)).largest() == 0) {
            return;
        }
        json.writeArrayFieldStart(key);
        for (int i = 0; i < matrix.size(); i++) {
            json.writeStartArray();
            for (int j = 0; j <= i; j++) {
                json.writeNumber(Text.plain(part.applyAsDouble(matrix.get(i, j))));
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    /** Breaks lines between the top-level keys and between the elements of their lists, and nowhere deeper. */
    private static final class OneElementALine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        private static void space(JsonGenerator json, String before, String whenDeep) throws IOException {
            int depth = json.getOutputContext().getNestingDepth();
            json.writeRaw(before + (depth <= 2 ? "\n" + "  ".repeat(depth) : whenDeep));
        }

        @Override
        public void beforeObjectEntries(JsonGenerator json) throws IOException {
            space(json, "", "");
        }

        @Override
        public void beforeArrayValues(JsonGenerator json) throws IOException {
            space(json, "", "");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            space(json, ",", " ");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
            space(json, ",", " ");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }

        @Override
        public void writeEndArray(JsonGenerator json, int values) throws IOException {
            json.writeRaw(values > 0 && json.getOutputContext().getNestingDepth() == 2 ? "\n  ]" : "]");
        }

        @Override
        public void writeEndObject(JsonGenerator json, int entries) throws IOException {
            json.writeRaw(json.getOutputContext().getNestingDepth() == 1 ? "\n}" : "}");
        }
    }
}

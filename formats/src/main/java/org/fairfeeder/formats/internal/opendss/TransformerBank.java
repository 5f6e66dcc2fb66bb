package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.formats.internal.Refusal;

/** A Transformer, or an XfmrCode. Every per-cent value is on the first winding's kVA. */
final class TransformerBank extends DssObject {
    private static final int MOST_WINDINGS = 8;

    /** A winding's properties, and the arrays that set each for all the windings. */
    private static final List<String> OF_WINDING =
            List.of("conn", "kv", "kva", "tap", "%r", "rneut", "xneut", "mintap", "maxtap", "numtaps");

    private static final Map<String, String> ARRAYS =
            Map.of("buses", "bus", "conns", "conn", "kvs", "kv", "kvas", "kva", "taps", "tap", "%rs", "%r");
    private static final Map<String, Double> USUAL = Map.of(
            "conn", 0.0, "kv", 12.47, "kva", 1000.0, "tap", 1.0, "%r", 0.2, "rneut", -1.0, "xneut", 0.0, "mintap", 0.9,
            "maxtap", 1.1, "numtaps", 32.0);

    /** The properties that state a winding's taps. A winding that is given any of them gains the key {@link #STEPPED}. */
    private static final List<String> OF_TAPS = List.of("mintap", "maxtap", "numtaps");

    private static final String STEPPED = "stepped";

    /** The pairs of windings, in the order of their leakage reactances. */
    private static final int[][] PAIRS = {{0, 1}, {0, 2}, {1, 2}};

    private static final double[] USUAL_REACTANCES = {7, 35, 30};

    /** Each winding's properties by name. A conn of 1 is delta. */
    private List<Map<String, Double>> windings = List.of(USUAL, USUAL);

    private int phases = 3;
    private int active;
    private double[] reactancesPercent = USUAL_REACTANCES;
    private double noLoadPercent;
    private double magnetisingPercent;
    private double leakPpm = 1;
    private double statedMaxKva = Double.NaN;
    private boolean leads;
    private boolean constantRatio;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "phases" -> phases = value.phases();
            case "windings" -> {
                windings = Collections.nCopies(value.whole(2, MOST_WINDINGS), USUAL);
                active = Math.min(active, windings.size() - 1);
            }
            case "wdg" -> active = value.whole(1, windings.size()) - 1;
            case "xhl", "x12" -> setReactance(0, value.number());
            case "xht", "x13" -> setReactance(1, value.number());
            case "xlt", "x23" -> setReactance(2, value.number());
            case "xscarray" -> {
                double[] given = value.numbers();
                reactancesPercent = reactancesPercent.clone();
                System.arraycopy(given, 0, reactancesPercent, 0, Math.min(given.length, PAIRS.length));
            }
            case "%loadloss" -> IntStream.range(0, 2).forEach(w -> put(w, "%r", value.number() / 2));
            case "%noloadloss" -> noLoadPercent = value.number();
            case "%imag" -> magnetisingPercent = value.number();
            case "ppm_antifloat" -> leakPpm = value.number();
            case "normhkva" -> statedMaxKva = value.positive();
            case "leadlag" -> leads = List.of("lead", "euro").contains(value.choice("lag lead ansi euro"));
            case "xrconst" -> constantRatio = value.truth();
            case "xfmrcode" -> copyFrom(value.reference(Kind.XFMRCODE).as(TransformerBank.class));
            default -> setWindings(property, value);
        }
    }

    /** OpenDSS takes a reactance of 0 to mean the usual one. */
    private void setReactance(int pair, double percent) {
        reactancesPercent = reactancesPercent.clone();
        reactancesPercent[pair] = percent == 0 ? USUAL_REACTANCES[pair] : percent;
    }

    private void setWindings(String property, Value value) {
        String ofEach = ARRAYS.get(property);
        if (ofEach != null) {
            List<Value> items = value.items();
            if (items.size() > windings.size()) {
                throw new Refusal(
                        property + " has " + items.size() + " values for " + windings.size() + " windings",
                        "Set windings first, and give one value for each");
            }
            IntStream.range(0, items.size()).forEach(w -> setWinding(w, ofEach, items.get(w)));
            active = windings.size() - 1;
        } else {
            setWinding(active, property, value);
            for (int w = 0; property.equals("kva") && w < windings.size(); w++) {
                setWinding(active == 0 || windings.size() == 2 ? w : active, property, value);
            }
        }
    }

    private void setWinding(int winding, String property, Value value) {
        if (property.equals("bus")) {
            setBus(winding, value);
        } else if (OF_WINDING.contains(property)) {
            put(
                    winding,
                    property,
                    property.equals("conn")
                            ? (value.isDelta() ? 1 : 0)
                            : List.of("kv", "kva", "tap").contains(property) ? value.positive() : value.number());
        }
    }

    private void put(int winding, String property, double number) {
        List<Map<String, Double>> changed = new ArrayList<>(windings);
        changed.set(winding, new HashMap<>(windings.get(winding)));
        changed.get(winding).put(property, number);
        if (OF_TAPS.contains(property)) {
            changed.get(winding).put(STEPPED, 1.0);
        }
        windings = changed;
    }

    private double get(int winding, String property) {
        return windings.get(winding).getOrDefault(property, Double.NaN);
    }

    boolean isDelta(int winding) {
        return get(winding, "conn") == 1;
    }

    @Override
    boolean staysWhenOpen() {
        return windings.size() > 2;
    }

    @Override
    int terminals() {
        return Math.min(3, windings.size());
    }

    int windingCount() {
        return windings.size();
    }

    /** Puts a winding on a tap number. Number 0 is the middle of its range. */
    void setTapNumber(int winding, int number) {
        double least = get(winding, "mintap");
        double most = get(winding, "maxtap");
        put(winding, "tap", Math.max(least, Math.min(most, (least + most) / 2 + number * tapStep(winding))));
    }

    private double tapStep(int winding) {
        double count = get(winding, "numtaps");
        return count < 1 ? 0 : (get(winding, "maxtap") - get(winding, "mintap")) / Math.rint(count);
    }

    /**
     * Returns the positions of a winding's tap. A regulator moves in whole steps from the tap as written, so that tap is
     * always one of the positions.
     */
    Regulator.Taps taps(int winding, int mostAtOnce) {
        double step = tapStep(winding);
        double least = get(winding, "mintap");
        double most = get(winding, "maxtap");
        double tap = get(winding, "tap");
        if (!(step > 0 && least > 0)) {
            throw new Refusal(
                    "the tap of winding " + (winding + 1) + " of its transformer has no range",
                    "Give that winding a mintap above 0, a higher maxtap, and numtaps of 1 or more");
        }
        double middle = (least + most) / 2;
        int start = (int) Math.rint((tap - middle) / step);
        double atZero = Math.abs(tap - start * step - middle) < 1e-12 ? middle : tap - start * step;
        // A tap that is written with few digits must not lose the position at the end of its range.
        double slack = 0.1;
        return new Regulator.Taps(
                atZero,
                step,
                Math.min(start, (int) Math.ceil((least - atZero) / step - slack)),
                Math.max(start, (int) Math.floor((most - atZero) / step + slack)),
                mostAtOnce);
    }

    @Override
    void copied() {
        active = 0;
    }

    private void copyFrom(TransformerBank code) {
        phases = code.phases;
        windings = code.windings;
        active = Math.min(active, windings.size() - 1);
        reactancesPercent = code.reactancesPercent;
        noLoadPercent = code.noLoadPercent;
        magnetisingPercent = code.magnetisingPercent;
        leakPpm = code.leakPpm;
        statedMaxKva = code.statedMaxKva;
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        if (definition.kind == Kind.XFMRCODE) {
            return;
        } else if (windings.size() > 3) {
            throw new Refusal(
                    "a transformer of " + windings.size() + " windings is not supported",
                    "Model it with transformers of two or three windings");
        }
        double ratio = assembly.frequencyRatio(this);
        double kva = get(0, "kva");
        List<Complex> leakage = IntStream.range(0, windings.size() == 2 ? 1 : PAIRS.length)
                .mapToObj(pair -> new Complex(
                                (get(PAIRS[pair][0], "%r") + get(PAIRS[pair][1], "%r")) * (constantRatio ? ratio : 1),
                                reactancesPercent[pair] * ratio)
                        .times(0.01))
                .toList();
        Complex core = new Complex(noLoadPercent, -magnetisingPercent / ratio).times(0.01);
        List<Winding> built = IntStream.range(0, windings.size())
                .mapToObj(w -> winding(w, w == 1 ? core : Complex.ZERO, assembly, definition))
                .toList();
        double maxKva = Double.isNaN(statedMaxKva) ? kva : statedMaxKva;
        Transformer transformer = new Transformer(definition.fullName(), built, kva, leakage, 0, leakPpm, maxKva);
        if (windings.size() == 3 && (get(1, "kva") != kva || get(2, "kva") != kva)) {
            transformer = transformer.withWindingMaxKva(IntStream.range(0, windings.size())
                    .mapToObj(w -> get(w, "kva") * maxKva / kva)
                    .toList());
        }
        assembly.feeder.transformers.add(
                statedTaps().map(transformer::withTapSteps).orElse(transformer));
    }

    /** The taps of the first winding for which the file states any. OpenDSS's default range describes a regulator, so it does not count. */
    private Optional<TapSteps> statedTaps() {
        return IntStream.range(0, windings.size())
                .filter(w -> get(w, STEPPED) == 1 && tapStep(w) > 0 && get(w, "mintap") > 0)
                .mapToObj(w -> new TapSteps(w, taps(w, Regulator.Taps.TEN_PERCENT.mostAtOnce())))
                .filter(steps -> steps.taps().isValid())
                .findFirst();
    }

    private Winding winding(int index, Complex shuntPu, Assembly assembly, Definition definition) {
        Terminal terminal = assembly.terminal(this, index, phases, phases + 1);
        if (!definition.open.get(index).isEmpty()) {
            // The other two windings are still coupled, so an open winding ends at a bus of its own.
            String own = assembly.terminal(definition.fullName().replace('.', ' ') + " winding " + (index + 1), 1, 1)
                    .bus();
            terminal = new Terminal(own, terminal.nodes());
        }
        List<Integer> nodes = terminal.nodes();
        boolean ring = isDelta(index) && phases > 1;
        int size = phases == 2 ? 3 : phases;
        List<Integer> ends = IntStream.range(0, phases)
                .mapToObj(k -> nodes.get(ring ? (k + deltaStep() + size) % size : phases))
                .toList();
        if (!isDelta(index) && get(index, "rneut") >= 0 && nodes.get(phases) != 0) {
            assembly.addEarthing(
                    definition.fullName() + " earthing " + (index + 1),
                    terminal.bus(),
                    nodes.get(phases),
                    new Complex(get(index, "rneut"), get(index, "xneut")),
                    this);
        }
        assembly.ratedV.add(branchV(get(index, "kv"), phases, false));
        return new Winding(
                new Ports(terminal.bus(), nodes.subList(0, phases), ends),
                branchV(get(index, "kv"), phases, isDelta(index)),
                get(index, "tap"),
                shuntPu);
    }

    /** Which way round a delta's coils go, so that the lower voltage lags the higher by 30 degrees, or leads it. */
    private int deltaStep() {
        if (isDelta(0) == isDelta(1)) {
            return 1;
        }
        return isDelta(get(0, "kv") >= get(1, "kv") ? 0 : 1) == leads ? 1 : -1;
    }
}

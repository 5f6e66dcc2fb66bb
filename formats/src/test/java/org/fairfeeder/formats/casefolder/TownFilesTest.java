package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.FlowSensor;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.VoltageLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three windings, controls and voltage levels in a case folder. */
class TownFilesTest {
    private static final String NETWORK = """
            {"frequency_hz": 60,
             "supplies": [{"name": "grid", "bus": "s", "from": [1], "to": [0], "voltage_v": 7200, "z1_ohm": [0.1, 0.2]}],
             "transformers": [
              {"name": "reg", "kva": 500, "z_pu": [0.001, 0.001], "primary": {"bus": "s", "from": [1], "to": [0], "rated_v": 7200}, "secondary": {"bus": "r", "from": [1], "to": [0], "rated_v": 7200}},
              {"name": "pole", "kva": 25, "max_kva": 30, "z_pu": [0.01, 0.02], "z13_pu": [0.011, 0.021], "z23_pu": [0.012, 0.014], "primary": {"bus": "r", "from": [1], "to": [0], "rated_v": 7200}, "secondary": {"bus": "a", "from": [1], "to": [0], "rated_v": 120, "max_kva": 15}, "tertiary": {"bus": "a", "from": [0], "to": [2], "rated_v": 120}}],
             "branches": [{"name": "drop", "from_bus": "a", "from_nodes": [1, 2], "to_bus": "b", "to_nodes": [1, 2], "r_ohm": [[0.02], [0.01, 0.02]]}],
             "shunts": [{"name": "c1", "bus": "r", "from": [1], "to": [0], "b_siemens": [[1e-4]]}, {"name": "c2", "bus": "r", "from": [1], "to": [0], "b_siemens": [[1e-4]]}],
             "regulators": [
              {"name": "reg", "transformer": "reg", "target_v": 7300, "band_v": 120},
              {"name": "odd", "transformer": "pole", "winding": 1, "sensed_winding": 3, "target_v": 121, "band_v": 3, "drop_ohm": [0.01, 0.02], "taps": {"at_zero": 1.01, "step": -0.025, "lowest": -2, "highest": 3, "most_at_once": 1}, "sensor": {"bus": "b", "from": [1, 2], "to": [0, 0], "pick": "highest"}, "reverse": {"mode": "same_side", "threshold_kw": 2, "target_v": 119, "band_v": 4}, "max_local_v": 127, "delay_s": 45}],
             "capacitor_controls": [
              {"name": "bank", "steps": ["c1", "c2"], "closed_steps": 1, "quantity": "current", "on": 80, "off": 20, "flow": {"element": "drop", "terminal": 2, "conductors": [2], "pick": "lowest"}, "sensor": {"bus": "r", "from": [1], "to": [0]}, "min_v": 6900, "max_v": 7600, "on_delay_s": 30, "off_delay_s": 60}],
             "buses": [{"name": "s", "base_v": 7200}, {"name": "r", "base_v": 7200}, {"name": "a", "base_v": 120}, {"name": "b", "base_v": 120}]}
            """;

    private static final String SETTINGS = """
            format = 1
            [network]
            nominal_voltage_v = 120
            min_voltage_v = 114
            max_voltage_v = 126
            [[network.levels]]
            nominal_voltage_v = 240
            min_voltage_v = 228
            max_voltage_v = 252
            [[network.levels]]
            nominal_voltage_v = 7200
            min_voltage_v = 7020
            max_voltage_v = 7560
            [tariff]
            feed_in = 0.1
            import = 0.3
            [volt_var]
            preset = "ieee1547-b"
            """;

    @TempDir
    Path folder;

    /** The sample case's homes, behind a regulator and a centre-tapped transformer. */
    static SampleCase town(Path folder) throws IOException {
        SampleCase sample = new SampleCase(folder);
        Files.delete(folder.resolve("lines.csv"));
        Files.writeString(folder.resolve("network.json"), NETWORK);
        Files.writeString(folder.resolve("case.toml"), SETTINGS);
        return sample;
    }

    @Test
    void theFileCountsFromOneAndHasDefaults() throws Exception {
        CircuitNetwork network = town(folder).read().network().asCircuit();

        Circuit circuit = network.circuit();
        Transformer pole = circuit.transformers().get(1);
        assertThat(pole.leakagePu()).extracting(Complex::im).containsExactly(0.02, 0.021, 0.014);
        assertThat(List.of(pole.maxKvaOf(0), pole.maxKvaOf(1), pole.maxKvaOf(2)))
                .containsExactly(30.0, 15.0, 30.0);
        assertThat(circuit.regulators())
                .containsExactly(
                        Regulator.of("reg", circuit.transformers().get(0), Regulator.Band.of(7300, 120)),
                        new Regulator(
                                "odd",
                                "pole",
                                0,
                                new Regulator.Taps(1.01, -0.025, -2, 3, 1),
                                2,
                                new VoltageSensor(Ports.wye("b", List.of(1, 2), 0), Pick.HIGHEST),
                                new Regulator.Band(121, 3, new Complex(0.01, 0.02)),
                                Optional.of(new Regulator.Reverse(
                                        Regulator.Reverse.Mode.SAME_SIDE, 2, Regulator.Band.of(119, 4))),
                                127,
                                45));
        assertThat(circuit.capacitorControls())
                .containsExactly(new CapacitorControl(
                        "bank",
                        List.of("c1", "c2"),
                        1,
                        CapacitorControl.Quantity.CURRENT,
                        80,
                        20,
                        Optional.of(VoltageSensor.across("r", 1, 0)),
                        Optional.of(new FlowSensor("drop", 1, List.of(1), Pick.LOWEST)),
                        6900,
                        7600,
                        30,
                        60));
        assertThat(network.levels())
                .containsExactly(new VoltageLevel(240, 228, 252), new VoltageLevel(7200, 7020, 7560));
    }

    @Test
    void itReadsBackAsItWasWritten(@TempDir Path copy) throws Exception {
        Case read = town(folder).read();

        CaseFolder.write(read, copy, "");

        assertThat(CaseFolder.read(copy, warning -> {})).isEqualTo(read);
    }

    @Test
    void controlsCanBeHeldStill() throws Exception {
        Circuit circuit = town(folder)
                .edit("case.toml", "\\[network]", "[network]~controls = false")
                .read()
                .network()
                .asCircuit()
                .circuit();

        assertThat(circuit.hasControls()).isFalse();
        assertThat(circuit.shunts()).extracting(Shunt::name).containsExactly("c1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            network.json | "winding": 1        | "winding": 0        | network.json:10: winding is 0. Count from 1
            network.json | "sensed_winding": 3 | "sensed_winding": 4 | network.json:10: 'odd': it names winding 4 of an element that has 3
            network.json | "transformer": "reg" | "transformer": "x" | network.json:9: 'reg': it names transformer 'x', and the network has none
            network.json | "current"           | "amps"              | network.json:12: the quantity is 'amps'. Give voltage, current, kvar, power_factor or time
            network.json | "z13_pu": .*?],     | ``                  | network.json:5: z13_pu is missing
            network.json | "band_v": 120       | "bandv": 120        | network.json:9: unknown key 'bandv'. Change it to band_v
            case.toml    | = 7560              | = 1.05              | case.toml:13: network.levels.max_voltage_v is 1.05
            case.toml    | min_voltage_v = 7020 | ``                 | case.toml:10: network.levels.min_voltage_v is missing. Add a line such as min_voltage_v = 263 under [[network.levels]]
            case.toml    | min_voltage_v = 228 | min_voltage = 228   | case.toml:8: unknown key 'network.levels.min_voltage'. Change it to min_voltage_v
            case.toml    | (?s)\\[\\[.*7560    | [network.levels]    | case.toml:6: network.levels is not a list of tables
            """)
    void aFaultIsLocated(String file, String pattern, String replacement, String problem) throws Exception {
        assertThat(town(folder).edit(file, pattern, replacement).problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }

    @Test
    void everyFaultyControlIsListed() throws Exception {
        SampleCase sample = town(folder)
                .edit("network.json", "\"transformer\": \"reg\"", "\"transformer\": \"x\"")
                .edit("network.json", "\"band_v\": 3", "\"band_v\": 0")
                .edit("network.json", "\"element\": \"drop\"", "\"element\": \"y\"");

        assertThat(sample.problems())
                .extracting(problem -> problem.split(":", -1)[1])
                .containsExactly("9", "10", "12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20000 | 19500 | 21000 | the level of 20000 V applies to no bus and no home
            8000  | 7800  | 8400  | the level of 8000 V also applies to bus 's', whose base of 7200.0 V is outside its limits
            """)
    void aLevelThatDoesNotFitGetsAWarning(String nominal, String least, String most, String warning) throws Exception {
        SampleCase sample = town(folder)
                .edit("case.toml", "7200", nominal)
                .edit("case.toml", "7020", least)
                .edit("case.toml", "7560", most)
                .edit("homes.csv", "initial_kwh", "initial_kwh,neutral")
                .edit("homes.csv", "0.9,3", "0.9,3,delta")
                .edit("homes.csv", ",,", ",,,");

        sample.read();

        assertThat(sample.warnings).extracting(Notice::line, Notice::cause).containsExactly(tuple(11L, warning));
    }

    @Test
    void aTableOfLinesHasNeitherLevelsNorControls() throws Exception {
        SampleCase sample = new SampleCase(folder).edit("case.toml", "\\[network]", "[network]~controls = true");

        assertThat(sample.problems())
                .containsExactly(
                        "case.toml:5: network.controls is for network.json, and this case has lines.csv. Remove it.");
    }
}

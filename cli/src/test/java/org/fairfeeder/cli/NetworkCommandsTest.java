package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkCommandsTest {
    private static final Path EXAMPLE = Path.of("../examples/opendss/Master.dss");

    @TempDir
    Path root;

    @Test
    void twoCommandsTakeAMasterFileToAScheduleThatReplays() throws IOException {
        Path input = root.resolve("street");
        Path out = root.resolve("out");

        Run imported =
                Run.of("import", EXAMPLE, "--out", input, "--pv-share", 0.8, "--pv-kw", 6, "--battery-share", 0.3);
        Run solved = Run.of("solve", input, "--out", out, "--export-dss", "--groups", "phase");
        Run replayed = Run.of("powerflow", out.resolve("opendss/Master.dss"), "--at", "12:30");

        assertThat(List.of(imported, solved, replayed))
                .allMatch(run -> run.status() == 0 && run.err().isEmpty());
        assertThat(imported.out()).contains("6 homes get 6 kW of generated PV.", "none is measured data");
        assertThat(solved.out()).contains("all kept");
        assertThat(Files.readString(out.resolve("homes.csv"))).contains("No2,pole1,pole1 phase 2,");
        assertThat(replayed.out().lines()).hasSize(20).first().isEqualTo("bus,node,voltage_v,angle_deg,voltage_pu");
        assertThat(Run.of("powerflow", out.resolve("opendss/Master.dss"), "--at", 750)
                        .out())
                .isEqualTo(replayed.out());

        assertThat(Run.of("solve", input, "--out", out, "--scenario", "A").status())
                .isZero();
        assertThat(out.resolve("opendss")).as("a replay of another schedule").doesNotExist();
    }

    /** One tap step is 0.75 V at the relay, so no position is inside the band of the second regulator. */
    @Test
    void aPowerFlowSaysWhereControlsRest() throws IOException {
        Path script = Files.writeString(root.resolve("a.dss"), """
                New Circuit.c bus1=s basekv=(7.2 3 sqrt *)
                New Transformer.a phases=1 buses=[s.1 r.1] kvs=[7.2 7.2]
                New Transformer.b phases=1 buses=[s.2 r.2] kvs=[7.2 7.2]
                New RegControl.a transformer=a winding=2 vreg=140
                New RegControl.b transformer=b winding=2 vreg=120.4 band=0.2
                """);
        Path positions = root.resolve("p.csv");

        Run on = Run.of("powerflow", script, "--out", root.resolve("v.csv"), "--positions", positions);
        Run off = Run.of("powerflow", script, "--controls", "off");

        assertThat(on.status()).isZero();
        assertThat(on.out()).containsPattern("regcontrol.a +taps +0 +16 +-16 to 16 +end stop");
        assertThat(on.err()).contains("End stop: 'regcontrol.a'", "Hunting: 'regcontrol.b'");
        assertThat(positions)
                .content()
                .containsPattern("regcontrol.a,regulator,0,16,end_stop\\s+regcontrol.b,regulator,0,[01],hunting");
        assertThat(off.err()).isEmpty();
        assertThat(off.out()).containsPattern("r,1,7(199\\.99|200\\.00)");
        assertThat(Run.of("powerflow", script, "--controls", "maybe").err()).contains("Give on or off");
        assertThat(Run.of("powerflow", script, "--positions", script).status()).isEqualTo(2);
    }

    @Test
    void aPowerFlowReplacesOnlyItsOwnFile() throws IOException {
        Path out = root.resolve("v.csv");
        assertThat(Run.of("powerflow", EXAMPLE, "--out", out).out()).contains("Supplied     19.50 kW");
        assertThat(Run.of("powerflow", EXAMPLE, "--out", out, "--at", 60).status())
                .isZero();
        Files.writeString(out, Files.readString(out) + "my note\n");

        Run refused = Run.of("powerflow", EXAMPLE, "--out", out);

        assertThat(refused.status()).isEqualTo(2);
        assertThat(out).content().endsWith("my note\n");
        assertThat(root.toFile().list()).containsExactly("v.csv");
    }

    @Test
    void aCollapseIsAMessageAndNoFile() throws IOException {
        Path script = Files.writeString(
                root.resolve("a.dss"),
                "New Circuit.c basekv=0.4 r1=1\nNew Load.l bus1=sourcebus kv=0.4 kw=900 vminpu=0 vlowpu=0");

        Run run = Run.of("powerflow", script, "--out", root.resolve("v.csv"));

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("the voltage collapses");
        assertThat(root.resolve("v.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            import    | --pv-share | 80     | Give 0 to 1, such as 0.8 for 80%
            import    | --pv-kw    | -1     | the kW of added PV is -1
            import    | --curve    | steep  | Choose one of paper, as4777-a
            import    | --interval | 7      | divides a day
            powerflow | --at       | noon   | Give minutes from the start
            powerflow | --balanced | --debug | only a pandapower network has both
            """)
    void badOptionsAreRefusedAndWriteNothing(String command, String option, String value, String message) {
        Run run = Run.of(command, EXAMPLE, "--out", root.resolve("out"), option, value);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(root).isEmptyDirectory();
    }
}

package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A regulated feeder whose source follows a shape, from its master file to a schedule. */
class ImportCommandTest {
    private static final String FEEDER = """
            New Circuit.road basekv=12.47 mvasc3=80 mvasc1=70
            New LoadShape.upstream npts=2 interval=12 mult=[0.93 1.07]
            Edit Vsource.source daily=upstream
            New Transformer.step phases=1 buses=[sourcebus.1 road.1] kvs=[7.2 7.2] kvas=[500 500] xhl=0.1
            New RegControl.step transformer=step winding=2 vreg=121 band=2 ptratio=60
            New Transformer.can phases=1 windings=3 buses=[road.1 can.1.0 can.0.2] kvs=[7.2 0.12 0.12]
            ~ kvas=[25 25 25] xhl=2 xht=2 xlt=1.4
            New Load.house_1 phases=1 bus1=can.1 kv=0.12 kw=2
            New Load.house_2 phases=1 bus1=can.2 kv=0.12 kw=2
            """;

    @TempDir
    Path root;

    private Run imported(String controls) throws IOException {
        Path master = Files.writeString(root.resolve("Master.dss"), FEEDER);
        return Run.of(
                "import",
                master,
                "--out",
                root.resolve("case"),
                "--pv-share",
                1,
                "--interval",
                360,
                "--controls",
                controls);
    }

    private Run solved() {
        return Run.of("solve", root.resolve("case"), "--out", root.resolve("out"), "--scenario", "A", "--no-report");
    }

    /** The source is 7% off its nominal voltage, and the limits allow 5%. */
    @Test
    void theRegulatorCorrectsTheSource() throws IOException {
        Run imported = imported("on");
        Run validated = Run.of("validate", root.resolve("case"));

        assertThat(List.of(imported, validated))
                .allMatch(run -> run.status() == 0 && run.err().isEmpty());
        assertThat(validated.out())
                .contains("6695.6 to 7703.5 V by interval", "240 V, limits 228 to 252 V", "1 regulator");
        assertThat(solved().out()).contains("all kept");
    }

    @Test
    void withControlsOffTheSourceBreaksTheLimits() throws IOException {
        Run imported = imported("off");

        assertThat(imported.err()).contains("with no load", "outside the limits of 114 to 126 V");
        assertThat(imported.out()).doesNotContain("regulator");
        assertThat(solved().out()).contains("broken");
    }

    @Test
    void anotherWordIsRefused() throws IOException {
        assertThat(imported("maybe").err()).contains("--controls is 'maybe'. Give on or off.");
    }
}

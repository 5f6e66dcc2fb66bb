package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.model.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits come from what the equipment is rated for, wherever the voltage happens to be. */
class VoltageLevelsTest {
    private static final String ROAD = """
            New Circuit.road basekv=12.47 pu=%s mvasc3=60 mvasc1=50
            New Capacitor.bank bus1=sourcebus kv=12.47 kvar=%s
            New Transformer.can phases=1 buses=[sourcebus.1 can.1] kvs=[7.2 %s] kvas=[50 50] xhl=2
            New Line.drop phases=1 bus1=can.1 bus2=house.1 rmatrix=[0.05] xmatrix=[0.01] cmatrix=[0] length=1
            New Load.house phases=1 bus1=house.1 kv=%s kw=5
            Set VoltageBases=[12.47 0.48 0.415]
            """;

    private static final String LANE = """
            New Circuit.lane basekv=%s
            New Transformer.kiosk buses=[sourcebus board] conns=[delta wye] kvs=[11 0.415] kvas=[200 200] xhl=4
            New Load.h1 phases=1 bus1=board.1 kv=0.23 kw=3
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "50, 1.05, 1800, 0.24, 0.24, 230, 216, 253, outside the limits of 216 to 253 V",
        "50, 1.09, 1, 0.24, 0.24, 230, 216, 253, outside the limits of 216 to 253 V",
        "50, 1.09, 1, 0.24, 12.47, 230, 216, 253, the rated voltage does not fit",
        "50, 1, 1, 0.24, 0.415, 230, 216, 253,",
        "50, 0.92, 1, 0.277, 0.277, 277, 260.4, 304.7, outside the limits",
        "50, 1.05, 1, 0.25, 0.277, 277.1, 260.5, 304.8, well above that of the winding",
        "50, 1, 1, 0.12, 0.208, 120, 112.8, 132, the rated voltage does not fit",
        "50, 1, 1, 0.125, 0.12, 120, 112.8, 132,",
        "60, 1.05, 1800, 0.24, 0.24, 240, 228, 252, outside the limits of 228 to 252 V",
        "60, 1, 1, 0.24, 0.23, 230, 216, 253,",
        "60, 1, 1, 0.277, 0.265, 277, 263, 291,",
        "60, 1, 1, 0.125, 0.12, 120, 114, 126,",
        "60, 1, 1, 0.127, 0.127, 127, 119.4, 139.7,"
    })
    void theLimitsFollowTheRatings(
            int hertz,
            double sourcePu,
            double kvar,
            double windingKv,
            double homeKv,
            double nominalV,
            double leastV,
            double mostV,
            String warning)
            throws BadInputException {
        Sample sample = new Sample(
                folder,
                "m.dss",
                "Set DefaultBaseFrequency=" + hertz + "\n" + ROAD.formatted(sourcePu, kvar, windingKv, homeKv));
        Network network = sample.imported(ImportOptions.defaults()).network();
        assertThat(List.of(network.nominalVoltageV(), network.minVoltageV(), network.maxVoltageV()))
                .containsExactly(nominalV, leastV, mostV);
        if (warning == null) {
            assertThat(sample.warnings).isEmpty();
        } else {
            assertThat(sample.warnings).anyMatch(line -> line.contains(warning));
        }
    }

    /** OpenDSS gives this bus a base of 415 V between phases. */
    @Test
    void aCapacitorDoesNotChooseABase() throws BadInputException {
        assertThat(new Sample(folder, "m.dss", ROAD.formatted(1.05, 1800, 0.24, 0.24))
                        .read()
                        .circuit()
                        .buses())
                .filteredOn(bus -> bus.name().equals("house"))
                .singleElement()
                .satisfies(bus -> assertThat(bus.baseV()).isCloseTo(239.6, within(0.01)));
    }

    @ParameterizedTest
    @CsvSource({"115, 2505 V, 115000 V", "0.415, 9 V, 415 V", "22, 479 V, 22000 V"})
    void aSourceAtTheWrongLevelIsRefused(double sourceKv, String atHome, String atCoil) {
        assertThat(new Sample(folder, "m.dss", LANE.formatted(sourceKv)).problems())
                .singleElement()
                .asString()
                .contains("m.dss:3:", "is at " + atHome, "rated for 230 V", "'transformer.kiosk' has " + atCoil);
    }

    @Test
    void soIsOneThatFeedsHomesWithNoTransformer() {
        assertThat(new Sample(folder, "m.dss", "New Circuit.c\nNew Load.h phases=1 bus1=sourcebus.1 kv=0.23 kw=3")
                        .problems())
                .singleElement()
                .asString()
                .contains("66395 V", "rated for 230 V");
    }

    @Test
    void soIsOneThatIsOnlyALevelTooHigh() {
        assertThat(new Sample(
                                folder,
                                "m.dss",
                                "New Circuit.c basekv=0.69\nNew Load.h phases=1 bus1=sourcebus.1 kv=0.23 kw=3")
                        .problems())
                .singleElement()
                .asString()
                .contains("398 V", "rated for 230 V");
    }
}

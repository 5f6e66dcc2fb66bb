package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports of North American networks. */
class SplitPhaseImportTest {
    private static final Connection BOTH_LEGS = new Connection(List.of(1, 2), OptionalInt.empty(), true);

    private static final String ALLEY = """
            New Circuit.alley basekv=12.47 pu=1.02 mvasc3=80 mvasc1=70
            New Transformer.can phases=1 windings=3 buses=[sourcebus.2 can.1.0 can.0.2] kvs=[7.2 0.12 0.12]
            ~ kvas=[50 50 50] %rs=[0.55 1.1 1.1] xhl=2.1 xht=2.1 xlt=1.4
            New Line.drop phases=2 bus1=can.1.2 bus2=house.1.2 rmatrix=[0.04|0.01 0.04] xmatrix=[0.02|0.01 0.02] cmatrix=[0|0 0]
            """;

    private static final String SHOP = """
            New Transformer.pad buses=[sourcebus shop] conns=[delta wye] kvs=[12.47 0.48] kvas=[300 300] xhl=4
            """;

    @TempDir
    Path folder;

    /** Each load is its name, its nodes and its kW. */
    private Sample alley(String loads, String more) {
        StringBuilder text = new StringBuilder(ALLEY);
        for (String load : loads.split(", ", -1)) {
            String[] parts = load.split(" ", -1);
            text.append("New Load.%s phases=1 bus1=house.%s kv=%s kw=%s pf=0.8%n"
                    .formatted(parts[0], parts[1], parts[1].length() > 1 ? 0.24 : 0.12, parts[2]));
        }
        return new Sample(folder, "m.dss", text + more);
    }

    private static double peakKw(Home home) {
        return Arrays.stream(home.demandKw().toArray()).max().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            h_1 1 2, h_2 2 1, oven 1.2 4                          | h=7
            lights 1 2, oven 1.2 4                                | oven=6
            h1a 1 1, h2a 1 2, h2b 2 4, h1b 2 8                    | h1=9, h2=6
            left1 1 1, left2 1 2, right1 2 4, right2 2 8          | left1=5, left2=10
            h1a 1 1, h1b 2 1, h2a 1 2, h2b 2 2, h2_oven 1.2 4     | h1=2, h2=8
            h1a 1 1, h1b 2 1, h2a 1 2, h2b 2 2, h10 1.2 5         | h1=2, h2=4, h10=5
            one 1.2 3, two 1.2 4                                  | one=3, two=4
            """)
    void theLoadsOfAServiceAreOneHome(String loads, String expected) throws Exception {
        List<Home> homes = alley(loads, "").imported(ImportOptions.defaults()).homes();

        assertThat(homes.stream().map(home -> home.name() + "=" + Text.plain(peakKw(home))))
                .containsExactly(expected.split(", ", -1));
        assertThat(homes).allMatch(home -> home.connection().equals(BOTH_LEGS) && home.powerFactor() == 0.8);
    }

    @Test
    void unequalLegsAreReportedAndShapesAddUp() throws Exception {
        Imported imported = alley("ha 1 3, hb 2 1", """
                New LoadShape.flat npts=2 interval=12 mult=[0.5 1]
                Load.ha.daily=flat
                Load.hb.daily=flat
                """).read().toCase(ImportOptions.defaults());

        assertThat(imported.input().homes().get(0).demandKw().toArray()).containsOnly(2, 4);
        assertThat(imported.notes())
                .anyMatch(note -> note.startsWith("The legs' loads are unequal at 1 home, by up to 2.00 kW at 'h'"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "Set VoltageBases=[12.47 0.208]", "Set VoltageBases=[12.47 0.24]", "Set VoltageBases=[0.48]"
            })
    void aLegHasABaseOf120V(String bases) throws Exception {
        Sample sample = alley("ha 1 1, hb 2 1", bases);
        Case input = sample.imported(ImportOptions.defaults());

        CircuitNetwork network = input.network().asCircuit();
        assertThat(network.circuit().buses())
                .filteredOn(bus -> !bus.name().equals("sourcebus"))
                .extracting(Bus::baseV)
                .containsExactly(120.0, 120.0);
        assertThat(network.levelAt(120)).contains(new VoltageLevel(120, 114, 126));
        assertThat(network.levels()).containsExactly(new VoltageLevel(240, 228, 252));
        assertThat(input.voltVar().voltageV()).containsExactly(110.4, 117.6, 122.4, 129.6);
        assertThat(sample.warnings).isEmpty();
    }

    /** The curve's 1.02 and 1.08 p.u. are 122.4 V and 129.6 V on a leg, however the PV is written. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "phases=1 bus1=house.1.2 kv=0.24",
                "phases=1 bus1=house.1.2 kv=0.24 conn=delta",
                "phases=1 bus1=house.2 kv=0.12"
            })
    void pvJoinsTheServiceAndSensesOneLeg(String connection) throws Exception {
        List<Home> homes = alley("ha 1 1, hb 2 1", "New PVSystem.roof " + connection + """
                 kva=5 pmpp=5
                New XYCurve.vv npts=2 xarray=[1.02 1.08] yarray=[0 -0.4]
                New InvControl.c mode=voltvar vvc_curve1=vv refreactivepower=varmax
                """)
                .imported(ImportOptions.defaults())
                .homes();

        assertThat(homes).extracting(Home::connection, Home::inverterKva).containsExactly(tuple(BOTH_LEGS, 5.0));
        assertThat(homes.get(0).curves().orElseThrow().voltVar().voltageV().stream()
                        .mapToDouble(volts -> volts)
                        .toArray())
                .containsExactly(new double[] {122.4, 129.6}, within(1e-3));
    }

    @Test
    void equipmentOnEachLegIsOneSystem() throws Exception {
        List<Home> homes =
                alley("ha 1 1, hb 2 1", """
                New PVSystem.pa phases=1 bus1=house.1 kv=0.12 kva=2 pmpp=2
                New PVSystem.pb phases=1 bus1=house.2 kv=0.12 kva=3 pmpp=3
                New Storage.sa phases=1 bus1=house.1 kv=0.12 kwrated=2 kwhrated=6
                New Storage.sb phases=1 bus1=house.2 kv=0.12 kwrated=2 kwhrated=7
                """).imported(ImportOptions.defaults()).homes();

        assertThat(homes)
                .extracting(Home::inverterKva, home -> home.battery().capacityKwh())
                .containsExactly(tuple(5.0, 13.0));
    }

    /** Without its own level, the 277 V bus would take the limits of the 240 V level. */
    @Test
    void aBusNearALevelGetsItsOwnLimits() throws Exception {
        CircuitNetwork network = alley("ha 1 1, hb 2 1", SHOP)
                .imported(ImportOptions.defaults())
                .network()
                .asCircuit();

        assertThat(network.levelAt(277.1)).contains(new VoltageLevel(277, 263, 291));
        assertThat(network.levelAt(7200)).isEmpty();
    }

    @Test
    void mediumVoltageIsLimitedForItsHomesOrOnRequest() throws Exception {
        VoltageLevel primary = new VoltageLevel(7199.6, 7019.5, 7559.6);

        assertThat(alley("ha 1 1, hb 2 1", "New Load.mill bus1=sourcebus kv=12.47 kw=400")
                        .imported(ImportOptions.defaults())
                        .network()
                        .asCircuit()
                        .levels())
                .contains(primary);
        assertThat(alley("ha 1 1, hb 2 1", "")
                        .imported(ImportOptions.defaults().withMediumVoltageLimits(true))
                        .network()
                        .asCircuit()
                        .levels())
                .contains(primary);
    }

    @Test
    void theHighLegOfADeltaDoesNotSetTheBase() throws Exception {
        Sample sample = new Sample(folder, "m.dss", ALLEY + """
                New Transformer.power phases=1 buses=[sourcebus.3 can.2.3] kvs=[7.2 0.24] kvas=[25 25] xhl=2
                New Load.pump bus1=can conn=delta kv=0.24 kw=9
                """);

        CircuitNetwork network =
                sample.imported(ImportOptions.defaults()).network().asCircuit();

        assertThat(network.nominalVoltageV()).isEqualTo(120);
        assertThat(network.levels()).containsExactly(new VoltageLevel(240, 228, 252));
        assertThat(sample.warnings).isEmpty();
    }

    /** One household's mean demand is about a quarter of its peak. A large group's is nearer to a half. */
    @Test
    void aLargeLoadIsManyHouseholds() throws Exception {
        Home mall = alley("ha 1 1, hb 2 1", SHOP + "New Load.mall bus1=shop kv=0.48 kw=240 kvar=70")
                .imported(ImportOptions.defaults())
                .homes()
                .get(1);

        assertThat(peakKw(mall)).isEqualTo(240);
        assertThat(mall.powerFactor()).isEqualTo(0.96);
        assertThat(mall.demandKw().sum() / 48 / 240).isBetween(0.35, 0.6);
    }
}

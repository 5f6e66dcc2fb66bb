package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.network.Sample.STIFF;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
    private static final ImportOptions SUNNY =
            ImportOptions.defaults().withPv(0.8, 6).withBatteries(0.3, 10, 5);

    @TempDir
    Path folder;

    private Sample script(String lines) {
        return new Sample(folder, "a.dss", STIFF + lines);
    }

    @Test
    void theFilesOwnShapesPvAndStorageAreKept() throws Exception {
        Imported imported = new Sample(Sample.EXAMPLE).read().toCase(ImportOptions.defaults());

        Home seventh = imported.input().homes().get(6);
        assertThat(imported.input().homes()).hasSize(9);
        assertThat(seventh.connection()).isEqualTo(new Connection(List.of(1), OptionalInt.of(4), false));
        assertThat(seventh.demandKw().get(36))
                .as("the 19th point covers 18:00 to 19:00")
                .isEqualTo(2);
        assertThat(seventh.powerFactor()).isEqualTo(0.95);
        assertThat(seventh.inverterKva()).isEqualTo(5);
        assertThat(seventh.battery()).isEqualTo(new Battery(13, 5, 0.9, 5.2, 2.6));
        assertThat(imported.notes())
                .contains(
                        "8 homes have demand from the file's shapes.",
                        "1 home has a generated demand that peaks at the file's kW.");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 30, 90, 1440})
    void anyIntervalConservesEnergy(int minutes) throws Exception {
        Case input = new Sample(Sample.EXAMPLE)
                .imported(ImportOptions.defaults().withDays(Duration.ofMinutes(minutes), 1, 2));

        assertThat(input.homes().get(0).demandKw().sum() * minutes / 60).isCloseTo(2 * 2.5 * 10.5, within(1e-4));
    }

    @Test
    void whatIfsReachTheirSharesAndFollowTheSeed() throws Exception {
        Sample example = new Sample(Sample.EXAMPLE);
        List<Home> homes = example.imported(SUNNY).homes();

        assertThat(homes)
                .filteredOn(home -> home.inverterKva() > 0)
                .hasSize(7)
                .containsAll(example.imported(SUNNY.withPv(0.5, 6)).homes().stream()
                        .filter(home -> home.inverterKva() > 0)
                        .toList());
        assertThat(homes)
                .filteredOn(home -> home.battery().usable())
                .hasSize(3)
                .allMatch(home -> home.inverterKva() > 0);
        assertThat(example.imported(SUNNY).homes()).isEqualTo(homes);
        assertThat(example.imported(SUNNY.withSeed(2)).homes()).isNotEqualTo(homes);
    }

    @Test
    void negativeLoadsBecomePvAndWhatIsCutOffIsNamed() throws Exception {
        Sample sample = script("""
                New Load.house phases=1 bus1=s.2 kv=0.23 kw=0
                New Load.roof phases=1 bus1=s.2 kv=0.23 kw=-4 pf=1
                New Load.barn phases=1 bus1=s.3 kv=0.23 kw=-2 pf=1
                New Load.pump phases=1 bus1=s.1.2 kv=0.4 kw=3 kvar=-1
                New Load.lost bus1=nowhere
                """);

        List<Home> homes = sample.imported(ImportOptions.defaults()).homes();

        assertThat(homes)
                .extracting(home -> home.name() + " " + home.inverterKva() + " "
                        + home.connection().delta())
                .containsExactly("house 4.0 false", "pump 0.0 true", "barn 2.0 false");
        assertThat(homes.get(0).demandKw().sum()).isPositive();
        assertThat(homes.get(1).demandKvar(5) / homes.get(1).demandKw().get(5)).isCloseTo(-1.0 / 3, within(1e-4));
        assertThat(sample.warnings)
                .singleElement()
                .asString()
                .contains("a.dss:6: equipment that no source reaches is left out: 'lost'");
    }

    /** Volt-Watt is a share of 10 kW of panels, on an 8 kVA inverter, so it starts to bite a quarter of the way down. */
    @Test
    void anInverterControlBecomesTheHomesOwnCurves() throws Exception {
        Sample sample = script("""
                New PVSystem.p phases=1 bus1=s.1 kv=0.24 kva=8 pmpp=10
                New PVSystem.q like=p bus1=s.2
                New XYCurve.vv npts=2 points=[1 0 1.1 -0.5]
                New XYCurve.vw npts=2 xarray=[1.05 1.1] yarray=[1 0.2]
                New InvControl.c combimode=vv_vw vvc_curve1=vv voltwatt_curve=vw refreactivepower=varmax derlist=[PVSystem.p]
                """);

        List<Home> homes = sample.imported(ImportOptions.defaults()).homes();

        Curves curves = homes.get(0).curves().orElseThrow();
        assertThat(curves.voltVar()).isEqualTo(new VoltVarCurve(List.of(240.0, 264.0), List.of(0.0, -0.5)));
        assertThat(curves.voltWatt())
                .isEqualTo(new VoltWattCurve(List.of(252.0, 255.0, 264.0), List.of(1.0, 1.0, 0.25)));
        assertThat(homes.get(1).curves()).isEmpty();
        assertThat(sample.imported(ImportOptions.defaults().withCurve("AS4777-A"))
                        .homes()
                        .get(0)
                        .curves())
                .isEmpty();
    }

    @Test
    void whatOnlyAPowerFlowCanHoldIsRefused() throws Exception {
        Sample sample = script("""
                New LoadShape.v npts=2 interval=12 mult=[1 1.05]
                Edit Vsource.source daily=v
                New PVSystem.p bus1=s kv=0.4 kva=5
                New InvControl.c mode=wattpf
                """);

        assertThat(sample.solveAt(1440).voltages().get(0).volts().abs()).isCloseTo(241.5, within(1e-4));
        assertThat(sample.problems())
                .containsExactly("a.dss:5: 'invcontrol.c': the mode wattpf is not supported in a case");
    }

    @Test
    void aSourcesShapeBecomesItsVoltageInEachInterval() throws Exception {
        Sample sample = script("""
                New LoadShape.v npts=3 interval=8 mult=[1 1.04 1.12]
                Edit Vsource.source daily=v
                New Load.a phases=1 bus1=s.1 kv=0.23 kw=1
                """);

        Case input = sample.imported(ImportOptions.defaults().withDays(Duration.ofHours(6), 1, 1));

        assertThat(input.sourceVoltages())
                .containsExactly(SourceVoltage.of("vsource.source", 230, 236.133, 245.333, 257.6));
        assertThat(sample.warnings).singleElement().asString().contains("'a' is at 257.6 V, outside the limits");
    }

    private Stream<Case> cases() throws BadInputException {
        Case street = new Sample(Sample.EXAMPLE).imported(SUNNY.withCurve("as4777-b"));
        List<Home> odd = new ArrayList<>(street.homes());
        odd.set(
                0,
                odd.get(0)
                        .withNames("a b\nRedirect x", "pole1")
                        .withCurves(Curves.preset("ieee1547-a", 230).orElseThrow()));
        odd.set(
                1,
                odd.get(1)
                        .withNames("A_B_redirect_x", "pole1")
                        .withCurves(new Curves("own", VoltVarCurve.PAPER, VoltWattCurve.NONE)));
        odd.set(
                2,
                odd.get(2)
                        .withConnection(new Connection(List.of(1, 3), OptionalInt.empty(), true))
                        .withPowerFactor(1)
                        .withDemandKvar(new Random(1).doubles(48, -1, 1).toArray()));
        String yn = PandapowerTest.unbalanced().replace("150,", "0,").replace("Dyn", "YNyn");
        return Stream.of(
                street.withHomes(odd),
                Examples.named("tree-5-high"),
                new Sample(folder, "a.json", PandapowerTest.wrapped(PandapowerTest.tables(""))).imported(SUNNY),
                new Sample(folder, "b.json", PandapowerTest.unbalanced()).imported(SUNNY),
                new Sample(folder, "c.json", yn).imported(SUNNY),
                new Sample(folder, "a.m", MatpowerTest.IN_OHMS).imported(SUNNY));
    }

    @Test
    void aCaseReadsBackAsItWasWritten() throws Exception {
        int number = 0;
        for (Case written : cases().toList()) {
            Path first = folder.resolve("first " + ++number);
            CaseFolder.write(written, first, "");

            Files.writeString(
                    first.resolve("homes.csv"),
                    Files.readString(first.resolve("homes.csv")).replace(",2,4,,", ",2.0,4.0,,"));

            Case read = CaseFolder.read(first, warning -> {});

            assertThat(read.homes()).isEqualTo(written.homes());
            assertThat(read.voltWatt()).isEqualTo(written.voltWatt());
            assertThat(FairFeeder.solve(read, Scenario.B).totals().lossesKwh())
                    .isCloseTo(FairFeeder.solve(written, Scenario.B).totals().lossesKwh(), within(1e-8));
        }
    }

    @Test
    void anExportReplaysToTheSameSourcePowerAndVoltages() throws Exception {
        for (Case input : cases().toList()) {
            Result result = FairFeeder.solve(input, Scenario.D);
            ResultFolder.write(result, folder.resolve("out"), List.of(ResultFolder.OPENDSS));
            Sample replay = new Sample(folder.resolve("out").resolve(ResultFolder.OPENDSS_MASTER));

            for (int t : new int[] {0, 24, 47}) {
                Snapshot snapshot = replay.solveAt(30 * (t + 1));
                Sample.assertClose(
                        snapshot.suppliedKva(),
                        result.intervals().get(t).sourceKw(),
                        result.intervals().get(t).sourceKvar(),
                        2e-3);
                HomeResult last = result.homes().get(result.homes().size() - 1);
                Ports ports =
                        input.network().asCircuit().ports(List.of(last.home())).get(0);
                double meanV = IntStream.range(0, ports.size())
                        .mapToDouble(k -> Sample.volts(
                                        snapshot, ports.bus(), ports.from().get(k))
                                .minus(Sample.volts(
                                        snapshot, ports.bus(), ports.to().get(k)))
                                .abs())
                        .average()
                        .orElseThrow();
                assertThat(meanV / (last.home().connection().delta() ? Math.sqrt(3) : 1))
                        .isCloseTo(last.schedule().voltageV().get(t), within(1e-3));
            }
            assertThat(replay.warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            network.json # "tap": 1}           # "tpa": 1}          # network.json:8: unknown key 'tpa'
            network.json # "to_bus": "pole2"   # "to_bus": "pole9"  # network.json:13: 'line.span2': it is on unknown bus 'pole9'
            network.json # "r_ohm": [[1]]      # "r_ohm": [[1, 2]]  # network.json:11: r_ohm is not the lower triangle of 1 conductor
            network.json # "kva": 100,         # "kva": -1,         # network.json:8: 'transformer.pole': its kVA is -1
            homes.csv    # 0.95,1 2 3,4,       # 0.95,1 2 4,4,      # homes.csv:10: home 'No9' is on phases [1, 2, 4] of bus 'pole3', which has [1, 2, 3]
            homes.csv    # 0.95,1 2 3,4,       # 0.95,abc,4,        # homes.csv:10: phases is 'abc'
            homes.csv    # 0.95,1 2 3,4,       # 0.95,1 2 3,4,steep # homes.csv:10: there is no curve 'steep'
            case.toml    # min_voltage_v = 216 # source_bus = 'x'   # case.toml:6: network.source_bus is for lines.csv, and this case has network.json
            case.toml    # [1, 0.2]            # [0.2, 1]           # case.toml:25: the curve's active power rises with voltage at 260 V
            """)
    void aBadEditOfAnImportedCaseIsLocated(String file, String text, String replacement, String problem)
            throws Exception {
        CaseFolder.write(new Sample(Sample.EXAMPLE).imported(SUNNY.withCurve("as4777-a")), folder, "");
        Files.writeString(
                folder.resolve(file), Files.readString(folder.resolve(file)).replace(text, replacement));

        BadInputException refused =
                catchThrowableOfType(BadInputException.class, () -> CaseFolder.read(folder, warning -> {}));

        assertThat(refused.problems())
                .extracting(each -> each.file().getFileName() + ":" + each.line() + ": " + each.cause())
                .contains(problem);
    }
}

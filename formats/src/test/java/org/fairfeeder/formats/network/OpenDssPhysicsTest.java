package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.network.Sample.STIFF;
import static org.fairfeeder.formats.network.Sample.assertClose;
import static org.fairfeeder.formats.network.Sample.volts;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each element against a published figure or a hand calculation. */
class OpenDssPhysicsTest {
    /** The wires and the pole of the IEEE 4-node and 13-node test feeders. */
    private static final String WIRES = """
            New WireData.556 gmrac=0.0313 rac=0.1859 diam=0.927 runits=mi gmrunits=ft radunits=in
            New WireData.336 gmrac=0.0244 rac=0.306 diam=0.721 runits=mi gmrunits=ft radunits=in
            New WireData.40 gmrac=0.00814 rac=0.592 diam=0.563 runits=mi gmrunits=ft radunits=in
            New LineSpacing.pole nconds=4 nphases=3 x=[0 2.5 7 4] h=[28 28 28 24] units=ft
            """;

    @TempDir
    Path folder;

    private Sample script(String text) {
        return new Sample(folder, "a.dss", text);
    }

    private Branch branch(String text) throws BadInputException {
        return script(STIFF + text).read().circuit().branches().get(0);
    }

    /** Configuration 601 of the IEEE 13-node feeder, in ohms and microsiemens a mile. The first wire is its phase B. */
    @ParameterizedTest
    @CsvSource({"carson, 2e-4", "fullcarson, 8e-3", "deri, 2e-2"})
    void lineConstantsMatchThePublishedOnes(String earth, double tolerance) throws Exception {
        Branch line = branch("Set EarthModel=" + earth + "\n" + WIRES
                + "New Line.a s a spacing=pole wires=[556 556 556 40] length=1 units=mi");

        assertClose(line.seriesOhm().get(0, 0), 0.3375, 1.0478, tolerance);
        assertClose(line.seriesOhm().get(1, 1), 0.3465, 1.0179, tolerance);
        assertClose(line.seriesOhm().get(1, 2), 0.1580, 0.4236, tolerance);
        assertClose(line.shuntSiemens().get(1, 1).times(1e6), 0, 6.2998, 0.01);
        assertClose(line.shuntSiemens().get(0, 1).times(1e6), 0, -1.9958, 0.01);
    }

    /** The IEEE 4-node feeder, stepping down to a balanced load: the published voltages of its last node. */
    @ParameterizedTest
    @CsvSource({
        "wye, four, 1918, -9.1, 2061, -128.3, 1981, 110.9",
        "delta, three, 1920, -39.1, 2054, -158.3, 1986, 80.9"
    })
    void theFourNodeFeederMatchesItsPublishedVoltages(
            String primary, String first, double a, double angleA, double b, double angleB, double c, double angleC)
            throws Exception {
        Snapshot snapshot = script(
                        "New Circuit.four bus1=n1 basekv=12.47 mvasc3=1e8 mvasc1=1e8\nSet EarthModel=Carson\n" + WIRES
                                + """
                New LineGeometry.four nconds=4 nphases=3 spacing=pole wires=[336 336 336 40] reduce=y
                New LineGeometry.three nconds=3 nphases=3 cond=1 wire=336 x=0 h=28 cond=2 wire=336 x=2.5 h=28 cond=3 wire=336 x=7 h=28
                New Line.a n1 n2 geometry=%s length=2000 units=ft
                New Transformer.t xhl=6 wdg=1 bus=n2 conn=%s kv=12.47 kva=6000 %%r=0.5 wdg=2 bus=n3 kv=4.16 %%r=0.5
                New Line.b n3 n4 geometry=four length=2500 units=ft
                New Load.l bus1=n4 kv=4.16 kw=5400 pf=0.9 vminpu=0.6
                """.formatted(first, primary))
                .solve();

        List<Complex> last =
                Stream.of(1, 2, 3).map(node -> volts(snapshot, "n4", node)).toList();
        assertThat(last.stream().mapToDouble(Complex::abs).toArray())
                .containsExactly(new double[] {a, b, c}, within(1.0));
        assertThat(last.stream().mapToDouble(Complex::degrees).toArray())
                .containsExactly(new double[] {angleA, angleB, angleC}, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({
        "delta wye, lag, -30",
        "delta wye, lead, 30",
        "wye delta, lag, -30",
        "wye delta, euro, 30",
        "wye wye, lag, 0",
        "delta delta, lag, 0"
    })
    void aTransformerShiftsAndTaps(String connections, String leadLag, double degrees) throws Exception {
        Snapshot snapshot = script(STIFF + "New Transformer.t buses=[s a] conns=[" + connections
                        + "] kvs=[0.4 0.2] taps=[1.05 1.02] leadlag=" + leadLag)
                .solve();

        assertThat(volts(snapshot, "a", 1).abs()).isCloseTo(115 * 1.02 / 1.05, within(1e-3));
        assertThat(volts(snapshot, "a", 1).degrees()).isCloseTo(degrees, within(1e-3));
    }

    @Test
    void aSourceHasTheImpedanceOfItsFaultLevels() throws Exception {
        Supply supply = script("New Circuit.c basekv=20 isc3=3000 isc1=2000 x1r1=5\n~ basekv=11 pu=1.05")
                .read()
                .circuit()
                .supplies()
                .get(0);

        double phaseV = 11_000 / Math.sqrt(3);
        assertThat(supply.voltageV()).isCloseTo(1.05 * phaseV, within(1e-6));
        assertThat(phaseV / supply.positiveOhm().abs()).isCloseTo(3000, within(1e-6));
        assertThat(phaseV / supply.ohm().get(0, 0).abs()).isCloseTo(2000, within(1e-6));
        assertThat(supply.positiveOhm().im() / supply.positiveOhm().re()).isCloseTo(5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            New Line.a s a                                                         # 0.098133 # 0.2153
            New Line.a s a linecode=k length=500 units=m                           # 1        # 0.5
            New Line.a s a units=ft length=1000 linecode=k                         # 0.6096   # 0.3048
            New Line.a s a linecode=k length=3                                     # 6        # 3
            New Line.a s.1 a.1 linecode=k phases=1 length=1                        # 1        # 1
            New Line.a s a r1=1 r0=1 x1=2 x0=2 length=3 units=km                   # 3        # 6
            New Line.a s a linecode=k length=9 switch=y                            # 0.001    # 0.001
            New Line.a s.1 a.1 linecode=reduced                                    # 1.5      # 0
            New Line.a s a linecode=k basefreq=50 rg=0.05 xg=0                     # 2.01     # 1.2
            New Reactor.a s a z=[1 2] rp=5                                         # 1.25     # 1.25
            New Reactor.a s a r=1 lmh=(1000 120 / pi /)                            # 1        # 1
            New Capacitor.a s a cuf=[(1e6 120 / pi /)]                             # 0        # -1
            """)
    void aBranchHasThisOwnImpedance(String element, double r, double x) throws Exception {
        String codes =
                "New LineCode.k r1=1 r0=4 x1=1 x0=1 units=km\nNew LineCode.reduced nphases=2 rmatrix=[2 | 1 2] xmatrix=[0 | 0 0] kron=yes\n";

        assertClose(branch(codes + element).seriesOhm().get(0, 0), r, x, 1e-6);
    }

    /** What the source supplies, with each element at the given share of its rated voltage. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Load.a kw=10 kvar=5                               # 1.02 # 10       # 5
            Load.a kw=10 kvar=5                               # 1.1  # 10.97506 # 5.48753
            Load.a kw=10 kvar=5                               # 0.8  # 6.94737  # 3.47368
            Load.a kw=10 kvar=5                               # 0.4  # 1.6      # 0.8
            Load.a kw=10 kvar=5 model=2                       # 1.02 # 10.404   # 5.202
            Load.a kw=10 kvar=5 model=3                       # 1.02 # 10       # 5.202
            Load.a kw=10 kvar=5 model=4 cvrwatts=0.5          # 1.02 # 10.0995  # 5.202
            Load.a kw=10 kvar=5 model=5                       # 1.02 # 10.2     # 5.1
            Load.a kw=10 kvar=5 model=7                       # 0.9  # 8.97507  # 4.05
            Load.a kw=10 kvar=5 model=8 zipv=[.5 .5 0 0 0 1 0]# 1.02 # 10.302   # 5
            Load.a kva=10 pf=-0.8                             # 1    # 8        # -6
            Load.a kvar=1 kw=8.8                              # 1    # 8.8      # 4.74974
            Load.a pf=1 kwh=720                               # 1    # 4        # 0
            Load.a pf=0.8 xfkva=10                            # 1    # 4        # 3
            Load.a kw=10 pf=1 conn=delta model=2              # 1.02 # 10.404   # 0
            Generator.a kw=8 pf=0.8                           # 1.05 # -8       # -6
            Generator.a kw=8 pf=1                             # 1.21 # -9.68    # 0
            PVSystem.a pmpp=12 kva=10                         # 1    # -10      # 0
            PVSystem.a pmpp=12 kva=10 kvar=6                  # 1    # -8       # -6
            PVSystem.a pmpp=12 kva=10 kvar=6 wattpriority=y   # 1    # -10      # 0
            PVSystem.a pmpp=10 kva=10 irrad=0.5 effcurve=e    # 1    # -4.5     # 0
            PVSystem.a pmpp=10 kva=10 irrad=0.1               # 1    # 0        # 0
            Storage.a kwrated=5                               # 1    # 0.05     # 0
            Storage.a kwrated=100 kw=50 kvar=60               # 1    # -50      # -25
            PVSystem.a pmpp=9 kva=9 limitcurrent=y            # 0.8  # -8       # 0
            Storage.a kwrated=5 kw=2                          # 1    # -2       # 0
            Storage.a kwrated=5 %stored=50 state=charging     # 1    # 5        # 0
            Capacitor.a kvar=30                               # 1.1  # 0        # -36.3
            Capacitor.a kvar=30 conn=delta numsteps=3 states=[1 0 1] # 1 # 0    # -20
            Reactor.a kvar=30                                 # 1    # 0        # 30
            Transformer.a wdg=2 bus=b kva=100 %noloadloss=1 %imag=2 xhl=1e-4 %loadloss=0 ppm=0 wdg=1 # 1 # 1 # 2
            """)
    void anElementDrawsThis(String element, double perUnit, double kw, double kvar) throws Exception {
        String curve = "New XYCurve.e npts=2 xarray=[0 1] yarray=[0.8 1]\n";

        Snapshot snapshot = script(STIFF + curve + "New " + element + " bus=s kv=(0.23 3 sqrt * " + perUnit + " /)")
                .solve();

        assertClose(snapshot.suppliedKva(), kw, kvar, 1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            npts=4 minterval=15 mult=[1 2 3 4]                  # 30  # 20 # 15
            npts=4 minterval=15 mult=[1 2 3 4]                  # 0   # 40 # 30
            npts=4 minterval=15 mult=[1 2 3 4]                  # 76  # 10 # 7.5
            npts=2 interval=1 mult=[1 2] qmult=[0 -1]           # 120 # 20 # -7.5
            npts=2 interval=1 mult=[1 2] useactual=yes          # 120 # 2  # 1.5
            npts=2 interval=1 mult=[1 4] action=normalize       # 60  # 2.5 # 1.875
            npts=2 hour=[1 3] mult=[1 2]                        # 120 # 15 # 11.25
            npts=3 interval=1 mult=(file=DATA\\V.csv col=2 header=yes) # 120 # 6 # 4.5
            npts=3 interval=1 mult=(sngfile=v.sng)              # 180 # 2.5 # 1.875
            """)
    void aShapeGivesThisAtATime(String shape, double minutes, double kw, double kvar) throws Exception {
        new Sample(folder, "data/v.csv", "hour,kw\r\n1,0.5\r\n2, 0.6\r\n3,0.7\r\ntotal\r\n");
        Files.write(
                folder.resolve("v.sng"),
                ByteBuffer.allocate(12)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putFloat(1)
                        .putFloat(1)
                        .putFloat(0.25f)
                        .array());

        Snapshot snapshot = script(
                        STIFF + "New LoadShape.d " + shape + "\nNew Load.a bus1=s kv=0.4 kw=10 pf=0.8 daily=d")
                .solveAt(minutes);

        assertClose(snapshot.suppliedKva(), kw, kvar, 1e-4);
    }

    @Test
    void theModeChoosesAmongShapes() throws Exception {
        String load =
                STIFF + "New LoadShape.y npts=1 mult=[2]\nNew Load.a bus1=s kv=0.4 kw=10 pf=1 daily=default yearly=y\n";

        assertClose(script(load).solveAt(60).suppliedKva(), 6.77, 0, 1e-4);
        assertClose(script(load + "Set Mode=Yearly").solveAt(60).suppliedKva(), 20, 0, 1e-4);
    }

    @Test
    void aTapGoesToTheWindingThatWasLastNamed() throws Exception {
        Circuit circuit = script(STIFF + """
                New XfmrCode.x kvs=[0.4 0.4]
                New Transformer.a buses=[s a] xfmrcode=x tap=1.05
                New Transformer.b like=a bus=s tap=0.95 wdg=2 bus=b
                SetkVBase bus=b kvln=0.24
                """).read().circuit();

        assertThat(circuit.transformers())
                .extracting(
                        each -> each.primary().tap() + " " + each.secondary().tap())
                .containsExactly("1.0 1.05", "0.95 1.05");
        assertThat(circuit.buses().get(2).baseV()).isEqualTo(240);
    }

    @Test
    void aLoadsOwnStarPointCanFloatOrBeEarthed() throws Exception {
        String star = STIFF
                + "New Load.a bus1=s.1.2.3.4 kv=0.4 kw=3 pf=1 model=2\nNew Load.b phases=1 bus1=s.1.4 kv=(0.4 3 sqrt /) kw=1 pf=1 model=2";

        assertClose(volts(script(star).solve(), "s", 4), 230 / 4.0, 0, 1e-3);
        assertClose(volts(script(star + " rneut=0").solve(), "s", 4), 0, 0, 1e-3);
    }

    @Test
    void whatIsCutOffIsNamedAndAtZero() throws Exception {
        Sample sample = script(STIFF + """
                New Line.a s a
                New Line.b a b
                New Line.c b c
                New Line.d s d enabled=no
                New Line.e s e c1=0 c0=0
                New Load.c bus1=c kv=0.4
                New Load.d bus1=d kv=0.4
                Open Line.b term=2
                Open Line.e 1 3
                """);

        Snapshot snapshot = sample.solve();

        assertThat(snapshot.cutOff()).containsExactly("b", "c", "d");
        assertThat(volts(snapshot, "c", 2).abs()).isZero();
        assertThat(snapshot.voltages().stream().filter(node -> node.bus().name().equals("e")))
                .hasSize(2);
        assertThat(sample.warnings)
                .singleElement()
                .asString()
                .contains("3 buses are cut off from the source, at 0 V: 'b', 'c', 'd'");
    }

    @Test
    void aFrequencySetAfterTheCircuitHoldsThroughout() throws Exception {
        Sample sample = script(STIFF + "New Line.a s a\nSet DefaultBaseFrequency=50");

        Circuit circuit = sample.read().circuit();

        assertThat(circuit.frequencyHz()).isEqualTo(50);
        assertClose(circuit.branches().get(0).seriesOhm().get(0, 0), 0.098133, 0.2153, 1e-6);
        assertThat(sample.warnings).singleElement().asString().contains("a.dss:3", "50 Hz is taken throughout");
    }

    /** Storage at rest keeps its reactive power, whatever the thresholds that apply while it works. */
    @ParameterizedTest
    @CsvSource({
        "'', 3",
        "varfollowinverter=yes, 3",
        "varfollowinverter=yes %cutout=5, 0",
        "kw=0.25, 0",
        "kw=0.6, 3",
        "kw=0.55, 2.75"
    })
    void idleStorageKeepsItsKvar(String more, double kvar) throws BadInputException {
        String storage =
                "New Storage.b phases=1 bus1=s.1 kv=0.23 kwrated=5 kva=5 kwhrated=13 %stored=50 kvar=3 %pminnovars=10 %pminkvarmax=20 ";
        assertThat(new Sample(folder, "m.dss", Sample.STIFF + storage + more)
                        .solve()
                        .suppliedKva()
                        .im())
                .isCloseTo(-kvar, within(1e-3));
    }

    /** The third wire is connected to nothing, so the street must behave as if its lines had two. */
    @ParameterizedTest
    @CsvSource({"4, 1e-4", "13, 1e-4", "20, 1e-4", "37, 1e-4", "20, 0", "20, 1e-2", "20, 1", "37, 1e-7"})
    void aWireThatIsConnectedToNothingChangesNothing(int homes, double microsiemens) throws BadInputException {
        List<Sample> streets = new ArrayList<>();
        for (int wires : new int[] {2, 3}) {
            StringBuilder script = new StringBuilder("""
                    New Circuit.lane basekv=11
                    New Transformer.a phases=1 buses=[sourcebus.1.2 n0.1.0] kvs=[11 0.24] kvas=[60 60] xhl=3
                    New Transformer.b phases=1 buses=[sourcebus.1.2 n0.0.2] kvs=[11 0.24] kvas=[60 60] xhl=3
                    """);
            script.append("New LineCode.c nphases=%d r1=0.12 x1=0.07 r0=0.3 x0=0.09 b1=%s b0=%s units=km\n"
                    .formatted(wires, microsiemens, microsiemens));
            for (int h = 1; h <= homes; h++) {
                script.append("New Line.s%d bus1=n%d bus2=n%1$d linecode=c length=14 units=m\n".formatted(h, h - 1));
                script.append("New Line.d%d bus1=n%1$d bus2=h%1$d linecode=c length=9 units=m\n".formatted(h));
                script.append(
                        "New Load.h%d phases=1 bus1=h%1$d.%d kv=0.23 kw=1 pf=0.95\n".formatted(h, h % 3 == 0 ? 2 : 1));
            }
            streets.add(new Sample(folder, wires + ".dss", script.toString()));
        }
        Complex expected = Sample.volts(streets.get(0).solve(), "h" + homes, 1);
        Sample.assertClose(Sample.volts(streets.get(1).solve(), "h" + homes, 1), expected.re(), expected.im(), 1e-4);
        assertThat(FairFeeder.solve(streets.get(1).imported(ImportOptions.defaults()), Scenario.F)
                        .status())
                .isEqualTo(Status.FEASIBLE);
    }
}

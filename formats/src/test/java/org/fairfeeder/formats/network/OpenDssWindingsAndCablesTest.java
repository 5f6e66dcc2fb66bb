package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.network.Sample.STIFF;
import static org.fairfeeder.formats.network.Sample.volts;

import java.nio.file.Path;
import java.util.List;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.formats.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenDssWindingsAndCablesTest {
    /** The star of this transformer has legs of 1 + 2j, 2 + 1j and 3 + 4j per cent, and 1% is 0.0144 ohms at 120 V. */
    private static final String CENTRE_TAP = STIFF + """
            New XfmrCode.x phases=1 windings=3 kvs=[0.23 0.12 0.12] kvas=[10 10 5] %rs=[1 2 3] xhl=3 xht=6 xlt=5 ppm=0
            New Transformer.t xfmrcode=x buses=[s.1 h.1.0 h.0.2]
            New Load.l phases=1 bus1=h.1 kv=0.12 kw=10 pf=1 model=2
            """;

    /** The cables of Kersting's examples 4.2 and 4.3, which are lines 606 and 607 of the IEEE 13-node feeder. */
    private static final String CABLES = """
            New Circuit.c bus1=s basekv=4.16
            Set EarthModel=Carson
            New CNData.cn runits=mi radunits=in gmrunits=in rac=0.41 gmrac=0.2052 diam=0.567 k=13 diastrand=0.0641 gmrstrand=0.02496 rstrand=14.8722
            ~ epsr=2.3 inslayer=0.22 diains=1.06 diacable=1.29
            New TSData.ts runits=mi radunits=in gmrunits=in rac=0.97 gmrac=0.1332 diam=0.368 diashield=0.88 tapelayer=0.005 tapelap=50
            ~ inslayer=0.22 diains=0.82 diacable=1.06
            New WireData.n runits=mi radunits=in gmrunits=in rac=0.607 gmrac=0.13356 diam=0.368
            New LineSpacing.flat nconds=3 nphases=3 units=in x=[-6 0 6] h=[-48 -48 -48]
            New LineSpacing.pair nconds=2 nphases=1 units=in x=[0 3] h=[-48 -48]
            New LineGeometry.flat nconds=3 nphases=3 spacing=flat cncables=[cn cn cn]
            New LineGeometry.pair nconds=2 nphases=1 reduce=yes cond=1 tscable=ts x=0 h=-48 units=in cond=2 wire=n x=3 h=-48
            New Line.a bus1=s bus2=b length=1 units=mi\s""";

    @TempDir
    Path folder;

    private Sample script(String text) {
        return new Sample(folder, "a.dss", text);
    }

    /** The load is 1 per unit, so its current is 1 / (1.03 + 0.03j). The other half sees only the primary's drop. */
    @Test
    void theHalvesOfACentreTapAreOppositeAndShareThePrimarysDrop() throws Exception {
        Complex current = new Complex(1.03, 0.03).inverse();
        Complex other =
                Complex.ONE.minus(new Complex(0.01, 0.02).times(current)).times(-120);

        Snapshot snapshot = script(CENTRE_TAP).solve();

        Sample.assertClose(volts(snapshot, "h", 1), 120 * current.re(), 120 * current.im(), 1e-4);
        Sample.assertClose(volts(snapshot, "h", 2), other.re(), other.im(), 1e-4);
        Transformer transformer =
                script(CENTRE_TAP).read().circuit().transformers().get(0);
        assertThat(List.of(transformer.maxKvaOf(1), transformer.maxKvaOf(2))).containsExactly(10.0, 5.0);
    }

    @Test
    void anOpenTertiaryLeavesTheOtherWindingsCoupled() throws Exception {
        Snapshot snapshot = script(CENTRE_TAP + "Open Transformer.t 3").solve();

        assertThat(volts(snapshot, "h", 1).abs()).isCloseTo(120 / Math.hypot(1.03, 0.03), within(1e-4));
        assertThat(snapshot.voltages()).noneMatch(node -> node.bus().name().equals("h") && node.node() == 2);
    }

    private Branch line(String how) throws BadInputException {
        return script(CABLES + how).read().circuit().branches().get(0);
    }

    /** The expected ohms a mile are the published ones. The capacitance is 2πε / ln(0.53 / 0.31). */
    @ParameterizedTest
    @ValueSource(strings = {"geometry=flat", "spacing=flat cncables=[cn cn cn]"})
    void concentricNeutralsGiveThePublishedImpedances(String how) throws Exception {
        Branch line = line(how);

        Sample.assertClose(line.seriesOhm().get(0, 0), 0.7982, 0.4463, 3e-4);
        Sample.assertClose(line.seriesOhm().get(1, 1), 0.7891, 0.4041, 3e-4);
        Sample.assertClose(line.seriesOhm().get(0, 1), 0.3192, 0.0328, 3e-4);
        Sample.assertClose(line.seriesOhm().get(0, 2), 0.2849, -0.0143, 3e-4);
        Sample.assertClose(line.shuntSiemens().get(2, 2), 0, 144.75e-6, 1e-8);
        assertThat(line.shuntSiemens().get(0, 1).isZero()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"geometry=pair", "spacing=pair tscables=[ts] wires=[n]"})
    void aTapeShieldWithANeutralGivesThePublishedImpedance(String how) throws Exception {
        Branch line = line(how);

        assertThat(line.seriesOhm().size()).isOne();
        Sample.assertClose(line.seriesOhm().get(0, 0), 1.3219, 0.6743, 2e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            CNData.cn.rstrand=0 # its cable 'cndata.cn' lacks rstrand
            CNData.cn.inslayer=2 # the layers of its cable 'cndata.cn' do not fit inside each other
            CNData.cn.diacable=13 # the cables of its geometry overlap
            Edit LineGeometry.flat cond=1 wire=n # its geometry has cables, but they are not its phases
            """)
    void anImpossibleCableIsRefused(String edit, String cause) {
        assertThat(script(CABLES + "geometry=flat\n" + edit).problems())
                .containsExactly("a.dss:12: 'line.a': " + cause);
    }

    @Test
    void aBlankValueEndsItsLineAsInOpenDss() throws Exception {
        Sample sample =
                script(STIFF + "New Load.a bus1=s kv=0.4 kw=5 pf=\nNew Load.b bus1=s kv=0.4 kw=7 kvar=\"\" kw=100");

        assertThat(sample.solve().suppliedKva().re()).isCloseTo(12, within(1e-6));
        assertThat(sample.warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("a.dss:2", "keeps the value that it had"),
                        second -> assertThat(second).contains("a.dss:3", "the rest of its line are skipped"));
    }

    @Test
    void aWyeGeneratorOnAnUnearthedWindingIsConnectedInDeltaIfItMustBe() throws Exception {
        String text = """
                New Circuit.c bus1=s basekv=12.47
                New Line.a bus1=s bus2=b length=9
                New Load.l phases=1 bus1=b.1 kv=7.2 kw=200
                New Transformer.t buses=[b g] conns=[wye delta] kvs=[12.47 0.48] kvas=[250 250]
                New Generator.g phases=3 bus1=g kv=0.48 kw=50 kvar=24\s""";
        Sample shifted = script(text);
        shifted.read();
        Complex inDelta = script(text + "conn=delta").solve().suppliedKva();
        Sample sample = script(text + "vminpu=0.01 vmaxpu=100");

        Sample.assertClose(sample.solve().suppliedKva(), inDelta.re(), inDelta.im(), 1e-6);
        assertThat(sample.warnings).singleElement().asString().contains("a.dss:5", "connected in delta");
        assertThat(shifted.warnings).singleElement().asString().contains("a.dss:5", "voltages to earth are far apart");
    }
}

package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.VoltageFile;

/**
 * The target for Jazzer. Whatever the bytes, reading, solving and importing a file must give a result or a message that
 * names a file; anything else that is thrown is a finding.
 */
public final class NetworkFuzzer {
    private static Path file;

    private NetworkFuzzer() {}

    /** Takes the file to write each input to, whose name says its format, and a folder to write the seeds to. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        file = Path.of(arguments[0]);
        List<String> seeds = seeds(file.getFileName().toString());
        for (int i = 0; i < seeds.size(); i++) {
            Files.writeString(Path.of(arguments[1], "seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Files.write(file, input);
        survives(file);
    }

    /** Whether the file is accepted. */
    static boolean survives(Path file) {
        try {
            NetworkFile network = NetworkFile.read(file, NetworkFile.Model.AS_WRITTEN, warning -> {});
            network.powerFlow(Optional.empty(), false)
                    .ifPresent(snapshot -> VoltageFile.write(snapshot, Writer.nullWriter()));
            network.toCase(ImportOptions.defaults().withPv(0.5, 5).withDays(Duration.ofHours(6), 1, 1));
            if (file.toString().endsWith(".dss")) {
                network.powerFlow(Optional.of(Duration.ofMinutes(95)), false)
                        .ifPresent(snapshot -> VoltageFile.write(snapshot, Writer.nullWriter()));
            }
            return true;
        } catch (BadInputException refused) {
            assertThat(refused.problems())
                    .isNotEmpty()
                    .allMatch(problem -> problem.line() >= 0
                            && !problem.cause().isBlank()
                            && !problem.remedy().isBlank());
            return false;
        }
    }

    static List<String> seeds(String name) throws IOException {
        if (name.endsWith(".m")) {
            return List.of(MatpowerTest.IN_OHMS);
        } else if (name.endsWith(".json")) {
            return List.of(
                    PandapowerTest.unbalanced(),
                    PandapowerTest.tables(""),
                    PandapowerControlsTest.threeWindings("hv", 1, true, PandapowerControlsTest.DISCRETE_3W));
        }
        return List.of(
                Files.readString(Sample.EXAMPLE)
                        .replace("Redirect Homes.dss", Files.readString(Sample.EXAMPLE.resolveSibling("Homes.dss"))),
                Sample.STIFF + """
                var @n=2
                New Vsource.two bus1=t.1 phases=1 basekv=0.23 r1=0.01 x1=0.02 sequence=neg
                New LineCode.k nphases=3 rmatrix=[2|1 2|1 1 2] xmatrix=(1|0 1|0 0 1) cmatrix={3|0 3|0 0 3} kron=y units=km basefreq=50
                New Line.a s a k (1 @n / sqr) units=m normamps=80
                New Line.b a t switch=y phases=1
                New WireData.w rdc=1e-3 diam=0.01
                New LineSpacing.p nconds=2 nphases=1 x=[0 1] h=[9 8]
                New Line.c s.3 c spacing=p wires=[w w] earthmodel=fullcarson
                New XfmrCode.x phases=1 kvs=[0.23 0.23] rneut=1
                New Transformer.x xfmrcode=x buses=[c.1 d.1.4]
                New Capacitor.c a phases=2 kvar=1 kv=0.4 numsteps=2 harm=[5 7] conn=delta
                New Reactor.r s z1=[90 90] z0=[80 80]
                New LoadShape.d npts=2 hour=[1 24] mult=[1 2] qmult=[1 0] useactual=y
                New TShape.t npts=1 temp=[30]
                New XYCurve.v points=[0.9 1 1.1 0]
                New Load.l phases=1 bus1=a.2 kv=0.23 model=8 zipv=[1 0 0 0 1 0 0.5] daily=d
                New Generator.g 1 a.1 0.23 2 0.9 model=4 yearly=d
                New PVSystem.p 1 c 0.23 pmpp=3 kva=3 effcurve=v p-tcurve=v tdaily=t daily=d pfpriority=y
                New Storage.b 1 c 0.23 kwrated=2 kw=1
                New InvControl.i combimode=vv_vw vvc_curve1=v voltwatt_curve=v
                New Fuse.f line.a
                BatchEdit Load.l.* kw=1
                Open Line.b 2 1
                SetBusXY a 1 2
                Set LoadMult=0.5 VoltageBases=[0.4]
                """,
                """
                New Circuit.c bus1=s basekv=12.47
                New Transformer.r buses=[s r] wdg=2 mintap=0.9 maxtap=1.1 numtaps=32
                New RegControl.r transformer=r winding=2 vreg=122 band=2 r=1 x=2 ptphase=2 tapnum=1 vlimit=126 reversible=y revband=2
                New CNData.n runits=km radunits=mm rac=0.2 diam=14 k=12 diastrand=1.6 rstrand=9 inslayer=5 diains=26 diacable=32
                New TSData.t runits=km radunits=mm rac=0.6 diam=9 diashield=22 tapelayer=0.1 tapelap=20 inslayer=5 diains=21
                New LineSpacing.p nconds=2 nphases=2 units=m x=[0 0.2] h=[-1 -1]
                New Line.a r m spacing=p cncables=[n n] length=2 units=km
                New Line.b m e spacing=p tscables=[t t] length=1 units=km
                New SwtControl.s switchedobj=Line.b switchedterm=2 action=open
                New Capacitor.k m phases=1 kv=7.2 kvar=20 numsteps=2 states=[1 0]
                New CapControl.k Line.a 1 k type=pf onsetting=0.9 offsetting=-0.9 voltoverride=y vmin=110 vmax=128 vbus=m ctphase=1
                New Transformer.p phases=1 windings=3 buses=[m.1 h.1.0 h.0.2] kvs=[7.2 0.12 0.12] kvas=[25 25 20] xscarray=[2 2 1.4]
                New Load.l phases=2 bus1=h.1.2 kv=0.208 kw=5
                var @fairfeeder_step_s=1800
                Solve
                Open Transformer.p 3
                Solve
                Close Transformer.p 3
                """);
    }
}

package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairfeeder.formats.network.Sample.STIFF;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.formats.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenDssSyntaxTest {
    private static final String CODE = "New LineCode.k nphases=2 rmatrix=[2 | 1 2] xmatrix=[4 | 3 4] units=km\n";
    private static final String LINE = "New Line.a bus1=s.1.2 bus2=a.1.2 linecode=k length=0.5 units=km\n";

    @TempDir
    Path folder;

    private Sample script(String text) {
        return new Sample(folder, "a.dss", text.replace("⏎", "\n"));
    }

    private Branch plain() throws BadInputException {
        return script(STIFF + CODE + LINE).read().circuit().branches().get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NEW LINE.A BUS1=S.1.2 BUS2=A.1.2 LINECODE=K LENGTH=0.5 UNITS=KM",
                "new\tobject=line.a\ts, a, k, .5\tunits = km",
                "New \"Line.a\" bus1='s.1.2' bus2=\"a\" linec=k len=5e-1 uni=km",
                "New Line.a s a⏎~ linecode=k⏎More length=500⏎m units=m",
                "New Line.a s a⏎⏎! between⏎~linecode=k length=0.5",
                "New Line.a s a k 9 ! length=3⏎Edit Line.a length=(1 2 /)// comment",
                "New Line.a s a k 9⏎Line.a.length={0.25 sqrt}",
                "New Line.a s a k 9⏎New Load.z bus1=s⏎Select Line.a⏎length=[30 sin]",
                "New Line.a s a k 9⏎BatchEdit Line..* length=0.5⏎BatchEdit line.^b length=7",
                "New Line.b s b k 0.5 enabled=false⏎New Line.a like=b bus1=s bus2=a",
                "/* New Line.z s z⏎New Line.y s y⏎*/⏎New Line.a s a k 0.5",
                "var @far=a @long=0.5⏎New Line.a s @far.1.2 k @long",
                "New Line.a s a k 0.5⏎Disable Line.*⏎Enable Line.a⏎Open Line.a 1⏎Close Line.a 1",
                "New Line.a s a phases=2 length=0.5 rmatrix=(2 1 | 1 2) xmatrix=\"4, 3, 4\" cmatrix={2.8 | -0.6 2.8 |}",
                "New Line.a s a k 0.5⏎New Monitor.m line.a 1 mode=0⏎Solve mode=snap⏎Show voltages⏎Export monitors m⏎Plot profile",
                "New Line.a s a k 0.5⏎Set ControlMode=Off⏎New RegControl.r transformer=t⏎New Isource.i enabled=no",
                "New Line.a s a k 0.5⏎New RegControl.r maxtapchange=0⏎New SwtControl.s normal=open state=closed⏎Edit Spectrum.defaultload numharm=1",
                "New LineGeometry.unused 1 1 cncable=c⏎New Line.a s a k 0.5⏎New PVSystem.none bus1=s kva=0 pctpmpp=50 conn=Yn",
                "New Line.a s a k 0.5⏎Quit⏎nonsense"
            })
    void everySpellingGivesTheSameLine(String spelling) throws Exception {
        Branch expected = plain();

        Branch line =
                script(STIFF + CODE + spelling).read().circuit().branches().get(0);

        assertThat(List.of(line.name(), line.from(), line.to()))
                .isEqualTo(List.of(expected.name(), expected.from(), expected.to()));
        assertThat(line.seriesOhm().plus(expected.seriesOhm().times(-1)).largest())
                .isLessThan(1e-12);
        assertThat(line.shuntSiemens().plus(expected.shuntSiemens().times(-1)).largest())
                .isLessThan(1e-15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void anyOrdinaryEncodingAndLineEndWillDo(String charset) throws Exception {
        Branch expected = plain();
        Files.write(
                folder.resolve("b.dss"),
                ("! Zoë\n" + STIFF + CODE + LINE)
                        .replace("\n", charset.equals("UTF-8") ? "\r" : "\r\n")
                        .getBytes(charset));

        assertThat(new Sample(folder.resolve("b.dss")).read().circuit().branches())
                .containsExactly(expected);
    }

    @Test
    void filesAreFoundAsWindowsWouldFindThem() throws Exception {
        Branch expected = plain();
        new Sample(folder, "Parts/first.dss", "Redirect ..\\Codes\\K.TXT");
        new Sample(folder, "codes/k.txt", CODE);
        new Sample(folder, "Parts/second.dss", "");
        new Sample(folder, "Parts/my lines.dss", LINE);
        new Sample(folder, "xy.csv", "s, 1, 2\nA\t3 4");
        Sample sample = script(
                STIFF
                        + "BusCoords XY.csv\nRedirect C:\\Users\\someone\\parts\\FIRST.dss\nCompile (parts/second)\nRedirect \"My Lines.dss\"");

        Circuit circuit = sample.read().circuit();

        assertThat(circuit.branches()).containsExactly(expected);
        assertThat(circuit.buses().get(1).position()).contains(new Bus.Position(3, 4));
        assertThat(sample.warnings).singleElement().asString().contains("a path from another machine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            New Isource.i bus1=s amps=3                    # a.dss:2: 'isource.i': the class isource is not supported
            New RegControl.r transformer=t                 # a.dss:2: 'regcontrol.r': there is no transformer 't'
            New Relay.r monitoredobj=line.a action=open    # a.dss:2: 'relay.r': a relay that is open is not supported
            New Transformer.t windings=4 buses=[s a b c]   # a.dss:2: 'transformer.t': a transformer of 4 windings is not supported
            New LineGeometry.g 1 1 cncable=c⏎New Line.a s a geometry=g # a.dss:3: 'line.a': there is no cndata 'c'
            New RegControl.r tapnum=8                      # a.dss:2: 'regcontrol.r': tapnum is '8'
            New ExpControl.c⏎Solve⏎Set ControlMode=Off     # a.dss:2: 'expcontrol.c': the class expcontrol is not supported
            Solve mode=direct                              # a.dss:2: mode='direct' is not supported
            New Generator.g bus1=s model=3                 # a.dss:2: 'generator.g': model 3 is not supported
            New PVSystem.p bus1=s usermodel=evil.dll       # a.dss:2: 'pvsystem.p': usermodel='evil.dll' is not supported
            Reduce                                         # a.dss:2: the command reduce changes the circuit, and is not supported
            Set CktModel=positive                          # a.dss:2: cktmodel='positive' is not supported
            New Lien.a s a⏎~ length=3                      # a.dss:2: OpenDSS has no class 'lien'
            New Line.a s a lenght=3                        # a.dss:2: 'line.a': there is no property 'lenght'
            New Line.a s a⏎~ length=3m                     # a.dss:3: 'line.a': length is '3m'
            New Line.a s a length=(1 + 2)                  # a.dss:2: 'line.a': length is '1 + 2'
            New Line.a s a length=1 units=feet             # a.dss:2: 'line.a': units is 'feet'
            New Line.a s a linecode=none                   # a.dss:2: 'line.a': there is no linecode 'none'
            New Line.a s a rmatrix=[1 | 2 3]               # a.dss:2: 'line.a': rmatrix is not a matrix for 3 conductors
            New Line.a s a.x                               # a.dss:2: 'line.a': the bus 'a.x' is not a name and node numbers
            New Line.a s                                   # a.dss:2: 'line.a': terminal 2 has no bus
            New Line.a s a⏎New Line.A s b                  # a.dss:3: 'line.a' is already defined, at a.dss:2
            New Load.a bus1=s kw=NaN                       # a.dss:2: 'load.a': kw is 'NaN'
            New LoadShape.d npts=3 mult=[1 2]              # a.dss:2: 'loadshape.d': mult has 2 values, and npts is 3
            Edit Load.z kw=1                               # a.dss:2: there is no load 'z'
            Redirect A.DSS                                 # a.dss:2: 'a.dss' is already being read, so this makes a cycle
            Redirect gone/b.dss                            # a.dss:2: there is no file 'b.dss' at that path
            BatchEdit Load.(a{99}){99} kw=1                # a.dss:2: the pattern is too involved
            Frobnicate                                     # a.dss:2: OpenDSS has no command 'Frobnicate'
            Clear                                          # a.dss:1: the script makes no circuit
            """)
    void isRefusedByNameAndLine(String lines, String problem) {
        assertThat(script(STIFF + lines).problems()).containsExactly(problem);
    }

    @Test
    void problemsInEveryFileAreListedTogether() {
        new Sample(folder, "b.dss", "New Line.b s b length=-1\nRedirect a.dss");

        assertThat(script(STIFF + "Redirect b.dss\nNew Fault.f bus1=s\nNew Load.l bus1=s pf=2 model=9")
                        .problems())
                .extracting(problem -> problem.substring(0, 7))
                .containsExactly("a.dss:3", "a.dss:4", "a.dss:4", "b.dss:1", "b.dss:2");
    }

    @Test
    void filesThatMultiplyEachOtherRunIntoALimit() {
        for (int level = 0; level < 9; level++) {
            new Sample(
                    folder,
                    level + ".dss",
                    level == 8 ? "!".repeat(1 << 20) : ("Redirect " + (level + 1) + ".dss\n").repeat(20));
        }

        assertThat(script(STIFF + "Redirect 0.dss").problems())
                .singleElement()
                .asString()
                .contains("reads more than 256 MiB");
    }

    @Test
    void aSystemCommandIsNeverRun() throws Exception {
        Path marker = folder.resolve("ran");
        Sample sample = script(STIFF + "DOScmd touch " + marker);

        sample.read();

        assertThat(marker).doesNotExist();
        assertThat(sample.warnings).singleElement().asString().contains("a.dss:2: DOScmd is skipped");
    }
}

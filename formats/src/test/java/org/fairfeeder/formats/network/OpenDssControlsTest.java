package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.network.Sample.STIFF;
import static org.fairfeeder.formats.network.Sample.volts;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected positions are worked by hand. A tap step of the regulator is 230 × 0.00625 = 1.4375 V. */
class OpenDssControlsTest {
    /** An almost ideal transformer from bus s to bus r. */
    private static final String TAPPED = STIFF
            + "New Transformer.t phases=1 buses=[s.1 r.1] kvs=[0.23 0.23] kvas=[1000 1000] xhl=1e-4 %loadloss=1e-4\n";

    private static final String REGULATOR =
            TAPPED + "New RegControl.c transformer=t winding=2 ptratio=2 vreg=120 band=1 ";

    /** A load of 30 kW and 30 kvar, which draws 61.5 A on each phase, beside a bank of three steps of 8 kvar. */
    private static final String BANK = STIFF + """
            New Line.a bus1=s bus2=b r1=1e-5 x1=0 r0=1e-5 x0=0 c1=0 c0=0
            New Load.l bus1=b kv=(0.23 3 sqrt *) kw=30 kvar=30
            New Capacitor.k bus1=b kv=(0.23 3 sqrt *) kvar=24 numsteps=3 states=[1 0 0]
            New CapControl.c capacitor=k element=Line.a\s""";

    private static final String TIE =
            STIFF + "New Line.tie bus1=s bus2=b switch=yes\nNew SwtControl.c switchedobj=Line.tie ";

    @TempDir
    Path folder;

    private Sample script(String text) {
        return new Sample(folder, "a.dss", text);
    }

    private Snapshot solve(String text, NetworkFile.Controls controls) throws BadInputException {
        return NetworkFile.read(script(text).file, NetworkFile.Model.AS_WRITTEN, controls, warning -> {})
                .powerFlow(Optional.empty(), false)
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            delay=15 # 7 # SETTLED # 240.0625
            vreg=130 # 16 # END_STOP # 253
            vlimit=118 # 4 # END_STOP # 235.75
            tapnum=10 # 7 # SETTLED # 240.0625
            tapwinding=1 # -7 # SETTLED # 240.5229
            bus=r.1 remoteptratio=1.9 # -1 # SETTLED # 228.5625
            | Edit Transformer.t wdg=2 mintap=0.98 maxtap=1.02 numtaps=4 # 2 # END_STOP # 234.6
            R=3 ctprim=100 | New Load.l phases=1 bus1=r.1 kv=0.24 kw=24 pf=1 # 11 # SETTLED # 245.8125
            cogen=yes revvreg=113 revband=1 revthreshold=5 | New Generator.g phases=1 bus1=r.1 kv=0.23 kw=9 pf=1 # -3 # SETTLED # 225.6875
            cogen=yes revvreg=113 revthreshold=10 | New Generator.g phases=1 bus1=r.1 kv=0.23 kw=9 pf=1 # 7 # SETTLED # 240.0625
            tapnum=5 reversible=yes revneutral=yes revthreshold=5 | New Generator.g phases=1 bus1=r.1 kv=0.23 kw=9 pf=1 # 0 # SETTLED # 230
            """)
    void aRegulatorRestsWhereItsSettingsSay(String settings, int position, ControlPosition.Rest rest, double expectedV)
            throws Exception {
        Snapshot snapshot = script(REGULATOR + settings.replace('|', '\n')).solve();

        assertThat(snapshot.controls())
                .extracting(ControlPosition::position, ControlPosition::rest)
                .containsExactly(tuple(position, rest));
        assertThat(volts(snapshot, "r", 1).abs()).isCloseTo(expectedV, within(1e-3));
    }

    @Test
    void aGangedRegulatorSensesThePhaseThatItIsTold() throws Exception {
        String ganged = STIFF + """
                New Transformer.t buses=[s r] kvs=[0.4 0.4] kvas=[300 300] xhl=1e-4 %loadloss=5
                New Load.l phases=1 bus1=r.2 kv=0.23 kw=50 pf=1
                New RegControl.c transformer=t winding=2 ptratio=2 vreg=120 band=1 ptphase=""";

        assertThat(volts(script(ganged + "max").solve(), "r", 1).abs()).isBetween(239.0, 241.0);
        assertThat(volts(script(ganged + "min").solve(), "r", 2).abs()).isBetween(239.0, 241.0);
        assertThat(volts(script(ganged + "2").solve(), "r", 2).abs()).isBetween(239.0, 241.0);
    }

    /** The line's 100 A lags the voltage between phases by 30 degrees, so the drop of 20 V does too. */
    @ParameterizedTest
    @CsvSource({"wye", "delta"})
    void aDeltaWindingIsCompensatedWithTheCurrentOfItsLine(String primary) throws Exception {
        Snapshot snapshot = script(STIFF + "New Transformer.t buses=[s r] conns=[" + primary + " delta]" + """
                 kvs=[0.4 0.4] kvas=[300 300] xhl=1e-4 %loadloss=1e-4 wdg=2 numtaps=2000
                New Load.l bus1=r conn=delta kv=0.4 kw=(40 3 sqrt *) pf=1 model=5
                New RegControl.c transformer=t winding=2 ptratio=1 vreg=390 band=0.1 R=20 ctprim=100
                """)
                .solve();

        assertThat(volts(snapshot, "r", 1).minus(volts(snapshot, "r", 2)).abs())
                .isCloseTo(Math.sqrt(390 * 390 - 10 * 10) + 10 * Math.sqrt(3), within(0.06));
    }

    @Test
    void theScriptDecidesWhetherControlsActUnlessTheCallerDoes() throws Exception {
        String off = REGULATOR + "tapnum=2\nSet ControlMode=Off";

        assertThat(volts(script(off).solve(), "r", 1).abs()).isCloseTo(232.875, within(1e-3));
        assertThat(script(off).read().circuit().hasControls()).isFalse();
        assertThat(volts(solve(off, NetworkFile.Controls.ON), "r", 1).abs()).isCloseTo(240.0625, within(1e-3));
        assertThat(volts(solve(REGULATOR, NetworkFile.Controls.OFF), "r", 1).abs())
                .isCloseTo(230, within(1e-3));
        assertThat(script(REGULATOR + "maxtapchange=0").solve().controls()).isEmpty();
    }

    @Test
    void tapsThatOnlyAnEarlierSolveWouldSetAreAWarning() throws Exception {
        Sample frozen = script(REGULATOR + "\nSolve\nSet ControlMode=Off");
        frozen.read();
        Sample written = script(REGULATOR + "\nSolve\nTransformer.t.taps=[1 1.05]\nSet ControlMode=Off");
        written.read();

        assertThat(frozen.warnings)
                .singleElement()
                .asString()
                .contains("turns controls off after a Solve", "regcontrol.c");
        assertThat(written.warnings).isEmpty();
    }

    @Test
    void theFaultsOfAControlMatterOnlyIfItActs() throws Exception {
        String faulty = REGULATOR + """
                colour=red
                ~ band=-1
                New RegControl.d transformer=t winding=2 ldc_z=3
                New RegControl.e transformer=t winding=3
                New RegControl.f transformer=t bus=nowhere.1
                New RegControl.g transformer=t
                New Capacitor.k bus1=s
                New CapControl.h capacitor=k type=follow
                New CapControl.i capacitor=k
                New StorageController.j
                """;

        assertThat(script(faulty).problems())
                .containsExactly(
                        "a.dss:3: 'regcontrol.c': there is no property 'colour'",
                        "a.dss:4: 'regcontrol.c': band is '-1'",
                        "a.dss:5: 'regcontrol.d': ldc_z is not supported",
                        "a.dss:6: 'regcontrol.e': 'transformer.t' has no winding 3",
                        "a.dss:7: 'regcontrol.f': no element is connected to its bus 'nowhere.1'",
                        "a.dss:8: 'regcontrol.g': 'regcontrol.f' already controls 'transformer.t winding 1'",
                        "a.dss:10: 'capcontrol.h': type='follow' is not supported",
                        "a.dss:11: 'capcontrol.i': it has no element",
                        "a.dss:12: 'storagecontroller.j': the class storagecontroller is not supported");
        assertThat(volts(solve(faulty, NetworkFile.Controls.OFF), "r", 1).abs()).isCloseTo(230, within(1e-3));
        assertThat(volts(script(faulty + "Set ControlMode=Off").solve(), "r", 1).abs())
                .isCloseTo(230, within(1e-3));
    }

    /** With 0 to 3 steps closed, the line has 30, 22, 14 and 6 kvar, 61.5, 53.9, 48.0 and 44.3 A, and a power factor of 0.71, 0.81, 0.91 and 0.98. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            type=kvar onsetting=15 offsetting=-5 # 2
            type=kvar onsetting=50 offsetting=25 # 0
            type=kvar onsetting=50 offsetting=25 voltoverride=yes ptratio=2 vmin=116 vmax=126 # 3
            type=kvar onsetting=15 offsetting=-5 voltoverride=yes ptratio=2 vmin=100 vmax=114 vbus=s # 0
            ctratio=10 onsetting=5 offsetting=3 ctphase=max # 2
            type=voltage ptratio=2 onsetting=116 offsetting=125 ptphase=avg # 3
            type=voltage ptratio=2 onsetting=100 offsetting=114 element=Load.l # 0
            type=voltage ptratio=2 onsetting=190 offsetting=210 | Edit Capacitor.k conn=delta # 1
            type=pf onsetting=0.9 offsetting=-0.9 # 2
            type=kvar onsetting=50 offsetting=-5 | Open Capacitor.k # 0
            type=pf | Edit Capacitor.k states=[0 0 0] | Edit Load.l kw=10 kvar=11 # 0
            """)
    void aCapacitorControlClosesTheStepsThatItsSettingsSay(String settings, int closed) throws Exception {
        Snapshot snapshot = script(BANK + settings.replace('|', '\n')).solve();

        assertThat(snapshot.controls())
                .extracting(ControlPosition::position, ControlPosition::rest)
                .containsExactly(tuple(closed, ControlPosition.Rest.SETTLED));
        assertThat(snapshot.suppliedKva().im())
                .isCloseTo(snapshot.suppliedKva().re() > 20 ? 30 - 8 * closed : 11, within(0.01));
    }

    @Test
    void aClockSwitchesByTheTimeOfDay() throws Exception {
        Sample timed = script(BANK + "type=time onsetting=6 offsetting=22");

        assertThat(timed.solveAt(30 * 60 + 1).suppliedKva().im()).isCloseTo(6, within(0.01));
        assertThat(timed.solveAt(23 * 60).suppliedKva().im()).isCloseTo(30, within(0.01));
        assertThat(timed.warnings).isEmpty();
        assertThat(timed.solve().suppliedKva().im()).isCloseTo(30, within(0.01));
        assertThat(timed.warnings).singleElement().asString().contains("taken at midnight");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            state=open # OFF # true
            action=open # ON # true
            normal=open # ON # true
            action=open # OFF # false
            action=open lock=yes # ON # false
            state=open action=close # ON # false
            state=open | Close Line.tie 1 # ON # false
            normal=closed # ON # false
            """)
    void aSwitchOpensByItsStateAtOnceAndByItsActionIfControlsAct(
            String settings, NetworkFile.Controls controls, boolean open) throws Exception {
        assertThat(solve(TIE + settings.replace('|', '\n'), controls).cutOff())
                .isEqualTo(open ? List.of("b") : List.of());
    }
}

package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exports schedules whose network changes during the day, and solves each interval of the export again. */
class SteppedReplayTest {
    private static final String TOWN = """
            New Circuit.c bus1=s basekv=12.47 mvasc3=20 mvasc1=15
            New Transformer.reg buses=[s r] kvs=[12.47 12.47] kvas=[5000 5000] xhl=0.1
            New RegControl.reg transformer=reg winding=2 vreg=121 band=1.5
            New Line.a bus1=r bus2=m length=5 units=km
            New Capacitor.k bus1=m kvar=200 numsteps=2
            New CapControl.k capacitor=k type=time onsetting=8 offsetting=18
            New Transformer.pole phases=1 windings=3 buses=[m.2 h.1.0 h.0.2] kvs=[7.2 0.12 0.12] kvas=[50 50 50]
            ~ %rs=[0.6 1.2 1.3] xhl=2 xht=2.1 xlt=1.4 %noloadloss=0.2 %imag=0.5
            New Load.home phases=2 bus1=h.1.2 kv=0.208 kw=8
            """;

    @TempDir
    Path folder;

    private static Series wave(double mean, double size) {
        return Series.of(IntStream.range(0, 48)
                .mapToDouble(t -> mean + size * Math.sin(t / 4.0))
                .toArray());
    }

    private Case town() throws BadInputException {
        return new Sample(folder, "a.dss", TOWN).imported(ImportOptions.defaults());
    }

    private void replayed(Case input) throws BadInputException {
        Result result = FairFeeder.solve(input, Scenario.B);
        ResultFolder.write(result, folder.resolve("out"), List.of(ResultFolder.OPENDSS));
        Sample replay = new Sample(folder.resolve("out").resolve(ResultFolder.OPENDSS_MASTER));
        NetworkFile network = replay.read();
        CircuitNetwork wired = input.network().asCircuit();
        Ports ports = wired.ports(input.homes()).get(0);
        for (int t = 0; t < 48; t += t < 40 ? 5 : 7) {
            Snapshot snapshot = network.powerFlow(Optional.of(Duration.ofMinutes(30L * (t + 1))), false)
                    .orElseThrow();
            IntervalResult interval = result.intervals().get(t);
            Sample.assertClose(snapshot.suppliedKva(), interval.sourceKw(), interval.sourceKvar(), 0.02);
            double acrossV = Sample.volts(snapshot, ports.bus(), ports.from().get(0))
                    .minus(Sample.volts(snapshot, ports.bus(), ports.to().get(0)))
                    .abs();
            // A home across two legs reports the voltage of one leg.
            double meanV = acrossV / (ports.to().get(0) == 0 ? 1 : 2);
            assertThat(meanV)
                    .isCloseTo(result.homes().get(0).schedule().voltageV().get(t), within(1e-3));
        }
        assertThat(replay.warnings).isEmpty();
        assertThat(result.controls()).isNotEmpty().allMatch(control -> control.operations() > 1);
    }

    @Test
    void tapsCapacitorsAndASourceThatMovesAreReplayed() throws Exception {
        replayed(town().withSourceVoltages(
                        List.of(new SourceVoltage("vsource.source", 0, wave(7200, 200), Optional.empty()))));

        assertThat(folder.resolve("out/opendss/Master.dss"))
                .content()
                .contains("Edit Transformer.reg_1 taps=", "Open Reactor.", "Edit Vsource.source pu=");
    }

    @Test
    void aSourceWhosePhasesDifferKeepsItsImpedance() throws Exception {
        replayed(town().withSourceVoltages(List.of(
                new SourceVoltage("vsource.source", 2, wave(7100, -80), Optional.of(wave(-110, 2))),
                new SourceVoltage("vsource.source", 0, wave(7200, 200), Optional.of(wave(10, 1))))));
    }

    /** pandapower has admittances on the tapped winding, and phase shifts, which OpenDSS's transformer lacks. */
    @Test
    void aBalancedTransformerOfThreeWindingsIsReplayed() throws Exception {
        Case input = new Sample(
                        folder,
                        "a.json",
                        PandapowerControlsTest.threeWindings("hv", 1, false, PandapowerControlsTest.DISCRETE_3W))
                .imported(ImportOptions.defaults());

        replayed(input.withSourceVoltages(
                List.of(new SourceVoltage("ext_grid 0", 0, wave(11_500, 600), Optional.empty()))));
    }
}

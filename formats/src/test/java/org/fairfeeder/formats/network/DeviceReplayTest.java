package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.examples.Uptake;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.Result;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exports streets with cars, hybrid inverters and homes that are not controlled, and solves each interval again. */
class DeviceReplayTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "line-15-high,paper,258,today",
        "line-15-high,paper,258,A",
        "line-15-high,as4777-a,248,F",
        "town-20-high,as4777-a,238,today"
    })
    void theReplayHasTheVoltagesOfTheResult(String name, String curves, double disconnectV, String scenario)
            throws Exception {
        Case plain = Examples.named(name, 1, Duration.ofHours(2), 1);
        Uptake shares = Uptake.NONE.withCars(0.5).withHybrids(0.5).withControlled(0.5);
        Case input = plain.withHomes(shares.applyTo(plain.homes(), 1, note -> {}))
                .withCurves(Curves.preset(curves, 230).orElseThrow())
                .withDisconnectV(disconnectV);
        Result result = FairFeeder.solve(input, Scenario.named(scenario));
        assertThat(result.homes()).anyMatch(home -> home.curtailed().disconnectedKwh() > 0.1);

        ResultFolder.write(result, folder, List.of(ResultFolder.OPENDSS));
        Sample replay = new Sample(folder.resolve(ResultFolder.OPENDSS_MASTER));
        NetworkFile network = replay.read();
        List<Ports> ports = input.network().asCircuit().ports(input.homes());
        for (int t = 0; t < input.horizon().count(); t++) {
            Snapshot snapshot = network.powerFlow(Optional.of(Duration.ofHours(2L * (t + 1))), false)
                    .orElseThrow();
            IntervalResult interval = result.intervals().get(t);
            Sample.assertClose(snapshot.suppliedKva(), interval.sourceKw(), interval.sourceKvar(), 0.02);
            for (int h = 0; h < ports.size(); h++) {
                Ports home = ports.get(h);
                double acrossV = Sample.volts(snapshot, home.bus(), home.from().get(0))
                        .minus(Sample.volts(snapshot, home.bus(), home.to().get(0)))
                        .abs();
                assertThat(acrossV)
                        .isCloseTo(result.homes().get(h).schedule().voltageV().get(t), within(1e-3));
            }
        }
        assertThat(replay.warnings).isEmpty();
    }
}

package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltageLevel;

/**
 * A town with two regulators, a capacitor, three voltage levels and a source that sags. Its lines are so stiff that each
 * voltage is close to its no-load value, which can be worked out by hand.
 *
 * <p>The regulator "main" holds the medium voltage. Behind it are the 230 V transformers "north" and "south", and the
 * 277 V transformer "works". The regulator "twitchy" is on a spur with no homes, and its band is narrower than a tap.
 */
final class SmallTown {
    /** The source's voltage in each interval, per unit. Sixteen taps of 0.625% cannot make up for the last one. */
    static final double[] SOURCE_PU = {1, 1, 0.95, 0.88};

    static final int HOMES_EACH = 60;
    static final double MEDIUM_V = 11_000 / Math.sqrt(3);

    private static final String NETWORK = """
            Set DefaultBaseFrequency=50
            New Circuit.town basekv=11 pu=1 bus1=grid mvasc3=1e6 mvasc1=1e6
            New Transformer.reg buses=[grid mv] kvs=[11 11] kvas=[1e5 1e5] xhl=0.01 %loadloss=0.001
            New RegControl.main transformer=reg winding=2 vreg=120 band=1 ptratio=52.924
            New Transformer.spur buses=[grid spur] kvs=[11 11] kvas=[1e5 1e5] xhl=0.01 %loadloss=0.001
            New RegControl.twitchy transformer=spur winding=2 vreg=120.375 band=0.1 ptratio=52.924
            New Line.trunk bus1=mv bus2=end r1=0.01 x1=0.01 r0=0.01 x0=0.01 c1=0 c0=0 length=1 normamps=900
            New Capacitor.bank bus1=end kv=11 kvar=100
            New CapControl.bank capacitor=bank element=Line.trunk type=voltage ptratio=52.924 onsetting=117 offsetting=119
            New Transformer.north buses=[mv north] kvs=[11 0.39837] kvas=[9000 9000] xhl=0.1 %loadloss=0.01
            New Transformer.south buses=[end south] kvs=[11 0.39837] kvas=[9000 9000] xhl=0.1 %loadloss=0.01
            New Transformer.works buses=[end works] kvs=[11 0.47978] kvas=[9000 9000] xhl=0.1 %loadloss=0.01
            Set VoltageBases=[11 0.47978 0.39837]
            CalcVoltageBases
            """;

    private SmallTown() {}

    /** Writes the case, and returns its folder. Only the 277 V level has limits that the sag breaks. */
    static Path write(Path folder) throws IOException, BadInputException {
        Path script = Files.writeString(
                folder.resolve("town.dss"), NETWORK + "New Load.any bus1=north.1 phases=1 kv=0.23 kw=1\n");
        Run imported = Run.of("import", script, "--out", folder.resolve("imported"));
        assertThat(imported.status()).as(imported.err()).isZero();
        CircuitNetwork network = CaseFolder.read(folder.resolve("imported"), warning -> {})
                .network()
                .asCircuit()
                .withVoltagesV(230, 216, 253)
                .withLevels(List.of(new VoltageLevel(277, 272, 282), new VoltageLevel(6350, 5000, 7500)));
        List<Home> homes = new ArrayList<>();
        for (String bus : List.of("north", "south", "works")) {
            for (int i = 0; i < HOMES_EACH; i++) {
                Home home = Home.of(bus + i, bus, 1, 1, 1, 1);
                homes.add(bus.equals("south") ? home.withPv(5, 0, 4, 0, 0) : home);
            }
        }
        Horizon hours = new Horizon(LocalDateTime.of(2024, 1, 1, 11, 0), Duration.ofHours(1), SOURCE_PU.length);
        SourceVoltage sag = SourceVoltage.of(
                network.circuit().supplies().get(0).name(),
                Arrays.stream(SOURCE_PU).map(pu -> pu * MEDIUM_V).toArray());
        Case town = Case.of("town", network, hours, Tariff.flat(0.3, 0.1), homes.toArray(Home[]::new));
        CaseFolder.write(town.withSourceVoltages(List.of(sag)), folder.resolve("town"), "");
        return folder.resolve("town");
    }
}

package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.VoltVarCurve;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each side of a split case learns of devices. The case is one day of four intervals. */
class SplitDevicesTest {
    private static final LocalDateTime START = LocalDateTime.of(2024, 6, 1, 0, 0);
    private static final Duration SIX_HOURS = Duration.ofHours(6);
    private static final FlexibleLoad CAR = FlexibleLoad.daily("car", LocalTime.of(18, 0), LocalTime.of(6, 0), 12, 7);

    @TempDir
    Path folder;

    private final List<Notice> warnings = new ArrayList<>();

    private static Case whole() {
        Home equipped = Home.of("", "", 1, 1, 1, 1)
                .withPv(5, 0, 4, 3, 0)
                .withBattery(Battery.of(6, 3, 1, 0).withChargeKw(2).withExports(false))
                .withHybrid(true)
                .withFlexibleLoads(List.of(CAR));
        return Case.of(
                        "street",
                        Examples.named("line-5-low").network(),
                        new Horizon(START, SIX_HOURS, 4),
                        Examples.tariff(),
                        equipped.withNames("planned", "b1"),
                        equipped.withNames("free", "b2").withControlled(false),
                        Home.of("plain", "b3", 1, 1, 1, 1))
                .withVoltVar(VoltVarCurve.PAPER)
                .withDisconnectV(255);
    }

    @BeforeEach
    void split() throws BadInputException {
        SplitCase.write(whole(), folder);
    }

    private Case register(String subfolder, int firstInterval) throws BadInputException {
        Horizon round = new Horizon(START.plusHours(6L * firstInterval), SIX_HOURS, 4);
        return SplitCase.readRegister(folder.resolve(subfolder), (zone, interval) -> round, warnings::add);
    }

    /**
     * The free home's battery takes 1 kW in the morning, and gives it in the evening, when the car takes 2 kW. So its meter
     * shows 1, -2, -2 and 2 kW.
     */
    @Test
    void theCoordinatorHasOnlyTheNetPowerOfAHomeThatIsNotControlled() throws Exception {
        assertThat(folder.resolve("homes").toFile().list()).containsOnly("planned", "plain");
        assertThat(folder.resolve("coordinator").toFile().list())
                .containsOnly("case.toml", "lines.csv", "homes.csv", "profiles.csv");
        assertThat(folder.resolve("coordinator/profiles.csv")).content().doesNotContain("planned", "plain");
        assertThat(Files.readAllLines(folder.resolve("coordinator/homes.csv")))
                .contains(
                        "planned,b1,5,0,0,1,0,0,,,1,,,,0,,,,true,true,true,true",
                        "free,b2,5,0,0,1,0,0,,,1,,,,0,,,,false,true,true,false");

        Case register = register("coordinator", 0);
        Home free = register.homes().get(1);
        assertThat(free.demandKw().toArray()).containsExactly(new double[] {1, 0, 0, 2}, within(1e-9));
        assertThat(free.pvKw().toArray()).containsExactly(new double[] {0, 2, 2, 0}, within(1e-9));
        assertThat(register.disconnectV()).hasValue(255);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRoundThatPassesTheForecastRepeatsItsLastDayWithAWarning() throws Exception {
        Home free = register("coordinator", 2).homes().get(1);
        assertThat(free.demandKw().toArray()).containsExactly(new double[] {0, 2, 1, 0}, within(1e-9));
        assertThat(warnings).isNotEmpty().allMatch(warning -> warning.file().endsWith("profiles.csv"));
        assertThatThrownBy(() -> register("coordinator", 4 * 30))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("profiles.csv");
    }

    @Test
    void aHomeThatLeavesTheSchemeNeedsAForecast() throws IOException {
        Path homes = folder.resolve("coordinator/homes.csv");
        Files.writeString(homes, Files.readString(homes).replaceFirst("true\n$", "false\n"));
        assertThatThrownBy(() -> register("coordinator", 0))
                .hasMessageContaining("homes.csv:4: home 'plain' has no rows in profiles.csv");
    }

    @Test
    void aWholeCaseServesAsARegister() throws Exception {
        CaseFolder.write(whole(), folder.resolve("whole"), "");
        assertThat(register("whole", 0)).isEqualTo(whole().register());
    }

    @Test
    void anAgentHasItsOwnLoadsAndFindsOneThatIsAddedLater() throws Exception {
        Home planned = SplitCase.readHomes(folder.resolve("homes/planned"), warnings::add)
                .homes()
                .get(0);
        assertThat(planned).isEqualTo(whole().homes().get(0).unconnected());

        Files.writeString(
                folder.resolve("homes/plain/flexible.csv"),
                "home,name,from,to,energy_kwh,max_kw\nplain,car,2024-06-01T19:10,2024-06-02T07:00,20,7\n");
        assertThat(SplitCase.readHomes(folder.resolve("homes/plain"), warnings::add)
                        .homes()
                        .get(0)
                        .flexibleLoads())
                .extracting(FlexibleLoad::energyKwh)
                .containsExactly(20.0);
        assertThat(warnings).isEmpty();
        assertThatThrownBy(this::split).hasMessageContaining("another case's flexible loads");
    }
}

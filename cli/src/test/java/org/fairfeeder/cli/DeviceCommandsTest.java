package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that make, describe and split cases with cars, hybrid inverters and homes that are not controlled. */
class DeviceCommandsTest {
    @TempDir
    Path root;

    private Run example(String name, String folder, Object... options) {
        return Run.of(
                Stream.concat(Stream.of("example", name, root.resolve(folder), "--interval", 360), Stream.of(options))
                        .toArray());
    }

    private List<Home> homes(String folder) throws BadInputException {
        return CaseFolder.read(root.resolve(folder), warning -> {}).homes();
    }

    private List<Home> withCars(String folder) throws BadInputException {
        return homes(folder).stream()
                .filter(home -> !home.flexibleLoads().isEmpty())
                .toList();
    }

    /** One home in four of a town has a battery. */
    @Test
    void anExampleHasTheSharesThatWereAskedFor() throws Exception {
        Run run = example("town-40-high", "case", "--ev-share", 0.3, "--hybrid-share", 0.5, "--controlled-share", 0.4);
        assertThat(run.out())
                .contains(
                        "12 homes get a generated car",
                        "Of 10 homes with PV and a battery, 5 get a hybrid inverter",
                        "Of 40 homes, 16 are controlled");
        assertThat(withCars("case")).hasSize(12).flatMap(Home::flexibleLoads).allSatisfy(car -> {
            assertThat(car.window().length()).isBetween(Duration.ofHours(7), Duration.ofHours(18));
            assertThat(car.energyKwh()).isBetween(2.0, 30.0);
        });
        assertThat(homes("case"))
                .filteredOn(home -> home.battery().usable())
                .allMatch(Home::controlled)
                .filteredOn(Home::hybrid)
                .hasSize(5);
        Run validated = Run.of("validate", root.resolve("case"));
        assertThat(validated.err()).isEmpty();
        assertThat(validated.out())
                .containsPattern("Hybrid inverters +at 5 homes")
                .containsPattern("Flexible loads +[0-9.]+ kWh a day in 12 daily windows, at 12 homes")
                .containsPattern("Not controlled +24 homes")
                .containsPattern("Disconnection +at 258 V");
    }

    @Test
    void aLargerShareKeepsTheSmallerOnesCarsAndTheProfiles() throws Exception {
        example("tree-25-low", "none");
        example("tree-25-low", "few", "--ev-share", 0.2);
        example("tree-25-low", "many", "--ev-share", 0.8);
        example("tree-25-low", "other", "--ev-share", 0.2, "--seed", 2);
        assertThat(withCars("many")).hasSize(20).containsAll(withCars("few"));
        assertThat(withCars("other"))
                .map(Home::name)
                .isNotEqualTo(withCars("few").stream().map(Home::name).toList());
        for (String file : List.of("profiles.csv", "homes.csv")) {
            assertThat(root.resolve("many/" + file)).hasSameBinaryContentAs(root.resolve("none/" + file));
        }
        assertThat(root.resolve("none/flexible.csv")).doesNotExist();
    }

    @Test
    void aPercentageIsRefused() {
        Run run = example("tree-5-low", "case", "--ev-share", 30);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("the share of homes with a car is 30. Give 0 to 1");
        assertThat(root.resolve("case")).doesNotExist();
    }

    @Test
    void importTakesTheSharesAfterItAddsPvAndBatteries() throws Exception {
        Path master = Files.writeString(root.resolve("Master.dss"), """
                New Circuit.road basekv=0.4
                New Load.a bus1=sourcebus kv=0.4 kw=2
                New Load.b bus1=sourcebus kv=0.4 kw=2
                New Load.c bus1=sourcebus kv=0.4 kw=2
                New Load.d bus1=sourcebus kv=0.4 kw=2
                """);
        String shares = "--pv-share 0.5 --battery-share 0.25 --ev-share 1 --hybrid-share 1 --controlled-share 0.25";
        Run run = Run.of(Stream.concat(
                        Stream.of("import", master, "--out", root.resolve("case")), Stream.of(shares.split(" ", -1)))
                .toArray());
        assertThat(run.out()).contains("4 homes get a generated car", "Of 4 homes, 1 is controlled");
        assertThat(homes("case"))
                .flatMap(Home::flexibleLoads)
                .map(FlexibleLoad::name)
                .hasSize(4);
        assertThat(homes("case")).filteredOn(Home::hybrid).singleElement().matches(Home::controlled);
    }

    @Test
    void validateNamesTheRulesOfBatteriesAndBothKindsOfWindow() throws IOException {
        example("line-2-low", "case");
        Files.writeString(root.resolve("case/homes.csv"), """
                home,bus,inverter_kva,battery_kwh,battery_kw,efficiency,initial_kwh,min_kwh,charge_kw,grid_charging,battery_export
                h1,b1,5,10,5,0.9,0,1,2,no,
                h2,b2,5,10,5,0.9,5,1,,no,no
                """);
        Files.writeString(root.resolve("case/flexible.csv"), """
                home,name,from,to,energy_kwh,max_kw
                h1,car,18:00,07:00,10,7
                h1,heater,09:00,15:00,6.5,3.6
                h1,guest,2011-11-07T12:00,2011-11-07T18:00,30,7
                """);
        assertThat(Run.of("validate", root.resolve("case")).out())
                .contains(
                        "own charging limit at 1 home; no grid charging at 2 homes; no export at 1 home; start below the reserve at 1 home",
                        "16.5 kWh a day in 2 daily windows, and 30.0 kWh in 1 dated window, at 1 home")
                .doesNotContain("Hybrid", "controlled");
    }

    @Test
    void splitSaysWhichHomesHaveNoFolderAndRefusesACaseWithNoAgent() {
        example("line-5-low", "some", "--controlled-share", 0.6);
        assertThat(Run.of("split", root.resolve("some"), "--out", root.resolve("parts"))
                        .out())
                .contains("2 homes are not controlled, so they have no folder");
        assertThat(root.resolve("parts/homes").toFile().list()).hasSize(3);

        example("line-5-low", "none", "--controlled-share", 0);
        Run refused = Run.of("split", root.resolve("none"), "--out", root.resolve("nothing"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("no home is controlled");
    }
}

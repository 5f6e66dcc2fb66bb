package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns, keys and table that describe a home's devices. The sample case runs from 06:30 to 08:00. */
class DeviceFilesTest {
    @TempDir
    Path folder;

    @TempDir
    Path copy;

    private SampleCase sample;

    @BeforeEach
    void write() throws IOException {
        sample = new SampleCase(folder);
    }

    private void columns(String headings, String first, String second) throws IOException {
        sample.edit("homes.csv", "initial_kwh", "initial_kwh," + headings)
                .edit("homes.csv", "0.9,3", "0.9,3," + first)
                .edit("homes.csv", "0,0,,", "0,0,,," + second);
    }

    private void loads(String... rows) throws IOException {
        Files.writeString(
                folder.resolve("flexible.csv"), "home,name,from,to,energy_kwh,max_kw\n" + String.join("\n", rows));
    }

    private List<String> warnings() {
        return sample.warnings.stream()
                .map(warning -> warning.toString().substring(folder.toString().length() + 1))
                .toList();
    }

    private static ClockTime at(String local) {
        return ClockTime.of(LocalDateTime.parse(local));
    }

    @ParameterizedTest
    @CsvSource({"true,false", "YES,No", "1,0", "True,0.0"})
    void readsEachSpellingOfAFlagAndTakesABlankAsTheDefault(String yes, String no) throws Exception {
        columns(
                "charge_kw,hybrid,grid_charging,battery_export,controlled",
                String.join(",", "2", yes, no, no, no),
                ",,,,");
        List<Home> homes = sample.read().homes();
        assertThat(homes.get(0).battery())
                .isEqualTo(Battery.of(10, 4, 0.9, 3)
                        .withChargeKw(2)
                        .withGridCharging(false)
                        .withExports(false));
        assertThat(homes).extracting(Home::hybrid).containsExactly(true, false);
        assertThat(homes).extracting(Home::controlled).containsExactly(false, true);
        assertThat(homes.get(1).battery()).isEqualTo(Battery.NONE);
        assertThat(warnings()).isEmpty();
    }

    @Test
    void refusesCellsThatMeanNothing() throws Exception {
        columns("charge_kw,hybrid", "-2,maybe", "3,");
        assertThat(sample.edit("homes.csv", "b,0,0,0", "b,0,,0").problems())
                .containsExactly(
                        "homes.csv:2: hybrid is 'maybe'. Give true or false, or leave the cell blank for false.",
                        "homes.csv:2: charge_kw is -2. Give 0 or more.",
                        "homes.csv:3: battery_kwh is blank. Give a number.");
    }

    @ParameterizedTest
    @CsvSource({
        "Max charge rate (W),charge_kw",
        "hybrid_inverter,hybrid",
        "charge_from_grid,grid_charging",
        "controllable,controlled"
    })
    void aNearMissStillOpensAndItsWarningNamesTheColumn(String heading, String meant) throws Exception {
        columns(heading, "1", "");
        sample.read();
        assertThat(sample.warnings).singleElement().asString().contains("is ignored. If it means " + meant + ",");
    }

    @Test
    void aLongerNameOfAColumnIsRead() throws Exception {
        columns("battery_charge_kw", "1.5", "");
        assertThat(sample.read().homes().get(0).battery().chargeKw()).isEqualTo(1.5);
        assertThat(sample.warnings).singleElement().asString().contains("is read as charge_kw");
    }

    @Test
    void stillIgnoresColumnsThatOnlyShareAWord() throws Exception {
        columns("battery,grid,charge,battery_discharge_kw", "Powerwall,north,80%,4", ",,,");
        sample.read();
        assertThat(warnings()).hasSize(4).allMatch(warning -> warning.contains("is ignored"));
    }

    @Test
    void readsDailyAndDatedWindows() throws Exception {
        loads(
                "h1,car,18:00,7:00,20,7.2",
                "Zoë,heater,6 am,24:00,8,3.6",
                "h1,guest,07/11/2024 06:30,7 Nov 2024 07:45,2,2",
                "h1,guest,30/11/2024 6:30 PM,2024-12-01,2,2");
        List<Home> homes = sample.read().homes();
        assertThat(homes.get(0).flexibleLoads())
                .containsExactly(
                        FlexibleLoad.daily("car", LocalTime.of(18, 0), LocalTime.of(7, 0), 20, 7.2),
                        FlexibleLoad.once("guest", at("2024-11-07T06:30"), at("2024-11-07T07:45"), 2, 2),
                        FlexibleLoad.once("guest", at("2024-11-30T18:30"), at("2024-12-01T00:00"), 2, 2));
        assertThat(homes.get(1).flexibleLoads())
                .containsExactly(FlexibleLoad.daily("heater", LocalTime.of(6, 0), LocalTime.MIDNIGHT, 8, 3.6));
        assertThat(CaseFolder.sources(folder)).contains(folder.resolve("flexible.csv"));
    }

    @Test
    void listsEveryProblemOfTheLoadsAtOnce() throws Exception {
        loads(
                "h1,car,22:00,01:00,22,7",
                "h9,car,18:00,07:00,10,7",
                "h1,pool,evening,25:00,900,0",
                "h1,car,22:00,06:00,10,7",
                "h1,guest,2024-11-07T18:00,07:00,10,7",
                "h1,guest,2024-11-07T18:00,2024-11-07T07:00,10,7",
                "h1,guest,07/11/2024 18:00,2024-11-08T07:00,10,7",
                "h1,guest,2024-11-07T18:00+10:00,2024-11-08T07:00,10,7",
                "h1,,18:00,07:00,lots,7");
        String time = "Give a time such as 18:00 for every day, or one such as 2024-11-30T18:00 for once.";
        List<String> problems = sample.problems();
        assertThat(problems)
                .startsWith(
                        "flexible.csv:2: the window of 'car' is too short: 3 h at 7 kW give 21 kWh, and it needs 22 kWh. Widen the window, raise max_kw or lower energy_kwh.",
                        "flexible.csv:3: home 'h9' is not in homes.csv. Add it there, or correct or remove the row.",
                        "flexible.csv:4: from is 'evening'. " + time,
                        "flexible.csv:4: to is '25:00'. " + time);
        assertThat(problems.subList(4, problems.size()))
                .map(problem -> problem.substring(0, problem.indexOf(". ")))
                .containsExactly(
                        "flexible.csv:4: max_kw is 0",
                        "flexible.csv:5: home 'h1' already has a load 'car' from 22:00, on line 2",
                        "flexible.csv:6: from has a date, and to has none",
                        "flexible.csv:7: the window of 'guest' does not close after it opens",
                        "flexible.csv:8: from is '07/11/2024 18:00', which could have the day or the month first",
                        "flexible.csv:9: from is '2024-11-07T18:00+10:00', with an offset from UTC, and the case has no time zone",
                        "flexible.csv:10: name is blank",
                        "flexible.csv:10: energy_kwh is 'lots', which is not a finite number");
    }

    @Test
    void readsDatedWindowsOnTheClockOfTheCase() throws Exception {
        sample.edit("case.toml", "format = 1", "format = 1~time_zone = \"Australia/Sydney\"");
        loads("h1,car,2024-11-07T06:30,2024-11-06T21:00Z,1,7");
        FlexibleLoad.Once window = (FlexibleLoad.Once)
                sample.read().homes().get(0).flexibleLoads().get(0).window();
        assertThat(window.from().instant()).isEqualTo(Instant.parse("2024-11-06T19:30:00Z"));
        assertThat(window.to()).hasToString("2024-11-07T08:00+11:00");
        assertThat(warnings()).isEmpty();

        loads("h1,car,2024-10-06T02:30,2025-04-06T02:30,1,7");
        assertThat(sample.problems())
                .satisfiesExactly(
                        skipped -> assertThat(skipped).contains("which the clocks skip in Australia/Sydney"),
                        twice -> assertThat(twice).contains("+11:00 for the first, or +10:00 for the second"));
    }

    @Test
    void warnsOfWindowsThatTheCaseDoesNotHoldWhole() throws Exception {
        loads(
                "h1,whole,2024-11-07T06:30,2024-11-07T08:00,1,7",
                "h1,next year,2025-11-07T06:30,2025-11-07T08:00,1,7",
                "h1,late,2024-11-07T07:30,2024-11-07T09:00,1,7",
                "Zoë,car,18:00,07:00,1,7",
                "Zoë,pool,08:00,06:30,1,7");
        sample.read();
        assertThat(warnings())
                .satisfiesExactly(
                        outside -> assertThat(outside)
                                .startsWith("flexible.csv:3: a load's window lies outside the case")
                                .contains("'next year of h1', 'pool of Zoë'. The case runs from 2024-11-07T06:30"),
                        cut -> assertThat(cut)
                                .startsWith("flexible.csv:4: a load's window is cut")
                                .contains("'late of h1', 'car of Zoë'."));
    }

    @Test
    void expectsWindowsOnOtherDaysWhenOneDayIsChosen() throws Exception {
        sample.edit("profiles.csv", "T06:30", "T00:00")
                .edit("profiles.csv", "T07:00", "T08:00")
                .edit("profiles.csv", "T07:30", "T16:00");
        loads("h1,car,2024-11-09T18:00,2024-11-10T07:00,1,7", "Zoë,car,18:00,07:00,1,7");
        CaseFolder.read(folder, Optional.of(LocalDate.of(2024, 11, 7)), sample.warnings::add, note -> {});
        assertThat(warnings()).noneMatch(warning -> warning.startsWith("flexible.csv"));
    }

    @Test
    void warnsOfWattsOfOverlapsAndOfAMisnamedFile() throws Exception {
        loads("h1,car,06:30,07:30,1,7200", "h1,car,2024-11-07T07:00,2024-11-07T08:00,1,7", "Zoë,car,07:00,08:00,1,7");
        sample.read();
        assertThat(warnings())
                .satisfiesExactly(
                        watts -> assertThat(watts).startsWith("flexible.csv:2:").contains("given in W"),
                        overlap -> assertThat(overlap).startsWith("flexible.csv:3: two windows of one load overlap"));

        Files.move(folder.resolve("flexible.csv"), folder.resolve("flexible_loads.csv"));
        sample.read();
        assertThat(warnings()).last().asString().startsWith("flexible_loads.csv: this file is not read");
    }

    @Test
    void leavesAMeterFileOfThatNameToTheProfiles() throws Exception {
        Files.move(folder.resolve("profiles.csv"), folder.resolve("flexible.csv"));
        sample.edit("case.toml", "\\[tariff]", "[profiles]~files = \"flexible.csv\"~[tariff]");
        assertThat(sample.read().homes()).allMatch(home -> home.flexibleLoads().isEmpty());
    }

    @Test
    void readsTheVoltageOfDisconnection() throws Exception {
        assertThat(sample.read().disconnectV()).isEmpty();
        sample.edit("case.toml", "\\[tariff]", "[inverters]~disconnect_v = 255~[tariff]");
        assertThat(sample.read().disconnectV()).hasValue(255);
        assertThat(sample.edit("case.toml", "= 255", "= 1.1").problems())
                .singleElement()
                .asString()
                .startsWith("case.toml:12: inverters.disconnect_v is 1.1. Give volts above nominal_voltage_v");
    }

    @Test
    void acceptsAnyPricesAndWarnsOfCents() throws Exception {
        sample.edit("case.toml", "0.15", "-0.05")
                .edit("case.toml", "feed_in = 0.1", "feed_in = 0.6")
                .read();
        assertThat(warnings()).isEmpty();
        // The mean size of the import prices is (0.05 + 0.3 + 0.3) / 3.
        sample.edit("case.toml", "feed_in = 0.6", "feed_in = 8").read();
        assertThat(warnings())
                .singleElement()
                .asString()
                .startsWith("case.toml:12: the feed-in price is typically 8, and the import price only 0.217.");
    }

    @ParameterizedTest
    @CsvSource({"''", "time_zone = \"Europe/London\""})
    void writesACaseThatReadsBackTheSame(String zone) throws Exception {
        columns("charge_kw,hybrid,grid_charging,battery_export,controlled", "0,yes,no,no,yes", ",,,,no");
        loads("h1,=car,18:00:30,07:00,20,7.2", "Zoë,\"a, b\",2024-11-07T06:30,2024-11-07T07:45,0.1,2");
        Case read = sample.edit("case.toml", "\\[tariff]", "[inverters]~disconnect_v = 255~[tariff]")
                .edit("case.toml", "format = 1", "format = 1~" + zone)
                .read();
        CaseFolder.write(read, copy, "");
        assertThat(CaseFolder.read(copy, warning -> {})).isEqualTo(read);
        assertThat(copy.resolve("flexible.csv")).content().contains("h1,'=car,18:00:30,07:00,20,7.2\n");
    }

    @Test
    void writesNoneOfItForACaseThatUsesNone() throws Exception {
        Case plain = sample.read();
        CaseFolder.write(plain, copy, "");
        assertThat(copy.toFile().list()).containsOnly("case.toml", "lines.csv", "homes.csv", "profiles.csv");
        assertThat(Files.readAllLines(copy.resolve("homes.csv")).get(0)).endsWith(",wear_per_kwh,tariff,meter");

        Files.writeString(copy.resolve("flexible.csv"), "");
        assertThatThrownBy(() -> CaseFolder.write(plain, copy, ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("another case's flexible loads");
    }
}

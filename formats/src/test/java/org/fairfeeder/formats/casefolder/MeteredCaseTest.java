package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases that point at meter files, and their clocks and tariffs. */
class MeteredCaseTest {
    @TempDir
    Path folder;

    /** Each meter uses its number in kW, and has ten times that of PV at noon. The clocks go back on the second day. */
    private SampleCase metered() throws IOException {
        SampleCase sample = new SampleCase(folder)
                .edit("case.toml", "name =", "time_zone = \"Australia/Sydney\"~name =")
                .edit("case.toml", "\\z", "[profiles]~files = [{ file = \"meters.csv\", unit = \"W\" }]~")
                .edit("homes.csv", "initial_kwh", "initial_kwh,meter,tariff")
                .edit("homes.csv", "0.9,3", "0.9,3,m1 + m2")
                .edit("homes.csv", "0,0,0,,", "0,0,0,,,m4");
        Files.delete(folder.resolve("profiles.csv"));
        StringBuilder text = new StringBuilder("time,m1 load,m1 pv,m2 load,m3 load,m4 load\n");
        for (int hour = 0; hour < 73; hour++) {
            ZonedDateTime time = ZonedDateTime.parse("2024-04-06T00:00+11:00[Australia/Sydney]")
                    .plusHours(hour);
            text.append(time.toInstant())
                    .append(",1000,")
                    .append(time.getHour() == 12 ? 10_000 : 0)
                    .append(",2000,3000,4000\n");
        }
        Files.writeString(folder.resolve("meters.csv"), text);
        return sample;
    }

    private Case day(int date) throws BadInputException {
        return CaseFolder.read(folder, Optional.of(LocalDate.of(2024, 4, date)), warning -> {}, note -> {});
    }

    @Test
    void aHomeIsTheSumOfItsMeters() throws Exception {
        metered();
        List<String> notes = new ArrayList<>();
        Case read = CaseFolder.read(folder, Optional.empty(), warning -> {}, notes::add);
        assertThat(read.homes())
                .extracting(home -> home.demandKw().sum(), home -> home.pvKw().sum())
                .containsExactly(tuple(3.0 * 73, 30.0), tuple(4.0 * 73, 0.0));
        assertThat(notes).anyMatch(note -> note.contains("1 meter belongs to no home: 'm3'"));
        assertThat(metered().edit("homes.csv", "m4", "m5").problems())
                .singleElement()
                .asString()
                .startsWith("homes.csv:3: meter 'm5' has no rows");
    }

    @Test
    void tariffsFollowTheLocalClockThroughALongDay() throws Exception {
        metered();
        Case sunday = day(7);
        Series prices = sunday.tariff().importPrice().over(sunday.horizon());
        assertThat(prices.size()).isEqualTo(25);
        assertThat(List.of(prices.get(7), prices.get(8), prices.get(22), prices.get(23)))
                .containsExactly(0.15, 0.3, 0.3, 0.15);
        assertThat(sunday.homes().get(0).pvKw().get(13)).isEqualTo(10);
    }

    @Test
    void anIntervalResamples() throws Exception {
        Case read = new SampleCase(folder)
                .edit("case.toml", "name =", "interval_minutes = 90~name =")
                .read();
        assertThat(read.horizon().count()).isEqualTo(1);
        assertThat(read.homes().get(0).pvKw().get(0)).isCloseTo(2.5, within(1e-12));
    }

    @Test
    void everyKindOfTariffIsReadAndReadsBack() throws Exception {
        SampleCase sample = metered()
                .edit(
                        "case.toml",
                        "import = .*",
                        "import = { weekday = { \"07:00\" = 0.3, \"22:00\" = 0.15 }, weekend = 0.2, sunday = 0.25 }")
                .edit(
                        "case.toml",
                        "\\z",
                        "[tariffs.spot]~feed_in = { file = \"spot.csv\", column = \"RRP\", scale = 0.001 }~")
                .edit("homes.csv", "m4", "m4,spot")
                .edit("homes.csv", "meter,tariff", "meter,tariff,wear_per_kwh")
                .edit("homes.csv", "m2", "m2,,0.05");
        Files.writeString(
                folder.resolve("spot.csv"),
                "SETTLEMENTDATE,RRP\n"
                        + IntStream.rangeClosed(1, 146)
                                .mapToObj(half -> Instant.parse("2024-04-05T13:00:00Z")
                                                .plusSeconds(1800L * half) + "," + (half % 2 == 0 ? -100 : 20))
                                .collect(Collectors.joining("\n")));
        Case read = sample.read();
        Series imports = read.tariff().importPrice().over(read.horizon());
        assertThat(List.of(imports.get(10), imports.get(34), imports.get(49), imports.get(59)))
                .containsExactly(0.2, 0.25, 0.15, 0.3);
        Tariff spot = read.homes().get(1).tariff().orElseThrow();
        assertThat(spot.importPrice()).isEqualTo(read.tariff().importPrice());
        assertThat(spot.feedIn().over(read.horizon()).get(72)).isCloseTo(-0.04, within(1e-12));
        assertThat(read.homes().get(0).battery().wearPerKwh()).isEqualTo(0.05);

        Case capped =
                sample.edit("case.toml", "scale =", "at_least = -0.01, scale =").read();
        assertThat(capped.homes()
                        .get(1)
                        .tariff()
                        .orElseThrow()
                        .feedIn()
                        .over(read.horizon())
                        .get(0))
                .isEqualTo(-0.01);
        assertThat(CaseFolder.sources(folder))
                .map(file -> file.getFileName().toString())
                .containsExactly("case.toml", "lines.csv", "homes.csv", "meters.csv", "spot.csv");

        CaseFolder.write(read, folder.resolve("again"), "");
        assertThat(CaseFolder.read(folder.resolve("again"), warning -> {})).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            case.toml | import = .*  | import = { weekday = 0.3 } | case.toml:14: tariff.import has no prices for saturday
            case.toml | import = .*  | import = nan               | case.toml:14:
            case.toml | unit = "W"   | unit = "V"                 | case.toml:20: unit is 'V'
            case.toml | `, unit = "W"` | ``                       | meters.csv:1: the header gives no unit for column 'm1 load' and 4 more. Give unit = "UNIT" under [profiles]
            case.toml | meters.csv   | metres.csv                 | metres.csv: the file is missing
            homes.csv | m4           | m4,flat                    | homes.csv:3: there is no tariff 'flat'
            """)
    void aMistakeGivesALocatedMessage(String file, String pattern, String replacement, String message)
            throws IOException {
        assertThat(metered().edit(file, pattern, replacement).problems())
                .anyMatch(problem -> problem.startsWith(message));
    }

    @Test
    void impedancesThatLookLikeAnotherUnitGetAWarning() throws Exception {
        for (String[] edit : new String[][] {
            {"0.2(5?),0.1", "2$10,100"}, {"0.2(5?),0.1(.*\n)", "0.0002$1,0.0001$2a,c,0.0002,0.0001,~"}
        }) {
            SampleCase sample = new SampleCase(folder).edit("lines.csv", edit[0], edit[1]);
            sample.read();
            assertThat(sample.warnings).singleElement().asString().contains("lines.csv", "per unit");
        }
    }
}

package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadCaseTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lines.csv    | (?m),(x_ohm\\b)?(0.1)?(?=,[^,]*$) | `` | lines.csv:1: column x_ohm is missing
            lines.csv    | max_a          | max_amps       | lines.csv:1: there is a column 'max_amps' but no column max_a
            lines.csv    | max_a          | to             | lines.csv:1: column to appears twice
            lines.csv    | max_a          | max_a~,,mohm,ohm,A | lines.csv:2: column 'r_ohm' has the unit 'mohm' under it
            homes.csv    | (?s)\\n.*      | ~              | homes.csv:1: there are 0 homes
            lines.csv    | 100            | -100           | lines.csv:2: max_a is -100
            lines.csv    | 0.25           | -0.25          | lines.csv:3: r_ohm is -0.25
            lines.csv    | 0.25           | 0.25 ohm       | lines.csv:3: r_ohm is '0.25 ohm'
            lines.csv    | 0.25           | 2d             | lines.csv:3: r_ohm is '2d'
            lines.csv    | 0.25           | 1e999          | lines.csv:3: r_ohm is '1e999'
            lines.csv    | 0.25           | "1,250"        | lines.csv:3: r_ohm is '1,250', but earlier numbers have '.'
            lines.csv    | 100            | 100,7          | lines.csv:2: the row has 6 cells
            lines.csv    | a,b            | c,b            | lines.csv:3: the line from 'c' to 'b' is in an island of 2 buses
            lines.csv    | \\z            | b,b,1,1~       | lines.csv:4: the line joins bus 'b' to itself
            lines.csv    | a,b            | "a,b           | lines.csv:3: a quote is not closed
            lines.csv    | (?s).+         | ``             | lines.csv:1: the file is empty
            homes.csv    | h1,a           | h1,z           | homes.csv:2: home 'h1' is on unknown bus 'z'
            homes.csv    | h1,a           | h1,            | homes.csv:2: bus is blank
            homes.csv    | a,5            | a,-5           | homes.csv:2: inverter_kva is -5
            homes.csv    | 0.9,3          | 0.9,11         | homes.csv:2: the battery starts with 11 kWh, above its capacity of 10 kWh
            homes.csv    | 0.9,3          | 90,3           | homes.csv:2: efficiency is 90
            homes.csv    | 0.9,3          | ,3             | homes.csv:2: efficiency is blank
            homes.csv    | 10,4           | ,4             | homes.csv:2: battery_kwh is blank
            homes.csv    | \\z            | h1,a~          | homes.csv:4: home 'h1' is listed twice
            homes.csv    | \\z            | h3,a~          | homes.csv:4: home 'h3' has no rows in profiles.csv
            profiles.csv | 0.7,2.5        | NaN,2.5        | profiles.csv:4: gap in time: home 'h1' has no demand_kw from 2024-11-07T07:00 until 2024-11-07T07:30, where it is blank or NaN
            profiles.csv | 0.7,2.5        | 0.7,-2.5       | profiles.csv:4: pv_kw is -2.5
            profiles.csv | 0.7,2.5        | 0.7,           | profiles.csv:4: gap in time: home 'h1' has no pv_kw from
            profiles.csv | .*0.7,2.5\\n   | ``             | profiles.csv:2: gap in time: home 'h1' has no readings from 2024-11-07T07:00 until
            profiles.csv | 07:30          | 08:30          | profiles.csv:4: gap in time: no home has readings from 2024-11-07T07:30 until 2024-11-07T08:30
            profiles.csv | 07:30          | 07:40          | profiles.csv:6: 2024-11-07T07:40 is off the 30-minute spacing
            profiles.csv | (.*0.7,2.5)    | $1~$1          | profiles.csv:5: duplicate row for home 'h1' at 2024-11-07T07:00; the first is on line 4
            profiles.csv | (.*)h1(,0.7.*) | $0~$1h9$2      | profiles.csv:5: home 'h9' is not in homes.csv
            profiles.csv | .*07:00,h1     | noon,h1        | profiles.csv:4: time is 'noon'
            profiles.csv | 2024-11-07T    | `7/11/2024 `   | profiles.csv:2: the dates, such as '7/11/2024 06:30', could have the day or the month first. Give dates =
            case.toml    | (?s).+         | ``             | case.toml:1: the file has no settings
            profiles.csv | .*T07.*\\n     | ``             | profiles.csv:1: there is only one time
            case.toml    | feed_in = 0.1  | feed_in = inf  | case.toml:12: tariff.feed_in is
            case.toml    | max_voltage_v  | max_votlage_v  | case.toml:9: unknown key 'network.max_votlage_v'. Change it to max_voltage_v
            case.toml    | \\[tariff      | [tarif         | case.toml:11: unknown key 'tarif'. Change it to tariff
            case.toml    | \\z            | quadratic = 1~ | case.toml:18: unknown key 'volt_var.quadratic'. Move it under [grid_cost]
            case.toml    | min_v.*        | ``             | case.toml:4: network.min_voltage_v is missing
            case.toml    | = 235          | = "high"       | case.toml:7: network.source_voltage_v holds 'high' where a number belongs
            case.toml    | = 235          | = nan          | case.toml:7: network.source_voltage_v is NaN
            case.toml    | = 235          | = 1.02         | case.toml:7: network.source_voltage_v is 1.02. Give volts
            case.toml    | = 235          | 235            | case.toml:7: this is not valid TOML
            case.toml    | = 253          | = 210          | case.toml:9: network.max_voltage_v is 210
            case.toml    | "s"            | "t"            | case.toml:6: no line touches the source bus 't'
            case.toml    | 22:00          | 25:00          | case.toml:13: tariff.import has the time '25:00'
            case.toml    | name =         | time_zone = "Sidney"~name = | case.toml:2: there is no time zone 'Sidney'
            case.toml    | format = 1     | format = 2     | case.toml:1: the case is in format 2
            case.toml    | 225, 244       | 244, 225       | case.toml:16: the curve's voltages stop rising at 225 V
            case.toml    | , -0.1         | , 0.1          | case.toml:17: the curve's reactive power rises with voltage
            case.toml    | , -0.1         | ``             | case.toml:17: the curve has 4 voltages and 3 fractions
            case.toml    | (?s)voltage_v = \\[.* | preset = "x" | case.toml:16: there is no preset 'x'
            """)
    void oneMistakeGivesOneLocatedMessage(String file, String pattern, String replacement, String message)
            throws IOException {
        assertThat(new SampleCase(folder).edit(file, pattern, replacement).problems())
                .singleElement()
                .asString()
                .startsWith(message);
    }

    @Test
    void everyProblemIsListedAtOnceInOrder() throws IOException {
        SampleCase sample = new SampleCase(folder)
                .edit("profiles.csv", "0.9,3.5", "x,3.5")
                .edit("profiles.csv", ".*0.8,0\n", "")
                .edit("homes.csv", "h1,a,5,10", "h1,z,5,1")
                .edit("lines.csv", "100", "-1")
                .edit("case.toml", "feed_in = 0.1", "feed_in = inf~colour = 3");

        assertThat(sample.problems())
                .map(problem -> problem.split(": ", -1)[0])
                .containsExactly(
                        "case.toml:12",
                        "case.toml:13",
                        "lines.csv:2",
                        "homes.csv:2",
                        "homes.csv:2",
                        "profiles.csv:3",
                        "profiles.csv:5");
    }

    @Test
    void anEmptyFolderNamesEachMissingFile() {
        assertThat(catchThrowableOfType(BadInputException.class, () -> CaseFolder.read(folder, warning -> {}))
                        .problems())
                .extracting(Notice::cause)
                .containsExactly(Collections.nCopies(4, "the file is missing").toArray(String[]::new));
    }

    @Test
    void sizesPastTheLimitsAreRefused() throws IOException {
        assertThat(new SampleCase(folder)
                        .edit("case.toml", "\\z", "x = " + "[".repeat(50_000))
                        .problems()
                        .get(0))
                .contains("not valid TOML");
        assertThat(new SampleCase(folder)
                        .edit("case.toml", "\\z", "#".repeat(2 << 20))
                        .problems()
                        .get(0))
                .contains("larger than 1 MiB");
        assertThat(new SampleCase(folder)
                        .edit("lines.csv", "0.25", "1".repeat(100_000))
                        .problems()
                        .get(0))
                .contains("a cell is longer");
        assertThat(new SampleCase(folder)
                        .edit("lines.csv", "\\z", "a,b,x,1~".repeat(5_000))
                        .problems())
                .hasSize(1001)
                .last()
                .asString()
                .contains("only the first 1000");
    }

    @Test
    void randomDamageGivesACaseOrMessagesAndNothingElse() throws IOException {
        Random random = new Random(1);
        String alphabet = "0123456789,.;-\"'[]{}=\n\t e:TNa#\0";
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            SampleCase sample = new SampleCase(folder);
            Path file = folder.resolve(List.of("case.toml", "lines.csv", "homes.csv", "profiles.csv")
                    .get(trial % 4));
            StringBuilder text = new StringBuilder(Files.readString(file));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(4), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            }
            Files.writeString(file, text);
            try {
                assertThat(sample.read().homes()).isNotEmpty();
            } catch (BadInputException bad) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 1499);
    }
}

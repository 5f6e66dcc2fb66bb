package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A table is read right, or refused with advice that is safe to follow. */
class MappingTest {
    private static final Pattern OPTION = Pattern.compile("--([a-z-]+)(?: ('[^']*'|[^-\\s]\\S*))?");

    @TempDir
    Path folder;

    private Meters table(String text) throws IOException {
        return new Meters(folder).file("t.csv", text);
    }

    private static void assertRight(Profiles read, Export export) {
        assertThat(read.homes()).hasSize(export.homes());
        assertThat(read.horizon().start().local()).isEqualTo(Export.START);
        assertThat(read.horizon().count()).isEqualTo(Export.HALF_HOURS);
        assertThat(Meters.demandKwh(read)).isCloseTo(export.demandKwh(), within(1e-9));
        assertThat(Meters.pvKwh(read)).isCloseTo(export.pvKwh(), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("org.fairfeeder.formats.profiles.ClearExports#all")
    void aClearTableNeedsNoOption(Export export) throws Exception {
        assertRight(table(export.text()).read(), export);
    }

    @ParameterizedTest
    @MethodSource("org.fairfeeder.formats.profiles.ClearExports#all")
    void anOptionThatTheTableContradictsNeverChangesItsTotals(Export export) throws Exception {
        for (String option : List.of("unit MW", "unit kW", "unit kWh", "duplicates last", "duplicates first")) {
            Meters meters = table(export.text()).with(option.split(" "));
            if (catchThrowableOfType(BadInputException.class, meters::read) == null) {
                assertRight(meters.read(), export);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.fairfeeder.formats.profiles.UnclearExports#all")
    void followingTheAdviceGivesTheRightTotals(Export export) throws Exception {
        Meters meters = table(export.text());
        BadInputException refusal = catchThrowableOfType(BadInputException.class, meters::read);
        assertThat(refusal).as("nothing is guessed").isNotNull();
        for (int step = 0; step < 3 && refusal != null; step++) {
            Notice problem = refusal.problems().get(0);
            assertThat(problem.toString()).doesNotContain("--duplicates");
            assertThat(problem.details()).contains("The first rows:", "The columns were taken to be:");
            meters = following(problem.details().get(problem.details().size() - 1), export);
            refusal = catchThrowableOfType(BadInputException.class, meters::read);
        }
        assertRight(meters.read(), export);
    }

    private Meters following(String command, Export export) throws IOException {
        assertThat(command).startsWith("  fairfeeder profiles ");
        Meters meters = table(export.text());
        for (Matcher option = OPTION.matcher(command.substring(command.indexOf("t.csv"))); option.find(); ) {
            String name = option.group(1).replace('-', '_').replaceFirst("^(demand|pv|net)_column$", "$0s");
            String value = Objects.requireNonNullElse(option.group(2), "true").replace("'", "");
            boolean open = value.matches("(.*=)?(COLUMN|UNIT|QUANTITY|VALUE)");
            for (String answer : open ? export.answers().getOrDefault(name, List.of()) : List.of(value)) {
                meters.with(name, answer);
            }
        }
        return meters;
    }

    @ParameterizedTest
    @MethodSource("org.fairfeeder.formats.profiles.UnclearExports#all")
    void choosingAmongDuplicatesNeverLosesAHomeOrAChannel(Export export) throws Exception {
        Meters meters = table(export.text()).with("duplicates", "last");
        Stream.of("unit", "quantity")
                .forEach(name ->
                        export.answers().getOrDefault(name, List.of()).forEach(value -> meters.with(name, value)));
        if (catchThrowableOfType(BadInputException.class, meters::read) == null) {
            assertRight(meters.read(), export);
        }
    }

    @Test
    void whatTheUserGivesWins() throws Exception {
        String text =
                "a title~when,logged,who,Demand (kW),PV (kW),x~2024-06-14T10:00,2020-01-01T00:00,a,1,2,4~2024-06-14T11:00,2020-01-01T00:00,a,8,16,32";
        assertThat(table(text)
                        .with("header_row", "2", "time_column", "when", "home_column", "3", "unit", "kW")
                        .with("demand_columns", "PV (kW)", "demand_columns", "x", "pv_columns", "4", "stamps", "end")
                        .rows())
                .containsExactly("2024-06-14T09:00,a,6,1", "2024-06-14T10:00,a,48,8");
        assertThat(table("time,Consumption (kWh)~2024-06-14T10:00,1~2024-06-14T11:00,2")
                        .with("quantity", "pv")
                        .rows())
                .containsExactly("2024-06-14T10:00,t,0,1", "2024-06-14T11:00,t,0,2");
    }

    @ParameterizedTest
    @CsvSource({
        "unit, W",
        "quantity, pv",
        "demand_columns, heat",
        "time_column, 9",
        "header_row, 99",
        "cumulative, true"
    })
    void anOptionThatCannotApplyIsAnError(String option, String value) throws Exception {
        assertThat(table(TablesTest.CLEAN).with(option, value).problems()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -3,1,4 | 2,0,0 | net_columns a pv_columns b pv_columns c         | 2,5 | 2,0
            -3,1,0 | 2,-1,0 | net_columns a net_columns b                    | 0,2 | 1,0
            1,,0   | ,2,3  | demand_columns a demand_columns b pv_columns c  | 1,0 | 2,3
            1,-4,0 | 2,-3,0 | demand_columns a pv_columns b                  | 1,4 | 2,3
            """)
    void namedColumnsAddUp(String first, String second, String options, String atTen, String atEleven)
            throws Exception {
        assertThat(table("time,a,b,c~2024-06-14T10:00," + first + "~2024-06-14T11:00," + second)
                        .with("unit", "kW")
                        .with(options.split(" "))
                        .rows())
                .containsExactly("2024-06-14T10:00,t," + atTen, "2024-06-14T11:00,t," + atEleven);
    }

    @Test
    void gasIsRefusedWhateverTheUnit() throws Exception {
        assertThat(table(Export.rows("time,Usage,Unit", i -> Export.row(Export.at(i), 0.1, "m3")))
                        .with("unit", "kWh")
                        .problems())
                .anyMatch(problem -> problem.contains("'m3', which is not electric"));
    }

    @Test
    void reactivePowerIsNotAnotherHome() throws Exception {
        assertThat(table("time,H0_pload,H0_qload~2024-06-14T10:00,1,0.25~2024-06-14T11:00,2,0.5")
                        .with("unit", "kW")
                        .rows())
                .containsExactly("2024-06-14T10:00,H0,1,0,0.25", "2024-06-14T11:00,H0,2,0,0.5");
    }

    @Test
    void aHomeThatIsAskedForMayHaveAnyName() throws Exception {
        Meters meters = table("time,pool load kW,h2 load kW~2024-06-14T10:00,1,3~2024-06-14T11:00,2,4");
        meters.options = meters.options.withHomes(Set.of("pool"));
        assertThat(meters.rows()).containsExactly("2024-06-14T10:00,pool,1,0", "2024-06-14T11:00,pool,2,0");
    }

    @Test
    void aBlankColumnIsPointedOut() throws Exception {
        Meters meters = table("time,a_demand_kw,a_pv_kw~2024-06-14T10:00,1,~2024-06-14T11:00,2,");
        meters.read();
        assertThat(meters.warnings).singleElement().asString().contains("wholly blank");
    }

    /** The totals are an hour apart from 10:00. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100 101 103 106     | 1 2 3   |
            100 101 103 2 3     | 1 2 2 1 | starts again
            100 101 x 107 108   | 1 3 3 1 | spread evenly
            100 101 0 107 108   | 1 3 3 1 | spread evenly
            """)
    void runningTotalsSurviveResetsAndGaps(String totals, String expected, String warning) throws Exception {
        List<String> cells = List.of(totals.split(" "));
        Meters meters = table("time,Import kWh~"
                        + IntStream.range(0, cells.size())
                                .mapToObj(i -> Export.at(20 + 2 * i) + ","
                                        + cells.get(i).replace("x", ""))
                                .collect(Collectors.joining("~")))
                .with("cumulative", "true");
        assertThat(meters.rows()).map(row -> row.split(",", -1)[2]).containsExactly(expected.split(" "));
        assertThat(meters.warnings).hasSize(warning == null ? 0 : 1).allMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @CsvSource({"2024-10-27, 2, Europe/Berlin", "2024-11-03, 1, America/New_York", "2024-04-07, 2, Australia/Sydney"})
    void aHintOfATimeZoneFitsTheHourThatRepeats(String day, int hour, String zone) throws Exception {
        String rows = IntStream.of(hour - 1, hour, hour, hour + 1)
                .mapToObj(each -> "~" + day + "T0" + each + ":00,1")
                .collect(Collectors.joining());
        assertThat(table("time,Usage kWh" + rows).problem()).contains("such as " + zone);
    }

    @Test
    void aLimitIsReportedFirst() throws Exception {
        List<String> problems = table("time,Channel,Usage kWh~" + "soon,import,1~".repeat(20)
                        + IntStream.range(0, 1100)
                                .mapToObj(i -> Export.at(i) + ",import " + i + "x,1")
                                .collect(Collectors.joining("~")))
                .with("header_row", "1", "time_column", "1")
                .problems();
        assertThat(problems).hasSizeGreaterThan(1);
        assertThat(problems.get(0)).contains("kinds of channel");
    }
}

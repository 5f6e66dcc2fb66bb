package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.profiles.Meters.demandKwh;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
    private static final ZoneId SYDNEY = ZoneId.of("Australia/Sydney");

    @TempDir
    Path folder;

    private Meters table(String rows) throws IOException {
        return new Meters(folder).file("t.csv", "time,a_demand_kw~" + rows);
    }

    /** A row for each real hour of a day, counting from 1. */
    private static String hours(LocalDate day, Function<ZonedDateTime, Object> spelling) {
        StringBuilder rows = new StringBuilder();
        int hour = 0;
        for (ZonedDateTime time = day.atStartOfDay(SYDNEY); time.toLocalDate().equals(day); time = time.plusHours(1)) {
            rows.append(spelling.apply(time)).append(',').append(++hour).append('\n');
        }
        return rows.toString();
    }

    @ParameterizedTest
    @CsvSource({"2024-10-06, 23, 2024-10-06T03:00+11:00, 3", "2024-04-07, 25, 2024-04-07T02:00+10:00, 4"})
    void daysOnWhichTheClocksChangeReadBack(LocalDate day, int count, String time, int value) throws Exception {
        assertThat(table(hours(day, ZonedDateTime::toLocalDateTime)).problem())
                .contains("the clocks went", "--time-zone");
        String clean = table(hours(day, ZonedDateTime::toLocalDateTime))
                .with("zone", SYDNEY.getId())
                .table();
        assertThat(clean.lines()).hasSize(1 + count).contains(time + ",a," + value + ",0");
        assertThat(table(hours(day, ZonedDateTime::toInstant))
                        .with("zone", SYDNEY.getId(), "from", day.toString(), "to", day.toString())
                        .table())
                .isEqualTo(clean);
        assertThat(new Meters(folder).file("again.csv", clean).table())
                .as("with no zone given")
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource({
        "Timestamp (UTC), 23:00",
        "utc_timestamp, 23:00",
        "Time (UTC+8), 15:00",
        "Time (AEST), 13:00",
        "SETTLEMENTDATE, 12:00",
        "local time, 12:00"
    })
    void aHeadingMayNameItsClock(String heading, String inSydney) throws Exception {
        assertThat(new Meters(folder)
                        .file("t.csv", heading + ",a_demand_kw~2024-11-17 12:00,1~2024-11-17 13:00,2")
                        .with("zone", SYDNEY.getId())
                        .rows())
                .startsWith("2024-11-17T" + inSydney + "+11:00,a,1,0");
    }

    @Test
    void oneDayOfALongFileIsWarnedOfAndFilledAsInTheWhole() throws Exception {
        Meters meters = table(
                        "2024-11-01T12:00,1~2024-11-02T00:00,2~2024-11-02T12:00,3~2024-11-20T12:00,1~2024-11-21T00:00,2")
                .with("from", "2024-11-05", "to", "2024-11-05", "fill", "nearest-day");
        assertThat(meters.rows()).containsExactly("2024-11-05T00:00,a,2,0", "2024-11-05T12:00,a,3,0");
        assertThat(meters.warnings).anyMatch(warning -> warning.contains("--stamps end"));
    }

    @Test
    void aTimeThatTheClocksSkipIsRefused() throws Exception {
        assertThat(table("2024-10-06T01:00,1~2024-10-06T02:00,1~2024-10-06T03:00,1")
                        .with("zone", SYDNEY.getId())
                        .problem())
                .startsWith("t.csv:3: there is no 2024-10-06T02:00");
    }

    @Test
    void dayAndMonthAreSettledByEvidenceOrByTheOption() throws Exception {
        Meters unclear = table("1/7/2011 0:00,1~1/7/2011 12:00,1");
        assertThat(unclear.problem())
                .startsWith("t.csv:2: the dates")
                .contains("could have the day or the month first", "--dates day-first");
        assertThat(unclear.with("dates", "day-first").rows().get(0)).startsWith("2011-07-01");
        assertThat(unclear.with("dates", "month-first").rows().get(0)).startsWith("2011-01-07");
        assertThat(table("7/12/2011,1~7/13/2011,1").rows().get(0)).startsWith("2011-07-12");
        assertThat(table("1/7/2011 12:00,1~2/7/2011 0:00,1").rows().get(0)).startsWith("2011-07-01");
        assertThat(table("13/7/2011,1~14/7/2011,1~7/15/2011,1").problem())
                .startsWith("t.csv:4: '7/15/2011' does not have the day first");
    }

    @Test
    void timesThatLookLikeEndsGetAWarningUntilThatIsSettled() throws Exception {
        Meters meters = table("2024-11-17T12:00,1~2024-11-18T00:00,2");
        assertThat(meters.rows()).startsWith("2024-11-17T12:00,a,1,0");
        assertThat(meters.warnings).singleElement().asString().contains("--stamps end");
        assertThat(meters.with("stamps", "end").rows())
                .containsExactly("2024-11-17T00:00,a,1,0", "2024-11-17T12:00,a,2,0");
    }

    @ParameterizedTest
    @CsvSource({"zero, 0, 0, 0.000", "linear, 4, 6, 80.000", "nearest-day, 9, 1, 80.000"})
    void aGapIsFilledOnlyWhenAskedAndIsReported(String way, String first, String second, String kwh) throws Exception {
        Meters meters = table("2024-11-17T00:00,9~2024-11-17T08:00,1~2024-11-17T16:00,2~2024-11-18T16:00,8");
        assertThat(meters.problem()).contains("home 'a' has no readings from 2024-11-18T00:00 until 2024-11-18T16:00");
        assertThat(meters.with("fill", way, "from", "2024-11-18").rows())
                .containsExactly(
                        "2024-11-18T00:00,a," + first + ",0",
                        "2024-11-18T08:00,a," + second + ",0",
                        "2024-11-18T16:00,a,8,0");
        assertThat(meters.warnings)
                .singleElement()
                .asString()
                .contains("filled 2 intervals", "home 'a'", "adds " + kwh + " kWh");
    }

    @Test
    void timesOutsideTheFileAreRefusedWithThoseItHas() throws Exception {
        assertThat(table("2024-11-17T00:00,9~2024-11-17T08:00,1")
                        .with("from", "2025-01-01", "to", "2025-01-01")
                        .problem())
                .contains("no readings at the times asked for", "2024-11-17T00:00");
    }

    @Test
    void anySelectionAtAnyIntervalKeepsItsEnergy() throws Exception {
        Random random = new Random(1);
        LocalDateTime start = LocalDateTime.of(2024, 11, 17, 0, 0);
        for (int trial = 0; trial < 100; trial++) {
            int step = 1 + random.nextInt(60);
            int[] kw = random.ints(200, 0, 9).toArray();
            int interval = 1 + random.nextInt(10 * step);
            int from = random.nextInt(50 * step);
            int until = from + interval * (1 + random.nextInt(15));
            String rows = IntStream.range(0, kw.length)
                    .mapToObj(t -> start.plusMinutes((long) t * step) + "," + kw[t])
                    .collect(Collectors.joining("~"));
            assertThat(demandKwh(table(rows)
                            .with(
                                    "interval",
                                    "" + interval,
                                    "from",
                                    start.plusMinutes(from).toString(),
                                    "to",
                                    start.plusMinutes(until).toString())
                            .read()))
                    .isCloseTo(
                            IntStream.range(from, until)
                                            .map(minute -> kw[minute / step])
                                            .sum()
                                    / 60.0,
                            within(1e-9));
        }
    }
}

package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.profiles.Meters.cells;
import static org.fairfeeder.formats.profiles.Meters.demandKwh;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    static final String CLEAN = """
            time,home,demand_kw,pv_kw
            2024-11-17T12:30,a,1,2
            2024-11-17T12:30,b,3,0
            2024-11-17T13:00,a,0.5,4
            2024-11-17T13:00,b,1.5,0
            """;

    /** Customer 7 uses (i + 1) Wh in half-hour i, with 1 kWh of controlled load in the first and 2 kWh of PV to 12:30. */
    static final String AUSGRID =
            "A title, with a comma\nCustomer,Generator Capacity,Postcode,Consumption Category,date,"
                    + cells(48, i -> (i + 1) / 2 % 24 + (i % 2 == 0 ? ":30" : ":00")) + ",Row Quality\n"
                    + "7,2.5,2000,GC,1/07/2011," + cells(48, i -> (i + 1) / 1000.0) + ",\n"
                    + "7,2.5,2000,CL,1/07/2011," + cells(48, i -> i == 0 ? 1 : 0) + ",\n"
                    + "7,2.5,2000,GG,1/07/2011," + cells(48, i -> i == 24 ? 2 : 0) + ",NA\n";

    @TempDir
    Path folder;

    private Meters table(String text) throws IOException {
        return new Meters(folder).file("t.csv", text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/07/2011", "1-Jul-11", "2011-07-01", "01/07/2011 00:00"})
    void ausgridsColumnsAreNamedForTheirEnd(String date) throws Exception {
        assertThat(table(AUSGRID.replace("1/07/2011", date)).rows())
                .hasSize(48)
                .startsWith("2011-07-01T00:00,7,2.002,0")
                .contains("2011-07-01T12:00,7,0.05,4")
                .endsWith("2011-07-01T23:30,7,0.096,0");
    }

    @Test
    void ausgridsDayOfTwentyFiveHoursKeepsItsEnergy() throws Exception {
        Profiles read = table(AUSGRID.replace("1/07/2011", "1/04/2012"))
                .with("zone", "Australia/Sydney")
                .read();
        assertThat(read.horizon().count()).isEqualTo(50);
        assertThat(demandKwh(read)).isCloseTo(1 + 48 * 49 / 2000.0, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NMI,Timestamp,Consumption (kWh),Solar (Wh)~a,2024-11-17 12:30,0.5,1000~a,2024-11-17 13:00,0.25,2000~b,2024-11-17 12:30,1.5,0~b,2024-11-17 13:00,0.75,0",
                "time,a_demand_kw,a_pv_kw,b demand [W]~2024-11-17T12:30,1,2,3000~2024-11-17T13:00,0.5,4,1500",
                "time,a_demand_kw,a_pv_kw,b demand [W]~2024-11-17T13:00,0.5,4,1500~2024-11-17T12:30,1,2,3000",
                "Interval end,a load,a PV,b load~,kW,kW,kWh~2024-11-17T13:00,1,2,1.5~2024-11-17T13:30,0.5,4,0.75",
                "Date,Time,a load kW,a pv kW,b load kW~17/11/2024,12:30,1,2,3~17/11/2024,1:00 PM,0.5,4,1.5",
                "time,home,net_kw,pv_kw~2024-11-17T12:30,a,-1,2~2024-11-17T12:30,b,3,0~2024-11-17T13:00,a,-3.5,4~2024-11-17T13:00,b,1.5,0",
                "Consumption (kW), Solar (kW), IntervalEnd, Site~1,2,2024-11-17T13:00,a~3,0,2024-11-17T13:00,b~0.5,4,2024-11-17T13:30,a~1.5,0,2024-11-17T13:30,b",
                "Produced (kW),Consumed (kW),Exported to Grid (kW),Start,End,Site~2,1,1,2024-11-17T12:30,2024-11-17T13:00,a~0,3,0,2024-11-17T12:30,2024-11-17T13:00,b~4,0.5,3.5,2024-11-17T13:00,2024-11-17T13:30,a~0,1.5,0,2024-11-17T13:00,2024-11-17T13:30,b",
                "time,NMI,channel,kW~2024-11-17T12:30,a,E1,1~2024-11-17T12:30,a,B1,2~2024-11-17T12:30,b,E1,2~2024-11-17T12:30,b,E2,1~2024-11-17T13:00,a,E1,0.5~2024-11-17T13:00,a,B1,4~2024-11-17T13:00,b,E1,1~2024-11-17T13:00,b,E2,0.5",
                "time,home,channel,kW~2024-11-17T12:30,a,demand,1~2024-11-17T12:30,a,pv,2~2024-11-17T12:30,b,load,3~2024-11-17T13:00,a,demand,0.5~2024-11-17T13:00,a,pv,4~2024-11-17T13:00,b,load,1.5",
            })
    void everyLayoutGivesTheCleanTable(String text) throws Exception {
        assertThat(table(text).table()).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            \\A                  | Export of 17/11/2024, all homes~~
            \\A                  | Details,,Values,~
            pv_kw                | pv_kw~,,-,-
            pv_kw                | pv_kw~,,kW,kW
            time,home,demand_kw  | `TIME , Home,Demand (kW)`
            (?m)^(.+)$           | $1,note
            (?m)^(.+)$           | $1,,~,,,
            (?m)^([^,]+),([^,]+) | $2,$1
            2024-11-17T          | `17/11/2024 `
            2024-11-17T          | `11/17/24 `
            2024-11-17T          | `17.11.2024 `
            2024-11-17T          | `17-Nov-24 `
            2024-11-17T          | `Sun 17 November 2024 `
            2024-11-17T(..):(..) | 20241117$1$2
            2024-11-17T(..:..)   | "Nov 17, 2024 $1:00.000"
            2024-11-17T13:00     | 45613.541666667
            """)
    void anotherSpellingGivesTheCleanTable(String pattern, String replacement) throws Exception {
        assertThat(table(CLEAN.replaceAll(pattern, replacement)).table()).isEqualTo(CLEAN);
    }

    @Test
    void aHomeMayBeSpreadOverFilesThatAreNamedForTheirQuantity() throws Exception {
        Meters meters = new Meters(folder)
                .file("load.csv", "time,a,b~2024-11-17T12:30,1,3~2024-11-17T13:00,0.5,1.5")
                .file("solar.csv", "time,a~2024-11-17T12:30,2~2024-11-17T13:00,4");
        assertThat(meters.problems())
                .hasSize(2)
                .allMatch(problem -> problem.contains("gives no unit") && problem.contains("--unit"));
        assertThat(meters.with("unit", "kW").table()).isEqualTo(CLEAN);
    }

    @Test
    void netPowerIsSplitBySignBeforeItIsResampled() throws Exception {
        assertThat(table("time,home,net_kw~2024-11-17T12:00,a,2~2024-11-17T12:30,a,-6")
                        .with("interval", "60")
                        .rows())
                .containsExactly("2024-11-17T12:00,a,1,3");
    }

    @Test
    void aRowForEachDayMayHaveSpansAndDirections() throws Exception {
        Meters meters = table(
                        "NMI,Serial,Direction,Date,00:00 - 06:00,06:00 - 12:00,12:00 - 18:00,18:00 - 00:00~a,7,Import,2024-11-17,6,0,0,0~a,7,Export,2024-11-17,0,0,12,0")
                .with("unit", "kWh");
        assertThat(meters.rows()).contains("2024-11-17T00:00,a,1,0", "2024-11-17T12:00,a,0,2");
        assertThat(meters.warnings).singleElement().asString().contains("'Serial' is ignored");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a_load_kw,total_load_kw   | 1,1      | some columns name no home
            import_kw,solar_kw        | 0,3      | net power is wrong
            demand_kw,pv_kw           | 1,-0.003 | counted as demand
            """)
    void columnsThatMayMisleadGetAWarning(String headings, String cells, String warning) throws Exception {
        Meters meters = table("time," + headings + "~2024-11-17T12:00," + cells + "~2024-11-17T13:00," + cells);
        meters.read();
        assertThat(meters.warnings).singleElement().asString().contains(warning);
    }

    @Test
    void aHomeAtAnotherIntervalIsNotTakenForGaps() throws Exception {
        assertThat(table("time,home,usage_kwh~"
                                + IntStream.range(0, 6)
                                        .mapToObj(t -> "2024-11-17T1" + t + ":00,a,1~"
                                                + (t % 2 == 0 ? "2024-11-17T1" + t + ":00,b,2~" : ""))
                                        .collect(Collectors.joining()))
                        .with("fill", "linear")
                        .problem())
                .startsWith("t.csv:3: this home has a row every 120 minutes");
    }

    static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Exported by hand");
            Worksheet sheet = book.newWorksheet("Readings");
            sheet.value(0, 0, "Meter readings");
            List<String> lines = CLEAN.lines().toList();
            for (int r = 0; r < lines.size(); r++) {
                String[] cells = lines.get(r).split(",", -1);
                for (int c = 0; c < cells.length; c++) {
                    if (r == 0 || c == 1) {
                        sheet.value(r + 2, c + 1, cells[c]);
                    } else if (c == 0) {
                        sheet.value(r + 2, 1, LocalDateTime.parse(cells[0]));
                        sheet.style(r + 2, 1).format("m/d/yy h:mm").set();
                    } else {
                        sheet.value(r + 2, c + 1, Double.valueOf(cells[c]));
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aWorkbookGivesTheCleanTable() throws Exception {
        Meters meters = new Meters(folder).file("t.xlsx", workbook());
        assertThat(meters.table()).isEqualTo(CLEAN);
        assertThat(meters.warnings).singleElement().asString().startsWith("t.xlsx!Notes: this part has no header");
    }

    @Test
    void namesStayTextAndReadBack() throws Exception {
        String odd = CLEAN.replace(",a,", ",=SUM(A1),").replace(",b,", ",<b>家 Zoe\u0308,");
        String clean = table(odd).table();
        assertThat(clean).contains(",'=SUM(A1),", ",<b>家 Zoë,");
        assertThat(table(clean).table()).isEqualTo(clean);
        assertThat(table(clean).read().homes().get(0).name()).isEqualTo("=SUM(A1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pv_kw      | pv_kw~,,W,kW    | t.csv:1: column 'demand_kw' has the unit 'W' under it
            demand_kw  | demand          | t.csv:1: the header gives no unit for column 'demand'
            pv_kw      | Demand (kW)     | t.csv:1: columns 'demand_kw' and 'Demand (kW)' both give demand_kw
            a,1,2      | `a,"1,000",2`   | t.csv:2: demand_kw is '1,000', where ',' could be
            (?s).+     | nothing here    | t.csv:1: this is not NEM12, and no row is a header
            """)
    void aMistakeGivesALocatedMessage(String pattern, String replacement, String message) throws Exception {
        assertThat(table(CLEAN.replaceAll(pattern, replacement)).problems().get(0))
                .startsWith(message);
    }

    @Test
    void aMarkThatCouldSeparateThousandsIsRefused() throws Exception {
        assertThat(table("time;a load W~2024-11-17T12:30;1.250~2024-11-17T13:00;850")
                        .problem())
                .contains("decimal mark or a thousands separator");
        assertThat(table("time;a load kW~2024-11-17T12:30;1,250~2024-11-17T13:00;0,85")
                        .rows())
                .startsWith("2024-11-17T12:30,a,1.25,0");
    }

    @Test
    void implausibleValuesNameTheirLikelyCause() throws Exception {
        Meters watts = table(CLEAN.replace("b,3,", "b,3000,"));
        watts.read();
        assertThat(watts.warnings).singleElement().asString().contains("'b at 3000 kW'", "in W or Wh");
        Meters utc = table(CLEAN.replace("T12", "T00").replace("T13", "T01"));
        utc.read();
        assertThat(utc.warnings).singleElement().asString().contains("PV around midnight: 'a'", "UTC");
    }

    @Test
    void archivesPastTheLimitsAreRefusedBeforeTheyAreUnpacked() throws Exception {
        byte[] archive = Meters.zip("t.csv", CLEAN);
        int size = new String(archive, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24;
        ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(size, Integer.MAX_VALUE);
        assertThat(new Meters(folder).file("a.zip", archive).problem()).contains("unpacks to more than 1024 MiB");
        ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 5);
        assertThat(new Meters(folder).file("a.zip", archive).problem()).contains("larger than it says");
        assertThat(new Meters(folder)
                        .file(
                                "a.zip",
                                Meters.zip(IntStream.range(0, 4002)
                                        .mapToObj(String::valueOf)
                                        .toArray(String[]::new)))
                        .problem())
                .contains("more than 2000 files");
        assertThat(new Meters(folder)
                        .file("a.xlsx", Meters.zip("xl/workbook.xml", "", "xl/sharedStrings.xml", " ".repeat(65 << 20)))
                        .problem())
                .contains("more than 64 MiB");
    }
}

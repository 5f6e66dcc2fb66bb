package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.profiles.Meters.cells;
import static org.fairfeeder.formats.profiles.Meters.demandKwh;
import static org.fairfeeder.formats.profiles.Meters.pvKwh;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Nem12Test {
    /** It imports 0.25 kWh in each half-hour, and exports 1.5 kWh from 12:00 to 12:30. */
    static final String ONE_DAY = file(
            channel("N1", "E1", "kWh", 30),
            day(17, 48, 0.25),
            channel("N1", "B1", "kWh", 30),
            "300,20241117," + cells(48, i -> i == 24 ? 1.5 : 0) + ",A,,,20241120010101,\n");

    @TempDir
    Path folder;

    static String file(String... records) {
        return "100,NEM12,202411200101,MDP,RETAIL\n" + String.join("", records) + "900\n";
    }

    static String channel(String meter, String suffix, String unit, int minutes) {
        return "200," + meter + ",E1B1,1," + suffix + ",N1,M1," + unit + "," + minutes + ",\n";
    }

    static String day(int date, int count, double each) {
        return "300,202411" + date + "," + cells(count, i -> each) + ",A,,,20241120010101,\n";
    }

    private Meters meters(String text) throws IOException {
        return new Meters(folder).file("n.csv", text);
    }

    @Test
    void importIsDemandAndExportIsPv() throws Exception {
        Meters meters = meters(ONE_DAY);
        assertThat(meters.rows())
                .hasSize(48)
                .startsWith("2024-11-17T00:00,N1,0.5,0")
                .contains("2024-11-17T12:00,N1,0.5,3");
        assertThat(meters.warnings).isEmpty();
        assertThat(String.join(" ", meters.read().notes()))
                .contains("NEM12, 1 meter", "UTC+10", "On a net meter they are import and export");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            100,.*\\n           | ``
            ,A,,,.*             | ,A
            (?m),A,,,.*         | ``
            (?m)$               | ,,,,
            kWh                 | KWH
            (?m)^(.00),         | $1.0,
            20241117            | 20241117.0
            20241120010101      | 2.02411E+13
            \\A                 | Your data~~
            (?m)^200            | # exported today~200
            (?m)^900            | 500,S,,20241120010101,~900
            ,                   | ` , `
            ([^,\\n]+)          | "$1"
            ,                   | ;
            """)
    void anotherWayToSaveItGivesTheSame(String pattern, String replacement) throws Exception {
        String changed = ONE_DAY.replaceAll(pattern, replacement);
        assertThat(changed).isNotEqualTo(ONE_DAY);
        assertThat(meters(ONE_DAY).rows()).isEqualTo(meters(changed).rows());
    }

    @Test
    void aSpreadsheetWithDecimalCommasGivesTheSame() throws Exception {
        byte[] saved = ("\uFEFF" + ONE_DAY.replace(',', ';').replace('.', ',').replace("\n", "\r\n"))
                .getBytes(StandardCharsets.UTF_16LE);
        assertThat(meters(ONE_DAY).rows())
                .isEqualTo(new Meters(folder).file("n.txt", saved).rows());
    }

    @Test
    void unitsIntervalsAndRegistersAddUp() throws Exception {
        Meters meters = meters(file(
                channel("N1", "E1", "Wh", 5),
                day(17, 288, 10),
                channel("N1", "E1", "kWh", 15),
                day(18, 96, 0.1),
                channel("N1", "E2", "mwh", 30),
                day(17, 48, 0.001),
                day(18, 48, 0.002),
                channel("N1", "Q1", "kvarh", 30),
                day(17, 48, 9),
                channel("N2", "E1", "kWh", 30),
                day(17, 48, 1),
                day(18, 48, 1)));
        assertThat(meters.rows())
                .contains("2024-11-17T00:00,N1,2.12,0", "2024-11-18T23:30,N1,4.4,0", "2024-11-18T00:00,N2,2,0");
        assertThat(meters.read().notes().get(0)).contains("5 and 15 and 30 minutes", "Q1 not used");
        for (String minutes : List.of("1", "5", "20", "45", "60", "1440")) {
            assertThat(demandKwh(meters.with("interval", minutes).read()))
                    .isCloseTo(2.88 + 9.6 + 48 + 96 + 96, within(1e-9));
        }
    }

    @Test
    void aChannelThatStartsLaterIsZeroUntilThen() throws Exception {
        Meters meters = meters(file(
                channel("N1", "E1", "kWh", 30),
                day(17, 48, 1),
                day(18, 48, 1),
                channel("N1", "B1", "kWh", 30),
                day(18, 48, 0.01)));
        assertThat(meters.rows()).contains("2024-11-17T12:00,N1,2,0", "2024-11-18T12:00,N1,2,0.02");
        assertThat(meters.warnings).singleElement().asString().contains("starts late", "'N1 B1'");
    }

    @Test
    void aMissingDayIsAGapEvenInOneChannel() throws Exception {
        assertThat(meters(file(
                                channel("N1", "E1", "kWh", 30),
                                day(17, 48, 1),
                                day(18, 48, 1),
                                day(19, 48, 1),
                                channel("N1", "B1", "kWh", 30),
                                day(17, 48, 0),
                                day(19, 48, 0)))
                        .problem())
                .contains("home 'N1' has no readings of B1 from 2024-11-18T00:00 until 2024-11-19T00:00", "--fill");
    }

    @Test
    void aMeterThatStartsLaterIsAGap() throws Exception {
        Meters meters = meters(file(
                channel("N1", "E1", "kWh", 30),
                day(17, 48, 1),
                day(18, 48, 1),
                channel("N2", "E1", "kWh", 30),
                day(18, 48, 1)));
        assertThat(meters.problem()).contains("home 'N2' has no readings from 2024-11-17T00:00 until 2024-11-18T00:00");
        assertThat(demandKwh(meters.with("from", "2024-11-18").read())).isEqualTo(96);
    }

    @Test
    void nullReadingsAreGapsAndEstimatesAreCounted() throws Exception {
        Meters meters = meters(file(
                channel("N1", "E1", "kWh", 30),
                day(17, 48, 1).replace(",A,", ",V,"),
                "400,1,10,A,,\n400,11,12,N,,\n400,13,48,S14,32,\n"));
        assertThat(meters.problem())
                .startsWith("n.csv:3: gap")
                .contains("from 2024-11-17T05:00 until 2024-11-17T06:00", "flagged as null");
        Profiles filled = meters.with("fill", "zero").read();
        assertThat(demandKwh(filled)).isEqualTo(46);
        assertThat(filled.notes().get(0)).contains("36 readings are estimated");
    }

    @Test
    void aWholeDayAtAnotherIntervalIsReadByItsLength() throws Exception {
        Meters meters = meters(file(channel("N1", "E1", "kWh", 30), day(17, 96, 0.5)));
        assertThat(meters.rows()).hasSize(96).startsWith("2024-11-17T00:00,N1,2,0");
        assertThat(meters.warnings).singleElement().asString().startsWith("n.csv:3: a day is read by its own number");
    }

    @Test
    void theLaterRevisionOfADayWinsAndATieIsRefused() throws Exception {
        String revised = day(17, 48, 2).replace("20241120", "20241121");
        assertThat(demandKwh(meters(file(channel("N1", "E1", "kWh", 30), revised, day(17, 48, 1)))
                        .read()))
                .isEqualTo(96);
        assertThat(demandKwh(meters(ONE_DAY + ONE_DAY).read())).isEqualTo(12);
        Meters tie = meters(file(channel("N1", "E1", "kWh", 30), day(17, 48, 1), day(17, 48, 3)));
        assertThat(tie.problem()).startsWith("n.csv:4: duplicate").contains("line 3", "--duplicates");
        assertThat(demandKwh(tie.with("duplicates", "first").read())).isEqualTo(48);
        assertThat(demandKwh(tie.with("duplicates", "last").read())).isEqualTo(144);
    }

    @Test
    void theDayOfAMeterSwapHasBothDevicesReadings() throws Exception {
        assertThat(demandKwh(meters(file(
                                channel("N1", "E1", "kWh", 30),
                                        "300,20241117," + cells(48, i -> i < 20 ? 1 : 0) + ",A,,,20241118010101,\n",
                                channel("N1", "E1", "kWh", 30).replace("M1", "M2"),
                                        "300,20241117," + cells(48, i -> i < 20 ? 0 : 2) + ",A,,,20241119010101,\n"))
                        .read()))
                .isEqualTo(20 + 56);
    }

    @Test
    void itsClockIsTenHoursAheadOfUtcInSummerToo() throws Exception {
        assertThat(meters(ONE_DAY).with("zone", "Australia/Sydney").rows())
                .startsWith("2024-11-17T01:00+11:00,N1,0.5,0")
                .contains("2024-11-17T13:00+11:00,N1,0.5,3");
        assertThat(meters(ONE_DAY).with("zone", "Australia/Adelaide").rows())
                .contains("2024-11-17T12:30+10:30,N1,0.5,3");
    }

    @Test
    void anArchiveIsReadWhole() throws Exception {
        Profiles read = new Meters(folder)
                .file(
                        "n.zip",
                        Meters.zip(
                                "a/../one.csv",
                                ONE_DAY,
                                "two",
                                ONE_DAY.replace("N1,E1B1", "N2,E1B1"),
                                "__MACOSX/._two",
                                "\0"))
                .read();
        assertThat(read.homes()).extracting(Profiles.HomeProfile::name).containsExactly("N1", "N2");
        assertThat(pvKwh(read)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.25,A        | A          | n.csv:3: the row has 47 readings, but its 200 record's interval of 30 minutes needs 48
            1.5           | -1.5       | n.csv:5: reading 25 is -1.5
            1.5           | 1.5x       | n.csv:5: reading 25 is '1.5x'
            (B1,N1,M1),kWh | $1,V      | n.csv:4: the unit of channel 'B1' is 'V'
            (B1,N1,M1,kWh),30 | $1,7   | n.csv:4: the interval of channel 'B1' is '7'
            20241117,0.0  | 20241131,0 | n.csv:5: the date is '20241131'
            NEM12         | NEM13      | n.csv:1: this is NEM13
            ,1,[EB]1,     | ,1,Q1,     | n.csv:1: this NEM12 file has no E or B channel of active energy, only Q1
            (?m)^900      | 400,1,49,A~900 | n.csv:6: the 400 record is not for intervals from 1 to 48
            (?m)^900      | 0.5,0.5,A~900 | n.csv:6: a NEM12 record cannot start with '0.5'
            """)
    void oneMistakeGivesOneLocatedMessage(String pattern, String replacement, String message) throws Exception {
        assertThat(meters(ONE_DAY.replaceAll(pattern, replacement)).problem()).startsWith(message);
    }
}

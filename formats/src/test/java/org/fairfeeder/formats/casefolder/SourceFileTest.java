package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.SourceVoltage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sample case has three half hours from 06:30. A ~ in a table is a line break, and a @ is the case's date. */
class SourceFileTest {
    private static final String PLAIN = "time,voltage_v~@06:30,231~@07:00,240~@07:30,236.5";

    @TempDir
    Path folder;

    private SampleCase with(SampleCase sample, String table, String options) throws IOException {
        Files.writeString(folder.resolve("source.csv"), table.replace('~', '\n').replace("@", "2024-11-07T"));
        return options.isEmpty() ? sample : sample.edit("case.toml", "\\[tariff]", "[source]~" + options + "~[tariff]");
    }

    private SampleCase with(String table, String options) throws IOException {
        return with(new SampleCase(folder), table, options);
    }

    private SampleCase twoSupplies(String table) throws IOException {
        return with(
                TownFilesTest.town(folder)
                        .edit("network.json", "\"supplies\": \\[", """
                        "supplies": [{"name": "=tie", "bus": "t", "from": [1, 2, 3], "to": [0, 0, 0], "voltage_v": 7200},""")
                        .edit("network.json", "\"buses\": \\[", "\"buses\": [{\"name\": \"t\"}, "),
                table,
                "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", quoteCharacter = '`', textBlock = """
            time,voltage_v~@06:30,231~@07:00,240~@07:30,236.5                                 | ``
            Time;Voltage (V);Supply~@07:30;236,5;source~@07:00;240;source~@06:30;231;          | ``
            time,voltage_v,angle_deg~@06:00,1,~@06:30,231,~@07:00,240,~@07:30,236.5,           | ``
            time,voltage_v,angle_deg~,V,deg~@06:30,231,~@07:00,240,~@07:30,236.5,              | ``
            time,voltage_v~@06:30,230~@06:45,232~@07:00,241~@07:15,239~@07:30,236~@07:45,237   | ``
            time,voltage_v~@07:00,231~@07:30,240~@08:00,236.5                                  | stamps = "end"
            time,amps,half~@06:30,1,115.5~@07:00,2,120~@07:30,3,118.25                         | column = "half"~scale = 2
            time,voltage_v~07/11/2024 06:30,231~07/11/2024 07:00,240~07/11/2024 07:30,236.5    | dates = "day-first"
            """)
    void eachLayoutGivesTheSameVoltages(String table, String options) throws Exception {
        SampleCase sample = with(table, options);

        assertThat(sample.read().sourceVoltages()).containsExactly(SourceVoltage.of("source", 231, 240, 236.5));
        assertThat(sample.warnings).isEmpty();
    }

    @Test
    void aGapIsFilledOnRequestAndAnglesWrap() throws Exception {
        SampleCase sample =
                with("time,voltage_v,angle_deg~@06:30,230,179~@07:00,,~@07:30,240,-179", "fill = \"linear\"");

        assertThat(sample.read().sourceVoltages())
                .containsExactly(new SourceVoltage(
                        "source", 0, Series.of(230, 235, 240), Optional.of(Series.of(179, 180, 181))));
        assertThat(sample.warnings.get(0).cause()).startsWith("filled 1 interval of voltage_v for supply 'source'");
    }

    @Test
    void timesInUtcMoveToTheCasesZone() throws Exception {
        Case read = with("time,voltage_v~@05:30Z,231~@06:00Z,240~@06:30Z,236.5", "")
                .edit("case.toml", "format = 1", "format = 1~time_zone = \"Europe/Berlin\"")
                .read();

        assertThat(read.sourceVoltages()).containsExactly(SourceVoltage.of("source", 231, 240, 236.5));
    }

    @Test
    void suppliesAndPhasesReadBackAndFollowTheCase(@TempDir Path copy, @TempDir Path split) throws Exception {
        Case read = twoSupplies(
                        "time,supply,phase,voltage_v,angle_deg~@06:00,grid,,7100,~@07:00,grid,,7300,~@06:00,=tie,B,7250,-121~@07:00,=tie,2,7260,-119")
                .read();
        CaseFolder.write(read, copy, "");
        SplitCase.write(read, split);

        assertThat(read.sourceVoltages())
                .containsExactly(
                        SourceVoltage.of("grid", 7100, 7300, 7300),
                        new SourceVoltage(
                                "=tie", 2, Series.of(7250, 7260, 7260), Optional.of(Series.of(-121, -119, -119))));
        assertThat(CaseFolder.read(copy, warning -> {})).isEqualTo(read);
        assertThat(copy.resolve("case.toml")).content().contains("[source]");
        assertThat(CaseFolder.sources(folder)).contains(folder.resolve("source.csv"));
        assertThat(SplitCase.readRegister(
                                split.resolve(SplitCase.COORDINATOR),
                                (zone, interval) -> read.horizon().part(1, 2),
                                warning -> {})
                        .sourceVoltages())
                .isEqualTo(read.part(1, 2).sourceVoltages());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,voltage_v~@06:30,1.01~@07:00,1.02~@07:30,1      | ``            | source.csv:2: supply 'source' is at 1.01 V, and the network has it at 235 V; 2 more rows are as far off. Give the supply's volts
            time,voltage_v~@06:30,231~@07:00,0~@07:30,236        | ``            | source.csv:3: supply 'source' is at 0 V, and the network has it at 235 V. Correct it
            time,voltage_v~@06:30,231~@07:00,high~@07:30,236     | ``            | source.csv:3: voltage_v is 'high'
            time,voltage_v~@06:30,231~@07:00,240                 | ``            | source.csv:3: gap in time: supply 'source' has no voltage_v from 2024-11-07T07:30
            time,voltage_v~@06:30,231~@07:00,240~@07:00,241~@07:30,236 | ``      | source.csv:4: duplicate row for supply 'source'
            time,voltage_pu~@06:30,1~@07:00,1~@07:30,1           | ``            | source.csv:1: column voltage_v is missing
            time,voltage_v,angle_dg~@06:30,231,0~@07:00,231,0    | ``            | source.csv:1: there is a column 'angle_dg' but no column angle_deg
            time,voltage_v,supply~@06:30,231,s~@07:00,231,s      | ``            | source.csv:2: the network has no supply 's'. Here and in any row like it, give 'source'
            time,voltage_v,phase~@06:30,231,2~@07:00,231,2       | ``            | source.csv:2: supply 'source' has no phase '2'. Leave the phase blank
            time,voltage_v                                       | ``            | source.csv:1: there are no rows. Give a source voltage for each interval
            time,voltage_v~@06:30,231                            | fill = "zero" | case.toml:12: source.fill is zero
            time,voltage_v~@06:30,231                            | file = "x.csv" | x.csv: the file is missing
            """)
    void aFaultIsLocated(String table, String options, String problem) throws Exception {
        assertThat(with(table, options).problems()).singleElement().asString().startsWith(problem);
    }

    @Test
    void aCoordinatorHoldsTheLastVoltagePastTheEnd(@TempDir Path split) throws Exception {
        Case read = with(PLAIN, "").read();
        SplitCase.write(read, split);
        List<Notice> warnings = new ArrayList<>();
        Horizon later = new Horizon(read.horizon().time(1), read.horizon().interval(), 4);

        Case register =
                SplitCase.readRegister(split.resolve(SplitCase.COORDINATOR), (zone, interval) -> later, warnings::add);

        assertThat(register.sourceVoltages()).containsExactly(SourceVoltage.of("source", 240, 236.5, 236.5, 236.5));
        assertThat(warnings).singleElement().asString().contains("filled 2 intervals");
    }

    @Test
    void severalSuppliesMustBeNamed() throws Exception {
        assertThat(twoSupplies(PLAIN).problems())
                .singleElement()
                .asString()
                .contains("column supply is missing", "'=tie', 'grid'");
    }

    @Test
    void theWarningFollowsTheTableAndNotTheSetting() throws Exception {
        SampleCase sample = with(PLAIN.replace("240", "256"), "").edit("case.toml", "= 235", "= 260");

        sample.read();

        assertThat(sample.warnings)
                .extracting(Notice::cause)
                .singleElement()
                .asString()
                .startsWith(
                        "supply 'source' is itself outside the limits of 216 to 253 V in 1 interval, first at 2024-11-07T07:00");
    }

    @Test
    void aMeterFileOfThatNameStaysAMeterFile() throws Exception {
        SampleCase sample = new SampleCase(folder)
                .edit("case.toml", "\\[tariff]", "[profiles]~files = [\"./source.csv\"]~[tariff]");
        Files.move(folder.resolve("profiles.csv"), folder.resolve("source.csv"));

        assertThat(sample.read().sourceVoltages()).isEmpty();
    }

    @Test
    void aCaseIsNotWrittenBesideAnotherCasesVoltages(@TempDir Path other) throws Exception {
        Case plain = new SampleCase(folder).read();
        Files.writeString(other.resolve("source.csv"), "time,voltage_v");

        assertThatThrownBy(() -> CaseFolder.write(plain, other, ""))
                .hasMessageContaining("another case's source voltages");
    }
}

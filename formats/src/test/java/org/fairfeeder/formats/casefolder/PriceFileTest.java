package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.model.Case;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prices in the layouts of markets and retailers, for a case of two hours from noon in each one's own zone. */
class PriceFileTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private SampleCase priced(String zone, String keys, String text) throws IOException {
        SampleCase sample = new SampleCase(folder)
                .edit("case.toml", "name =", "time_zone = \"" + zone + "\"~name =")
                .edit("case.toml", "feed_in = .*", "feed_in = 0")
                .edit(
                        "case.toml",
                        "import = .*",
                        "import = { file = \"spot.csv\"" + (keys == null ? "" : ", " + keys) + " }");
        Files.writeString(
                folder.resolve("profiles.csv"), """
                time,home,demand_kw,pv_kw
                2024-06-14T12:00,HOME1,1,0
                2024-06-14T13:00,HOME1,1,0
                2024-06-14T12:00,HOME2,1,0
                2024-06-14T13:00,HOME2,1,0
                """.replace("HOME1", name(1)).replace("HOME2", name(2)));
        Files.writeString(folder.resolve("spot.csv"), text.replace('~', '\n'));
        return sample;
    }

    private String name(int row) throws IOException {
        return Files.readAllLines(folder.resolve("homes.csv")).get(row).split(",", -1)[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Europe/Lisbon | | MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency~14.06.2024 13:00 - 14.06.2024 14:00,100,EUR~14.06.2024 14:00 - 14.06.2024 15:00,200,EUR | divided by 1,000
            Europe/Berlin | scale = 0.001 | MTU (UTC),Area,Day-ahead Price (EUR/MWh)~14/06/2024 10:00:00 - 14/06/2024 11:00:00,BZN,100~14/06/2024 11:00:00 - 14/06/2024 12:00:00,BZN,200 |
            Europe/London | column = "value_inc_vat", scale = 0.01 | value_exc_vat,value_inc_vat,valid_from,valid_to~19,20,2024-06-14T12:00:00Z,2024-06-14T13:00:00Z~9.5,10,2024-06-14T11:00:00Z,2024-06-14T12:00:00Z |
            Europe/London | scale = 0.01 | 2024-06-14T11:00:00Z,12:00,A,Eastern England,10~2024-06-14T12:00:00Z,13:00,A,Eastern England,20 |
            Australia/Sydney | | REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE~NSW1,2024/06/14 13:00:00,7000.5,100,TRADE~NSW1,2024/06/14 14:00:00,7100.5,200,TRADE | divided by 1,000
            Australia/Sydney | region = "VIC1", scale = 0.001 | REGION,SETTLEMENTDATE,RRP~NSW1,2024/06/14 13:00:00,5~VIC1,2024/06/14 13:00:00,100~NSW1,2024/06/14 14:00:00,6~VIC1,2024/06/14 14:00:00,200 |
            UTC | scale = 0.001, add = 0.12, at_most = 0.2 | time,price~2024-06-14T12:00,-20~2024-06-14T13:00,900 |
            """)
    void eachLayoutGivesThePriceOfAKwh(String zone, String keys, String text, String warning) throws Exception {
        priced(zone, keys, text);
        Case read = CaseFolder.read(folder, notice -> warnings.add(notice.toString()));
        assertThat(read.tariff().importPrice().over(read.horizon()).toArray())
                .containsExactly(new double[] {0.1, 0.2}, within(1e-12));
        assertThat(warnings)
                .filteredOn(line -> line.contains("spot.csv"))
                .hasSize(warning == null ? 0 : 1)
                .allMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,price a,price b~2024-06-14T12:00,1,2~2024-06-14T13:00,1,2 | which column has the import price
            a,b~c,d | there are no prices by time
            time,area,price~2024-06-14T12:00,N,1~2024-06-14T12:00,S,2~2024-06-14T13:00,N,1~2024-06-14T13:00,S,2 | region = "VALUE"
            time,price~2024-06-14T11:00,1~2024-06-14T12:00,1 | price
            """)
    void aRefusalSpeaksOfPrices(String text, String message) throws Exception {
        assertThat(priced("UTC", null, text).problems())
                .singleElement()
                .asString()
                .contains(message)
                .doesNotContain("NEM12", "demand", "home");
    }

    @ParameterizedTest
    @CsvSource({"+02:00, Europe/Berlin", "-07:00, America/Los_Angeles", "+09:30, Australia/Adelaide"})
    void aHintOfATimeZoneFitsTheFilesOffsets(String offset, String zone) throws Exception {
        assertThat(priced("UTC", null, "time,price~2024-06-14T12:00" + offset + ",1~2024-06-14T13:00" + offset + ",1")
                        .edit("case.toml", "time_zone = .*", "")
                        .problems())
                .singleElement()
                .asString()
                .contains("such as " + zone);
    }
}

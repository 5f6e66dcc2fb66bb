package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseFolderTest {
    @TempDir
    Path folder;

    @Test
    void readsWhatTheFilesSay() throws Exception {
        SampleCase sample = new SampleCase(folder);

        Case read = sample.read();

        assertThat(read.horizon())
                .isEqualTo(new Horizon(LocalDateTime.of(2024, 11, 7, 6, 30), Duration.ofMinutes(30), 3));
        assertThat(read.network())
                .isEqualTo(Network.of(
                        Source.of("s", 235), Line.of("s", "a", 0.2, 0.1).withMaxA(100), Line.of("a", "b", 0.25, 0.1)));
        assertThat(read.homes())
                .containsExactly(
                        Home.of("h1", "a", 0.5, 0.7, 0.9)
                                .withPv(5, 1.5, 2.5, 3.5)
                                .withBattery(Battery.of(10, 4, 0.9, 3)),
                        Home.of("Zoë", "b", 0.6, 0.8, 1.1));
        assertThat(read.tariff().importPrice().over(read.horizon()))
                .as("the last price runs through midnight")
                .isEqualTo(Series.of(0.15, 0.3, 0.3));
        assertThat(read.voltVar()).isEqualTo(VoltVarCurve.PAPER);
        assertThat(sample.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            homes.csv    | ^               | Register of homes, 2024~~
            homes.csv    | home,bus        | Home , BUS
            homes.csv    | (?m)^([^,]+),([^,]+) | $2,$1
            homes.csv    | (?m)^([^,]+),   | "$1", note,
            homes.csv    | 0,0,0,,         | ,,,,
            homes.csv    | \\n             | ~,,,,,,~
            profiles.csv | T(..:..)        | ` $1:00`
            profiles.csv | 2024-11-07T0    | `2024/11/7 `
            profiles.csv | (?m),0$         | ,
            profiles.csv | (.*06:30,h1.*\\n)((?s).*) | $2$1
            case.toml    | (?s)voltage_v = \\[.* | preset = "paper"
            case.toml    | "07:00"         | "7:00"
            case.toml    | = 230           | = "230"
            case.toml    | = 230           | =\u00A0230
            homes.csv    | ë               | e\u0308
            profiles.csv | ë               | e\u0308
            lines.csv    | max_a           | max_a~,,(ohms),-,A
            lines.csv    | r_ohm           | R (ohm)
            """)
    void anotherWayToSayItGivesTheSameCase(String file, String pattern, String replacement) throws Exception {
        Case clean = new SampleCase(folder).read();

        assertThat(new SampleCase(folder).edit(file, pattern, replacement).read())
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, ;",
        "UTF-16LE, true, '\t'",
        "UTF-16BE, false, ;",
        "UTF-16LE, false, ;",
        "windows-1252, false, ;"
    })
    void aSpreadsheetsExportGivesTheSameCase(String charset, boolean mark, char separator) throws Exception {
        SampleCase sample = new SampleCase(folder);
        Case clean = sample.read();
        for (String name : List.of("case.toml", "lines.csv", "homes.csv", "profiles.csv")) {
            String text = Files.readString(folder.resolve(name)).replace("\n", "\r\n");
            text = name.endsWith(".csv") ? text.replace(',', separator).replace('.', ',') : text;
            Files.writeString(folder.resolve(name), (mark ? "\uFEFF" : "") + text, Charset.forName(charset));
        }

        assertThat(sample.read()).isEqualTo(clean);
    }

    @Test
    void whatIsAllowedButOddGetsAWarning() throws Exception {
        SampleCase sample = new SampleCase(folder)
                .edit("case.toml", "(?s)\\[volt_var.*", "")
                .edit("case.toml", "= 235", "= 255")
                .edit("homes.csv", "a,5", "a,0")
                .edit("lines.csv", "max_a", "length_m");

        sample.read();

        assertThat(sample.warnings)
                .map(Notice::toString)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("lines.csv:1: column 'length_m' is ignored"),
                        warning -> assertThat(warning).contains("case.toml:7: the source itself"),
                        warning -> assertThat(warning).contains("no Volt-Var curve"),
                        warning -> assertThat(warning).contains("homes.csv:2: home 'h1' has PV but no inverter"));
    }

    @Test
    void likelyWrongUnitsGetAWarning() throws Exception {
        SampleCase sample =
                new SampleCase(folder).edit("profiles.csv", "3.5", "3500").edit("case.toml", "(?m)= 2(..)$", "= 4$1");

        sample.read();

        assertThat(sample.warnings)
                .extracting(Notice::cause)
                .containsExactly(
                        "the whole curve lies outside the voltage limits",
                        "home 'h1' has up to 3500 kW of PV on 5 kVA",
                        "a home peaks above 100 kW: 'h1 at 3500 kW'",
                        "the typical line is 0.27 ohm, and the homes' peaks would move the voltage by 126%");
    }

    @Test
    void whatIsWrittenReadsBackTheSame() throws Exception {
        Source source = Source.of("=s \"1\"", 231.5).withLimitsKw(40, 0).withMaxReactiveKvar(12);
        Network network =
                Network.of(source, Line.of(source.bus(), "-a,b", 1e-5, 0.1).withMaxA(80));
        Home home = Home.of("=SUM(A1)", "-a,b", 1.0 / 3)
                .withPv(5, 2)
                .withBattery(new Battery(10, 4, 0.9, 3, 1))
                .withLimitsKw(9, 5)
                .withPowerFactor(0.95);
        Horizon once = new Horizon(LocalDateTime.of(2024, 1, 1, 0, 0, 30), Duration.ofSeconds(90), 1);
        Case odd = Case.of("家 \\ \"x\"", network, once, Tariff.flat(30, 0), home, Home.of("'=x", "-a,b", 0))
                .withGridCost(new GridCost(1, 2, -3));

        for (Case written : List.of(odd, Examples.named("tree-15-high"))) {
            Path target = folder.resolve("case " + written.homes().size());
            CaseFolder.write(written, target, "a comment");
            assertThat(CaseFolder.read(target, warning -> {})).isEqualTo(written);
        }
        assertThat(Files.readString(folder.resolve("case 2/homes.csv"))).contains("\n'=SUM(A1),");
    }

    @Test
    void anEditedCaseIsNeverReplaced() throws Exception {
        Case example = Examples.named("line-5-low");
        CaseFolder.write(example, folder, "");
        CaseFolder.write(example, folder, "");
        Files.writeString(folder.resolve("homes.csv"), "mine");

        assertThatThrownBy(() -> CaseFolder.write(example, folder, ""))
                .hasMessageContaining("homes.csv: FairFeeder did not write");
        assertThat(folder.resolve("homes.csv")).hasContent("mine");
        assertThat(folder.toFile().list()).hasSize(4);
    }
}

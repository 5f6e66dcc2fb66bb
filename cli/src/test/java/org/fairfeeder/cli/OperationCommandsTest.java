package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class OperationCommandsTest {
    @TempDir
    Path folder;

    /** Each element in order, with any text, and with a prefix if it is of the extension. */
    private static List<String> elements(Path file) throws Exception {
        NodeList all = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName("*");
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .map(each -> Map.of("urn:ieee:std:2030.5:ns", "", "https://csipaus.org/ns", "csip:")
                                .get(each.getNamespaceURI())
                        + each.getLocalName()
                        + (each.getChildNodes().getLength() == 1
                                        && !each.getLocalName().matches("mRID|description")
                                ? "=" + each.getTextContent()
                                : ""))
                .toList();
    }

    @Test
    void csipDocumentsAreInUtcAndRoundedTowardsSafety() throws Exception {
        Home home = Home.of("../<b>", "a", 0).withPv(50, 50).withLimitsKw(7.2, 43.219);
        CaseFolder.write(
                Case.of(
                        "csip",
                        Network.of(Source.of("s", 230), Line.of("s", "a", 0.01, 0)),
                        new Horizon(LocalDateTime.of(2024, 1, 1, 11, 0), Duration.ofMinutes(5), 1),
                        Tariff.flat(0.3, 0.1),
                        home),
                folder.resolve("case"),
                "");
        assertThat(Run.of("envelopes", folder.resolve("case"), "--out", folder.resolve("out"))
                        .err())
                .contains("taken as UTC");
        assertThat(Run.of(
                                "envelopes",
                                folder.resolve("case"),
                                "--out",
                                folder.resolve("out"),
                                "--time-zone",
                                "Australia/Sydney",
                                "--issued-at",
                                "2024-01-01T10:00+11:00")
                        .status())
                .isZero();
        assertThat(folder.resolve("out/envelopes.csv"))
                .hasContent("time,home,export_limit_kw,import_limit_kw\n2024-01-01T11:00,../<b>,43.219,7.200");
        Path documents = folder.resolve("out")
                .resolve(Csv.rows(folder.resolve("out/defaults.csv")).get(0).get("folder"));
        assertThat(documents).hasParent(folder.resolve("out/csip-aus"));
        String limits =
                "DERControlBase csip:opModImpLimW multiplier=0 value=7200 csip:opModExpLimW multiplier=1 value=4321";
        assertThat(String.join(" ", elements(documents.resolve("DERControlList.xml"))))
                .isEqualTo(
                        "DERControlList DERControl mRID description version=0 creationTime=1704063600 EventStatus currentStatus=0 dateTime=1704063600 "
                                + "potentiallySuperseded=false interval duration=300 start=1704067200 " + limits);
        assertThat(String.join(" ", elements(documents.resolve("DefaultDERControl.xml"))))
                .isEqualTo("DefaultDERControl mRID description version=0 " + limits);

        Path settings = folder.resolve("case/case.toml");
        Files.writeString(
                settings, Files.readString(settings).replace("source_voltage_v = 230", "source_voltage_v = 255"));
        assertThat(Run.of("envelopes", folder.resolve("case"), "--out", folder.resolve("out"))
                        .status())
                .isEqualTo(3);
        assertThat(documents).as("nothing unverified is left to send").doesNotExist();
    }

    private String controls(Object... options) throws IOException {
        List<Object> words =
                new ArrayList<>(List.of("envelopes", folder.resolve("case"), "--out", folder.resolve("out")));
        words.addAll(List.of(options));
        assertThat(Run.of(words.toArray()).status()).isZero();
        return Files.readString(folder.resolve("out/csip-aus/h1/DERControlList.xml"));
    }

    private static List<String> values(String document, String element) {
        return Pattern.compile("<" + element + ">([^<]*)")
                .matcher(document)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** The case starts at 1,320,624,000 s, and 57,269 is DFB5. */
    @Test
    void csipControlsCarryTheirTimeOfIssueAndTheirIssuer() throws IOException {
        Run.of("example", "line-5-low", folder.resolve("case"), "--interval", 720);
        Object[] fixed = {
            "--issued-at",
            "2011-11-07T00:00Z",
            "--enterprise-number",
            57_269,
            "--reply-to",
            "/rsp?a=1&b=2",
            "--csip-version",
            "1.3"
        };
        String first = controls(fixed);
        assertThat(first)
                .isEqualTo(controls(fixed))
                .contains(
                        "xmlns:csipaus=\"https://csipaus.org/ns/v1.3\"",
                        "<DERControl replyTo=\"/rsp?a=1&amp;b=2\" responseRequired=\"03\">");
        assertThat(values(first, "currentStatus"))
                .as("one that has started is active")
                .containsExactly("1", "0");
        assertThat(values(first, "dateTime")).containsOnly("1320624000");
        assertThat(values(first, "mRID")).doesNotHaveDuplicates().allMatch(id -> id.matches("[0-9A-F]{24}0000DFB5"));
        assertThat(folder.resolve("out/summary.json")).content().contains("\"csip_aus_version\": \"1.3\"");

        long before = Instant.now().getEpochSecond();
        String revised = controls("--enterprise-number", 57_269);
        assertThat(values(revised, "creationTime"))
                .isEqualTo(values(revised, "dateTime"))
                .allSatisfy(time -> assertThat(Long.parseLong(time))
                        .isBetween(before, Instant.now().getEpochSecond()));
        assertThat(values(revised, "mRID")).doesNotContainAnyElementsOf(values(first, "mRID"));
    }

    @Test
    void aFileOfTheActualProfilesIsAPerfectForecast() throws IOException {
        Path days = folder.resolve("days");
        Run.of("example", "line-5-high", days, "--days", 2, "--interval", 180);
        assertThat(Run.of("simulate", days, "--out", folder.resolve("perfect"), "--forecast", "perfect")
                        .out())
                .contains("wrong by 0.00 kW", "Warm starts");
        assertThat(Run.of("simulate", days, "--out", folder.resolve("file"), "--forecast", days.resolve("profiles.csv"))
                        .status())
                .isZero();
        assertThat(folder.resolve("file/schedule.csv")).hasSameTextualContentAs(folder.resolve("perfect/schedule.csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            simulate    | --forecast   | yesterday             | needs more than a day
            simulate    | --forecast   | tomorrow              | there is no forecast 'tomorrow'
            simulate    | --look-ahead | 0                     | the look-ahead is 0 hours
            envelopes   | --scenario   | B                     | has no coordinator
            envelopes   | --issued-at  | 2999-01-01T00:00Z     | in the future
            envelopes   | --issued-at  | 2024-01-01T00:00      | with an offset
            envelopes   | --enterprise-number | 4294967296     | from 0 to 4294967295
            envelopes   | --csip-version | 1.1                 | Give 1.2 or 1.3
            coordinator | --rounds     | 1                     | there is no broker
            agent       | --broker     | mqtt://broker.example | --allow-plain-tcp
            live        | --patience   | 0                     | from a millisecond
            """)
    void misuseGetsAMessage(String command, String option, String value, String message) {
        Run.of("example", "line-5-low", folder.resolve("case"));
        Run run = Run.of(command, folder.resolve("case"), "--out", folder.resolve("out"), option, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}

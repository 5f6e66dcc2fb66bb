package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The codes are ESPI's: uom 72 is Wh and 169 is therms; flowDirection 1 is delivered and 19 received. */
class GreenButtonTest {
    /** 2024-06-14T00:00Z. */
    private static final long START = 1_718_323_200;

    @TempDir
    Path folder;

    private Meters feed(String... entries) throws IOException {
        return new Meters(folder)
                .file(
                        "g.xml",
                        "<?xml version=\"1.0\"?>~<feed xmlns=\"http://www.w3.org/2005/Atom\">~"
                                + String.join("~", entries) + "</feed>");
    }

    private static String entry(String self, String related, String kind, String content) {
        return "<entry><link rel=\"self\" href=\"%s\"/><link rel=\"related\" href=\"%s\"/><content><e:%s xmlns:e=\"http://naesb.org/espi\">%s</e:%s></content></entry>"
                .formatted(self, related, kind, content.replaceAll("<(/?)", "<$1e:"), kind);
    }

    private static String point(int number, int kind) {
        return entry(
                "UsagePoint/" + number,
                "",
                "UsagePoint",
                "<ServiceCategory><kind>" + kind + "</kind></ServiceCategory>");
    }

    /** The block comes before its reading type. */
    private static String readings(int point, int uom, int direction, int power, int seconds, long... values) {
        String type = "ReadingType/" + point + "-" + direction + "-" + seconds;
        String reading = "UsagePoint/" + point + "/MeterReading/" + direction + "-" + seconds;
        return entry(reading, type, "MeterReading", "")
                + entry(
                        reading + "/IntervalBlock/1",
                        "",
                        "IntervalBlock",
                        IntStream.range(0, values.length)
                                .mapToObj(i ->
                                        "<IntervalReading><timePeriod><duration>%d</duration><start>%d</start></timePeriod><value>%d</value></IntervalReading>"
                                                .formatted(seconds, START + (long) i * seconds, values[i]))
                                .collect(Collectors.joining()))
                + entry(
                        type,
                        "",
                        "ReadingType",
                        "<flowDirection>%d</flowDirection><powerOfTenMultiplier>%d</powerOfTenMultiplier><uom>%d</uom>"
                                .formatted(direction, power, uom));
    }

    @Test
    void eachBlockHasTheUnitAndDirectionOfItsOwnReadingType() throws Exception {
        assertThat(feed(
                                point(1, 0),
                                point(2, 1),
                                readings(1, 72, 1, 0, 1800, 500, 250),
                                readings(1, 72, 19, -3, 1800, 0, 1_500_000),
                                readings(1, 72, 1, 0, 86_400, 750),
                                readings(2, 169, 1, 0, 1800, 7, 7))
                        .with("zone", "America/New_York")
                        .rows())
                .containsExactly("2024-06-13T20:00-04:00,g,1,0", "2024-06-13T20:30-04:00,g,0.5,3");
    }

    @Test
    void eachUsagePointIsAHome() throws Exception {
        assertThat(feed(point(1, 0), point(2, 0), readings(1, 72, 1, 0, 3600, 1000), readings(2, 72, 4, 3, 3600, -2))
                        .rows())
                .containsExactly("2024-06-14T00:00+00:00,g-1,1,0", "2024-06-14T00:00+00:00,g-2,0,2");
    }

    @Test
    void gasAloneIsRefused() throws Exception {
        assertThat(feed(point(1, 1), readings(1, 169, 1, 0, 3600, 1)).problem()).contains("only gas or water");
    }

    @Test
    void noEntityIsEverRead() throws Exception {
        Path secret = Files.writeString(folder.resolve("secret"), "31337");
        assertThat(new Meters(folder)
                        .file(
                                "g.xml",
                                "<?xml version=\"1.0\"?><!DOCTYPE feed [<!ENTITY x SYSTEM \"" + secret.toUri()
                                        + "\">]><feed>&x;</feed>")
                        .problem())
                .contains("DOCTYPE")
                .doesNotContain("31337");
    }

    @Test
    void deepOrBrokenXmlIsRefused() throws Exception {
        assertThat(feed("<a>".repeat(100_000)).problem()).contains("32");
        assertThat(feed("<entry>").problem()).contains("cannot be read on line 3");
        assertThat(feed("<entry/>").problem()).contains("Green Button is the only XML");
    }
}

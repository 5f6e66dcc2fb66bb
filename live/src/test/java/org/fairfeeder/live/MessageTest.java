package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.fairfeeder.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageTest {
    private static final String SCHEDULE =
            "{\"v\":1,\"type\":\"schedule\",\"home\":\"h1\",\"round\":7,\"start\":\"2024-11-30T12:00+11:00\",\"interval_s\":1800,\"net_kw\":[-1.5,0],\"export_limit_kw\":[2,0.00001],\"fallback_kw\":1.5}";

    private static Schedule read(String text) {
        return Schedule.of(new Message(text.getBytes(StandardCharsets.UTF_8), 2));
    }

    @Test
    void aScheduleIsWrittenAsItIsRead() {
        assertThat(read(SCHEDULE).draft().bytes())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(SCHEDULE);
        assertThat(read(SCHEDULE).horizon().start().instant()).isEqualTo("2024-11-30T01:00:00Z");
        assertThat(read(SCHEDULE.replace("{", "{\"later\":{\"a\":[[1]]},")))
                .as("an unknown key is passed over")
                .isEqualTo(read(SCHEDULE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "v":1  | "v":2
            -1.5   | NaN
            -1.5   | 1e999
            -1.5   | null
            -1.5   | "1"
            -1.5,  | ``
            [2,    | [-2,
            :7     | :7.5
            :7     | :7,"round":8
            1800   | 0
            11-30  | 11-31
            1.5}   | 1.5}{}
            """)
    void anythingElseIsMalformed(String part, String replacement) {
        assertThat(catchThrowableOfType(Dropped.class, () -> read(SCHEDULE.replace(part, replacement))).reason)
                .isEqualTo(Dropped.Reason.MALFORMED);
    }

    @Test
    void randomDamageGivesAScheduleOrIsDropped() {
        Random random = new Random(1);
        int dropped = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder(SCHEDULE);
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(6), String.valueOf("{}[]\",:-e90T \0".charAt(random.nextInt(14))));
            try {
                assertThat(read(text.toString()).exportLimitKw().sum())
                        .isFinite()
                        .isNotNegative();
            } catch (Dropped expected) {
                dropped++;
            }
        }
        assertThat(dropped).isBetween(15_000, 19_999);
    }

    @Test
    void anIdentifierIsPercentEncodedUtf8() {
        assertThat(Text.identifier("a-1_/+#. é家😀")).isEqualTo("a-1_%2F%2B%23%2E%20%C3%A9%E5%AE%B6%F0%9F%98%80");
    }

    @ParameterizedTest
    @CsvSource({
        "mqtt://broker.example, --allow-plain-tcp",
        "mqtt://127.0.0.1.example, --allow-plain-tcp",
        "mqtts://me:secret@broker.example, in a file",
        "http://localhost, such as",
        "localhost, such as"
    })
    void aBrokerThatWillNotDoIsRefusedWithoutConnecting(String url, String remedy) {
        assertThatThrownBy(() -> Broker.at(url, false))
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("secret");
    }
}

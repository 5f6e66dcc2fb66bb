package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DraftTest {
    /** The text is written out by hand, in the form that version 1 has always had. */
    @Test
    void aMessageHasNoSpacesAndNoSpareZeros() {
        Draft draft = new Draft("status")
                .text("reason", "\"é\"\n\uD83C\uDFE0")
                .whole("round", 1_700_000_000_000L)
                .flag("planned", true)
                .numbers("kw", 3, t -> new double[] {-0.000001, 2.5, 100}[t])
                .numbersIfAny("absent", 2, t -> 0)
                .rounded("penalty", Draft.penalty(1.234567e-9))
                .flags("surplus", 3, t -> t == 1)
                .texts("homes", List.of("a", "b,c"))
                .counts("dropped", Map.of("stale", 2L));

        assertThat(new String(draft.bytes(), StandardCharsets.UTF_8))
                .isEqualTo(
                        "{\"v\":1,\"type\":\"status\",\"reason\":\"\\\"é\\\"\\n\uD83C\uDFE0\",\"round\":1700000000000,"
                                + "\"planned\":true,\"kw\":[0,2.5,100],\"penalty\":1.2346E-9,\"surplus\":\"010\","
                                + "\"homes\":[\"a\",\"b,c\"],\"dropped\":{\"stale\":2}}");
    }
}

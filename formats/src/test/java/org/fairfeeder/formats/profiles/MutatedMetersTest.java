package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick, seeded stand-in for the fuzzer. */
class MutatedMetersTest {
    private static final List<String> AWKWARD = List.of(
            "0", "-1", "1e-320", "1e308", "99", "", "NaN", "\"", ",", ";", "\n", "24:00", "2199", "300", "13", "V",
            "\0");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a.nem", "a.csv", "a.xlsx"})
    void everyMutationGivesProfilesOrAMessage(String name) throws IOException {
        Random random = new Random(1);
        for (byte[] seed : MeterFuzzer.seeds(name)) {
            assertThat(MeterFuzzer.survives(Files.write(folder.resolve(name), seed)))
                    .isTrue();
            int refused = 0;
            for (int trial = 0; trial < Integer.getInteger("mutations", 200); trial++) {
                StringBuilder text = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
                for (int edits = trial % 3; edits >= 0; edits--) {
                    int at = random.nextInt(text.length());
                    text.replace(at, at + random.nextInt(4), AWKWARD.get(random.nextInt(AWKWARD.size())));
                }
                refused +=
                        MeterFuzzer.survives(Files.writeString(folder.resolve(name), text, StandardCharsets.ISO_8859_1))
                                ? 0
                                : 1;
            }
            assertThat(refused).isPositive();
        }
    }
}

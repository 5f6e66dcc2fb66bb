package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick, seeded stand-in for the fuzzer: it swaps words of the fuzzer's seeds for awkward ones. */
class MutatedFilesTest {
    private static final List<String> AWKWARD =
            List.of("0", "-1", "1e-300", "1e29", "99", "0.5", "", "NaN", "[]", "null", "1", "3", "s", "(", "\n");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a.dss", "a.json", "a.m"})
    void everyMutationGivesAResultOrAMessage(String name) throws IOException {
        Random random = new Random(1);
        for (String seed : NetworkFuzzer.seeds(name)) {
            assertThat(NetworkFuzzer.survives(new Sample(folder, name, seed).file))
                    .isTrue();
            List<MatchResult> words = Pattern.compile("[0-9][0-9.]*|(?<==)\\w+")
                    .matcher(seed)
                    .results()
                    .toList();
            int accepted = 0;
            for (int trial = 0; trial < Integer.getInteger("mutations", 400); trial++) {
                StringBuilder text = new StringBuilder(seed);
                for (int index : random.ints(1 + trial % 3, 0, words.size())
                        .distinct()
                        .boxed()
                        .sorted(Comparator.reverseOrder())
                        .toList()) {
                    text.replace(
                            words.get(index).start(),
                            words.get(index).end(),
                            AWKWARD.get(random.nextInt(AWKWARD.size())));
                }
                accepted += NetworkFuzzer.survives(new Sample(folder, name, text.toString()).file) ? 1 : 0;
            }
            assertThat(accepted).as("enough get as far as the physics").isGreaterThan(20);
        }
    }
}

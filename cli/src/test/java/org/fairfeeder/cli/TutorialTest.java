package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tutorial.md, and checks the output that the page shows. */
class TutorialTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|text)\n(.*?)```");
    private static final Set<String> FOLDERS = Set.of("street", "now", "advice", "choices", "chosen");

    @TempDir
    Path folder;

    @Test
    void theInputsAreTheGeneratedOnes() {
        TutorialFiles.all()
                .forEach((name, text) ->
                        assertThat(Path.of("../examples/tutorial", name)).hasContent(text));
    }

    @Test
    void everyCommandWorksAndPrintsWhatIsShown() throws IOException {
        StringBuilder printed = new StringBuilder();
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(Path.of("../docs/tutorial.md")))
                .results()
                .toList();
        assertThat(blocks).hasSizeGreaterThan(6);
        for (MatchResult block : blocks) {
            if (block.group(1).equals("text")) {
                assertThat(spaced(printed.toString()))
                        .containsSubsequence(
                                block.group(2).lines().map(TutorialTest::spaced).toList());
                continue;
            }
            printed.setLength(0);
            for (String line : block.group(2).lines().toList()) {
                printed.append(run(List.of(line.split(" "))).replace(folder + "/", ""));
            }
        }
    }

    private static String spaced(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }

    private String run(List<String> words) throws IOException {
        List<String> arguments = words.stream()
                .skip(1)
                .map(word -> word.startsWith("examples/")
                        ? "../" + word
                        : FOLDERS.contains(word.split("/", -1)[0])
                                ? folder.resolve(word).toString()
                                : word)
                .toList();
        if (words.get(0).equals("rm")) {
            Files.delete(Path.of(arguments.get(0)));
            return "";
        } else if (words.get(0).equals("cat")) {
            return Files.readString(folder.resolve(words.get(1)));
        }
        assertThat(words.get(0)).isEqualTo("./fairfeeder");
        Run run = Run.of(arguments.toArray());
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning");
        return run.out();
    }
}

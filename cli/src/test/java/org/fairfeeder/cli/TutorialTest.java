package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tutorial.md, and checks the output that the page shows. */
class TutorialTest {
    private static final Path PAGE = Path.of("../docs/tutorial.md");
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

    /** Under as4777-c, this street at 14:00 has no solution on a steep slope. An inverter that is partly on must be at its limit. */
    @Test
    void todayHasASolutionUnderEveryPreset() throws IOException, BadInputException {
        for (String line : BLOCK.matcher(Files.readString(PAGE))
                .results()
                .findFirst()
                .orElseThrow()
                .group(2)
                .lines()
                .toList()) {
            run(List.of(line.split(" ")));
        }
        Case street = CaseFolder.read(folder.resolve("street"), warning -> {});
        for (String preset : Curves.PRESETS) {
            Result today = FairFeeder.solve(
                    street.withCurves(Curves.preset(preset, 230).orElseThrow()), Scenario.TODAY);
            double limitV = preset.startsWith("ieee") ? 253 : 258;
            for (HomeResult home : today.homes()) {
                for (int t = 0; home.home().inverterKva() > 0 && t < 48; t++) {
                    double share = home.schedule().connectedShare().get(t);
                    assertThat(home.schedule().voltageV().get(t))
                            .as(preset + " in interval " + t)
                            .isBetween(share < 1 ? limitV - 0.02 : 0, share > 0 ? limitV + 0.02 : 300);
                }
            }
        }
    }

    @Test
    void everyCommandWorksAndPrintsWhatIsShown() throws IOException {
        StringBuilder printed = new StringBuilder();
        List<MatchResult> blocks =
                BLOCK.matcher(Files.readString(PAGE)).results().toList();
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

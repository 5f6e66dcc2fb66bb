package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Programs that some tests need. Without one a test is skipped, and under CI it fails. */
public final class Programs {
    private Programs() {}

    /** The first of these names that is on the path. */
    public static Path require(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if ("true".equals(System.getenv("CI"))) {
            assertThat(found).as(names[0] + " is installed").isPresent();
        } else if (found.isEmpty()) {
            System.err.println("Skipped: " + names[0] + " is not installed.");
        }
        assumeTrue(found.isPresent(), names[0] + " is not installed");
        return found.get();
    }
}

package org.fairfeeder.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairfeeder.formats.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    @TempDir
    Path root;

    private static OutputFolder output(Path folder, String text) {
        OutputFolder output = new OutputFolder(folder, true);
        output.add(Path.of("a.csv"), out -> out.write(text));
        output.add(Path.of("sub", "b.csv"), out -> out.write(text));
        return output;
    }

    @Test
    void replacesItsOwnFilesAndLeavesOthers() throws Exception {
        Path folder = root.resolve("deep/er");
        output(folder, "one").commit();
        Files.writeString(folder.resolve("notes.txt"), "mine");

        output(folder, "two").commit();

        assertThat(folder.resolve("sub/b.csv")).hasContent("two");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("a.csv", "sub", "notes.txt", ".fairfeeder-manifest");
        assertThat(root.toFile().list()).containsExactly("deep");
    }

    @Test
    void refusesAFileThatWasEditedAndChangesNothing() throws Exception {
        output(root, "one").commit();
        Files.writeString(root.resolve("sub/b.csv"), "edited");

        assertThatThrownBy(() -> output(root, "two").commit())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("b.csv");
        assertThat(root.resolve("a.csv")).hasContent("one");
        assertThat(root.resolve("sub/b.csv")).hasContent("edited");
    }

    @Test
    void aFailureWhileWritingLeavesNothing() {
        OutputFolder output = output(root.resolve("out"), "one");
        output.add(Path.of("c.csv"), out -> {
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(output::commit).hasMessageContaining("nothing was written: No space left on device");
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void aFailureWhileSwappingPutsTheOldFilesBack() throws Exception {
        Files.writeString(root.resolve("old"), "kept");

        try (Staging staging = new Staging(root)) {
            List<Path[]> moves = List.of(
                    new Path[] {root.resolve("old"), staging.folder.resolve("old")},
                    new Path[] {root.resolve("absent"), root.resolve("old")});
            assertThatThrownBy(() -> staging.moveAll(moves)).isInstanceOf(IOException.class);
        }
        assertThat(root.resolve("old")).hasContent("kept");
    }

    @Test
    void withdrawsWhatAnEarlierRunLeft() throws Exception {
        output(root, "one").commit();
        OutputFolder next = new OutputFolder(root, true);
        next.add(Path.of("a.csv"), out -> out.write("two"));
        next.withdraw(Path.of("sub", "b.csv"));

        next.commit();

        assertThat(root.resolve("sub")).doesNotExist();
    }

    @Test
    void aFileInPlaceOfTheFolderIsNamed() throws Exception {
        Files.writeString(root.resolve("out"), "mine");

        assertThatThrownBy(() -> output(root.resolve("out"), "one").commit())
                .hasMessageContaining("this is a file, where a folder is needed");
    }
}

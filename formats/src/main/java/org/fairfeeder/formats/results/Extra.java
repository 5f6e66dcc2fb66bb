package org.fairfeeder.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.OutputFolder;

/**
 * Files that go into a folder with its usual ones, so that all appear together or none does.
 *
 * @param <T> what the folder is written from
 */
public final class Extra<T> {
    /** Writes a file's text. */
    @FunctionalInterface
    public interface Content<T> {
        void write(T value, Writer out) throws IOException;
    }

    private static final Path REPORT = Path.of(ResultFolder.REPORT);

    private final List<Path> paths;
    private final BiConsumer<T, OutputFolder> adding;

    Extra(List<Path> paths, BiConsumer<T, OutputFolder> adding) {
        this.paths = paths;
        this.adding = adding;
    }

    /** The file {@value ResultFolder#REPORT}. */
    public static <T> Extra<T> report(Content<T> content) {
        return new Extra<>(List.of(REPORT), (value, output) -> output.add(REPORT, out -> content.write(value, out)));
    }

    static <T> void check(Path folder, List<Path> usual, List<Extra<T>> extras) throws BadInputException {
        List<Path> paths = new ArrayList<>(usual);
        extras.forEach(extra -> paths.addAll(extra.paths));
        new OutputFolder(folder, true).check(paths);
    }

    static <T> void commit(OutputFolder output, T value, List<Extra<T>> extras) throws BadInputException {
        output.withdraw(REPORT);
        extras.forEach(extra -> extra.adding.accept(value, output));
        output.commit();
    }
}

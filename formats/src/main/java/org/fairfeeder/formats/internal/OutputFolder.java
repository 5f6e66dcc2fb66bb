package org.fairfeeder.formats.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.jspecify.annotations.Nullable;

/**
 * Writes a set of files whole or not at all, and never over a file that it did not write.
 *
 * <p>Everything goes to a hidden staging folder first. A new target then appears by one rename. In an existing one the
 * files are swapped in one by one, and swapped back if any move fails.
 */
public final class OutputFolder {
    /** Writes one file's text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path target;
    private final boolean replaceable;
    private final Predicate<Path> recognised;
    private final Map<Path, Content> files = new LinkedHashMap<>();
    private final Set<Path> withdrawn = new LinkedHashSet<>();

    /**
     * Starts an empty set.
     *
     * @param replaceable whether the files are listed in a {@link Manifest}, so that a later run may replace them.
     *     Otherwise a file is only ever written over an identical one.
     */
    public OutputFolder(Path target, boolean replaceable) {
        this.target = target;
        this.replaceable = replaceable;
        recognised = file -> false;
    }

    /**
     * Starts an empty set of files with no manifest. An existing file is replaced only if it is identical or passes the
     * test {@code recognised}.
     */
    public OutputFolder(Path target, Predicate<Path> recognised) {
        this.target = target;
        replaceable = false;
        this.recognised = recognised;
    }

    /**
     * Writes a single file. An existing file is replaced only if it is identical or passes the test {@code recognised}.
     */
    public static void writeFile(Path file, Predicate<Path> recognised, Content content) throws BadInputException {
        Path name = file.getFileName();
        if (name == null || Files.isDirectory(file)) {
            throw new BadInputException(
                    List.of(new Notice(file, 0, "this is a folder", "Name a file, such as result.csv")));
        }
        OutputFolder output = new OutputFolder(file.resolveSibling(""), recognised);
        output.add(name, content);
        output.commit();
    }

    /** Replaces a file by one rename, after its text has reached the disk. A kill at any moment leaves the old file or the new one. */
    public static void replaceDurably(Path file, Content content) throws BadInputException {
        Path fresh = file.resolveSibling("." + file.getFileName() + ".new");
        try {
            StringWriter text = new StringWriter();
            content.writeTo(text);
            Files.createDirectories(parent(file));
            Files.writeString(
                    fresh,
                    text.toString(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw new OutputFolder(file, false).cannotWrite(failure);
        }
    }

    /** Adds a file, by its path within the folder. */
    public void add(Path file, Content content) {
        files.put(file, content);
    }

    /**
     * Marks a file of an earlier run for removal, so that nobody mistakes it for a result of this run. The mark has no
     * effect if this run adds a file at the same path.
     */
    public void withdraw(Path file) {
        withdrawn.add(file);
    }

    /** Refuses early, before any long work, if files at these paths could not be written. */
    public void check(Collection<Path> paths) throws BadInputException {
        try {
            check(paths, null);
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private void check(Collection<Path> paths, @Nullable Path staged) throws IOException, BadInputException {
        Set<Notice> problems = new LinkedHashSet<>();
        for (Path path : paths) {
            Path file = target.resolve(path);
            Path holder = nearestExisting(parent(file));
            if (!Files.isDirectory(holder) || !Files.isWritable(holder)) {
                String cause = Files.isDirectory(holder)
                        ? "you may not write in this folder"
                        : "this is a file, where a folder is needed";
                problems.add(new Notice(holder, 0, cause, "Choose another output folder"));
            } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    && !(replaceable && Manifest.vouchesFor(file))
                    && !(Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && recognised.test(file))
                    && !(staged != null
                            && Files.isRegularFile(file)
                            && Files.mismatch(file, staged.resolve(path)) < 0)) {
                problems.add(new Notice(
                        file,
                        0,
                        "FairFeeder did not write this file as it stands, and will not replace it",
                        "Move it, or choose another output folder"));
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(List.copyOf(problems));
        }
    }

    /** Writes the files. */
    public void commit() throws BadInputException {
        if (replaceable || !Files.isDirectory(target)) {
            check(files.keySet());
        }
        Path absolute = target.toAbsolutePath();
        try (Staging staging = new Staging(nearestExisting(absolute))) {
            Path fresh = staging.folder.resolve("new");
            List<Path> written = new ArrayList<>(files.keySet());
            for (Map.Entry<Path, Content> file : files.entrySet()) {
                Path path = fresh.resolve(file.getKey());
                Files.createDirectories(parent(path));
                try (Writer out = Files.newBufferedWriter(path)) {
                    file.getValue().writeTo(out);
                }
            }
            if (replaceable) {
                written.addAll(Manifest.write(fresh, target, files.keySet()));
            }
            if (Files.exists(absolute)) {
                check(files.keySet(), fresh);
                swapIn(staging, fresh, written);
            } else {
                Files.createDirectories(parent(absolute));
                Files.move(fresh, absolute, StandardCopyOption.ATOMIC_MOVE);
            }
            files.keySet().forEach(file -> FileLog.wrote(target.resolve(file)));
        } catch (IOException failure) {
            throw cannotWrite(failure);
        } catch (UncheckedIOException failure) {
            throw cannotWrite(failure.getCause() == null ? new IOException(failure) : failure.getCause());
        }
    }

    private void swapIn(Staging staging, Path fresh, List<Path> written) throws IOException {
        List<Path> leaving = new ArrayList<>(written);
        for (Path path : withdrawn) {
            if (!files.containsKey(path) && Manifest.vouchesFor(target.resolve(path))) {
                leaving.add(path);
            }
        }
        List<Path[]> moves = new ArrayList<>();
        for (Path path : leaving) {
            if (Files.exists(target.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
                moves.add(new Path[] {
                    target.resolve(path), staging.folder.resolve("old").resolve(path)
                });
            }
        }
        written.forEach(path -> moves.add(new Path[] {fresh.resolve(path), target.resolve(path)}));
        staging.moveAll(moves);
        for (Path path : withdrawn) {
            Manifest.removeIfAlone(parent(target.resolve(path)));
        }
    }

    private BadInputException cannotWrite(IOException failure) {
        String cause = "nothing was written: " + TextFile.reason(failure);
        return new BadInputException(
                List.of(new Notice(target, 0, cause, "Check the folder's permissions and free space")));
    }

    static Path parent(Path path) {
        Path parent = path.getParent();
        return parent == null ? Path.of(".") : parent;
    }

    private static Path nearestExisting(Path path) {
        Path at = path;
        while (!Files.exists(at, LinkOption.NOFOLLOW_LINKS) && !at.equals(parent(at))) {
            at = parent(at);
        }
        return at;
    }
}

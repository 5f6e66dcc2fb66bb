package org.fairfeeder.formats.internal.opendss;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.TextFile;
import org.fairfeeder.text.Text;

/**
 * Finds and reads the files that a script names. Paths are matched as on Windows, and the total size read is limited.
 */
final class ScriptFiles {
    /** The limit on the total size of the files. A file counts again each time it is read. */
    private static final long MAX_BYTES = 256L << 20;

    /** The bytes added to each file's size in that total, so that the number of files is limited too. */
    private static final long BYTES_PER_FILE = 2048;

    private final Notices notices;
    private final Map<Path, Map<String, List<String>>> listings = new HashMap<>();
    private long bytesRead;

    /** What relative names start from. */
    Path directory;

    /** The absolute paths that do not exist on this machine, but whose last parts matched a file near the script. */
    final List<String> relocated = new ArrayList<>();

    ScriptFiles(Path directory, Notices notices) {
        this.directory = directory;
        this.notices = notices;
    }

    /**
     * Finds a file, ignoring letter case and the kind of slash. If an absolute path from another machine does not
     * exist, its last parts are tried relative to the current folder.
     */
    Path find(String written) {
        List<String> parts = Arrays.stream(written.split("[\\\\/]"))
                .filter(part -> !part.isEmpty())
                .toList();
        boolean absolute = written.matches("(?s)([A-Za-z]:)?[\\\\/].*");
        try {
            Optional<Path> found = !absolute
                    ? walk(directory, parts)
                    : Optional.of(Path.of(written)).filter(path -> path.isAbsolute() && Files.exists(path));
            for (int first = 1; absolute && found.isEmpty() && first < Math.min(parts.size(), 64); first++) {
                found = walk(directory, parts.subList(first, parts.size()));
                found.ifPresent(path -> relocated.add(written));
            }
            return found.orElseThrow(() -> new Refusal(
                    "there is no file " + Text.quoted(parts.isEmpty() ? written : parts.get(parts.size() - 1))
                            + (parts.size() > 1
                                    ? " at that path"
                                    : " in "
                                            + Text.quoted(directory
                                                    .toAbsolutePath()
                                                    .normalize()
                                                    .toString())),
                    "Copy it there, or correct the name"));
        } catch (InvalidPathException invalid) {
            throw new Refusal(Text.quoted(written) + " cannot be the name of a file", "Correct it");
        }
    }

    private Optional<Path> walk(Path from, List<String> parts) {
        Path at = from;
        for (int i = 0; i < parts.size(); i++) {
            String part = parts.get(i);
            if (!Files.exists(at.resolve(part))) {
                Map<String, List<String>> listing = listings.computeIfAbsent(at, ScriptFiles::list);
                String lower = part.toLowerCase(Locale.ROOT);
                List<String> matches = listing.getOrDefault(lower, listing.getOrDefault(lower + ".dss", List.of()));
                if (matches.isEmpty()) {
                    return Optional.empty();
                } else if (matches.size() > 1) {
                    throw new Refusal(
                            Text.quoted(part) + " could be any of " + Roll.list(matches, 3),
                            "Write its letter case exactly");
                }
                part = matches.get(0);
            }
            at = at.resolve(part);
        }
        return Optional.of(at);
    }

    private static Map<String, List<String>> list(Path folder) {
        String[] names = folder.toAbsolutePath().toFile().list();
        return names == null
                ? Map.of()
                : Arrays.stream(names).sorted().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT)));
    }

    String text(Path file) {
        count(file);
        String text = TextFile.read(file, MAX_BYTES, notices);
        if (text == null) {
            throw new Refusal(
                    Text.quoted(String.valueOf(file.getFileName())) + " cannot be read as text",
                    "Check that it is the right file");
        }
        return text;
    }

    byte[] bytes(String written) {
        Path file = find(written);
        count(file);
        try {
            return Files.readAllBytes(file);
        } catch (IOException failure) {
            throw new Refusal(Text.quoted(written) + " cannot be read", "Check that you may read it");
        }
    }

    private void count(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new Refusal(Text.quoted(file.toString()) + " is not a file", "Name a file");
        }
        bytesRead += file.toFile().length() + BYTES_PER_FILE;
        if (exhausted()) {
            throw new Refusal(
                    "the script reads more than " + (MAX_BYTES >> 20) + " MiB of files",
                    "Leave out what the feeder does not need");
        }
    }

    boolean exhausted() {
        return bytesRead > MAX_BYTES;
    }
}

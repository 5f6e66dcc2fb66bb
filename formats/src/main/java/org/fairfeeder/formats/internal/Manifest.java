package org.fairfeeder.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * A hidden file in each result folder, with a checksum of every file written there. It is how a later run tells its
 * own files from a user's, and from ones that the user has since edited.
 */
final class Manifest {
    private static final String NAME = ".fairfeeder-manifest";
    private static final long MAX_BYTES = 1 << 20;

    private Manifest() {}

    /** Whether a file is listed in its folder's manifest, and has not changed since it was listed. */
    static boolean vouchesFor(Path file) throws IOException {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && checksum(file).equals(read(OutputFolder.parent(file)).get(String.valueOf(file.getFileName())));
    }

    /** Writes a manifest beside each staged file, keeping the target's other entries, and returns their paths. */
    static Set<Path> write(Path staged, Path target, Collection<Path> files) throws IOException {
        Map<Path, SortedMap<String, String>> manifests = new LinkedHashMap<>();
        for (Path file : files) {
            Path manifest = file.resolveSibling(NAME);
            SortedMap<String, String> entries = manifests.get(manifest);
            if (entries == null) {
                entries = read(OutputFolder.parent(target.resolve(file)));
                manifests.put(manifest, entries);
            }
            entries.put(String.valueOf(file.getFileName()), checksum(staged.resolve(file)));
        }
        for (Map.Entry<Path, SortedMap<String, String>> manifest : manifests.entrySet()) {
            StringBuilder text = new StringBuilder();
            for (Map.Entry<String, String> entry : manifest.getValue().entrySet()) {
                text.append(entry.getValue()).append(' ').append(entry.getKey()).append('\n');
            }
            Files.writeString(staged.resolve(manifest.getKey()), text);
        }
        return manifests.keySet();
    }

    /** Removes a folder that holds nothing but its manifest. */
    static void removeIfAlone(Path folder) throws IOException {
        if (Arrays.equals(folder.toFile().list(), new String[] {NAME}) && !Files.isSymbolicLink(folder)) {
            Files.delete(folder.resolve(NAME));
            Files.delete(folder);
        }
    }

    private static SortedMap<String, String> read(Path folder) throws IOException {
        SortedMap<String, String> entries = new TreeMap<>();
        Path manifest = folder.resolve(NAME);
        if (Files.isRegularFile(manifest) && Files.size(manifest) <= MAX_BYTES) {
            for (String line : Files.readAllLines(manifest, StandardCharsets.ISO_8859_1)) {
                String[] parts = line.split(" ", 2);
                if (parts.length == 2) {
                    entries.put(parts[1], parts[0]);
                }
            }
        }
        return entries;
    }

    /**
     * Returns a file's checksum. The solve time in a JSON file is left out, so that the same input gives the same
     * manifest.
     */
    private static String checksum(Path file) throws IOException {
        CRC32 crc = new CRC32();
        if (file.toString().endsWith(".json") && Files.size(file) <= 64 * MAX_BYTES) {
            for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
                if (!line.startsWith("  \"solve_seconds\"")) {
                    crc.update(line.getBytes(StandardCharsets.ISO_8859_1));
                }
            }
        } else {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] buffer = new byte[1 << 16];
                for (int read; (read = in.read(buffer)) > 0; ) {
                    crc.update(buffer, 0, read);
                }
            }
        }
        return Long.toHexString(crc.getValue());
    }
}

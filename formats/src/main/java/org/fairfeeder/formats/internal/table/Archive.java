package org.fairfeeder.formats.internal.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** A zip file: a workbook, or text files packed together. Nothing is unpacked to disk. */
final class Archive {
    private static final long MAX_UNPACKED_BYTES = 1L << 30;

    /** A workbook's text is held in memory whole. */
    private static final long MAX_WORKBOOK_TEXT_BYTES = 64L << 20;

    private static final int MAX_ENTRIES = 2_000;

    private Archive() {}

    static boolean isOne(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            return start.equals("PK\3\4") || start.equals("PK\5\6");
        }
    }

    static List<Sheet> sheets(Path file, Notices notices) throws IOException {
        List<String> names = new ArrayList<>();
        if (!notices.guard(new Place(file, 0), "", () -> list(file, names))) {
            return List.of();
        } else if (names.stream().anyMatch(name -> name.equalsIgnoreCase("xl/workbook.xml"))) {
            return WorkbookSheet.all(file, notices);
        }
        List<Sheet> sheets = new ArrayList<>();
        for (String name : names) {
            if (name.matches("(?i).*\\.(pdf|docx?|html?|md|png|jpe?g)|(.*/)?readme.*")) {
                notices.warning(
                        file,
                        0,
                        Text.quoted(name) + " in the archive is not a table, and is skipped",
                        "Nothing need be done");
            } else if (!name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store")) {
                CsvSheet.open(inside(file, name), () -> entry(file, name), notices)
                        .ifPresent(sheets::add);
            }
        }
        if (names.isEmpty()) {
            notices.problem(file, 0, "the archive is empty", "Check that it is the right file");
        }
        return sheets;
    }

    /** What messages call a part of a file. */
    static Path inside(Path file, String part) {
        return Path.of(file + "!" + part.replaceAll("[^ -~]|[/\\\\:*?\"<>|]", "_"));
    }

    /** Every entry is unpacked once and counted, since an archive can understate its sizes. */
    private static void list(Path file, List<String> names) {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> entries = zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .limit(MAX_ENTRIES + 1L)
                    .toList();
            if (entries.size() > MAX_ENTRIES
                    || entries.stream()
                                    .mapToDouble(entry -> Math.abs((double) entry.getSize()))
                                    .sum()
                            > MAX_UNPACKED_BYTES) {
                throw Refusal.ofLimit(
                        "it unpacks to more than " + (MAX_UNPACKED_BYTES >> 20) + " MiB, or more than " + MAX_ENTRIES
                                + " files",
                        "Unpack it, and name the files that you need");
            }
            for (ZipEntry entry : entries) {
                if (entry.getName().matches("(?i)xl/[^/]*\\.xml") && entry.getSize() > MAX_WORKBOOK_TEXT_BYTES) {
                    throw Refusal.ofLimit(
                            "the workbook's text unpacks to more than " + (MAX_WORKBOOK_TEXT_BYTES >> 20) + " MiB",
                            "Save the sheet as CSV");
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    in.skipNBytes(entry.getSize());
                    if (in.read() >= 0 || names.contains(entry.getName())) {
                        throw new IOException("an entry is larger than it says, or is there twice");
                    }
                }
                names.add(entry.getName());
            }
        } catch (IOException | IllegalArgumentException damaged) {
            throw new Refusal(
                    "the archive is damaged or encrypted: " + damaged.getMessage(),
                    "Unpack it yourself, or get it again");
        }
    }

    private static InputStream entry(Path file, String name) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        return new FilterInputStream(zip.getInputStream(zip.getEntry(name))) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}

package org.fairfeeder.formats.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Opens text as people save it: UTF-8, UTF-16 with or without a byte-order mark, or Windows-1252. */
public final class TextFile {
    private TextFile() {}

    /** Bytes that can be read more than once. */
    @FunctionalInterface
    public interface Source {
        InputStream open() throws IOException;
    }

    /** Whether a file is there and is no larger than a limit. If not, that is reported. */
    public static boolean isReadable(Path file, long maxBytes, Notices notices) {

        if (!Files.isRegularFile(file)) {
            notices.problem(
                    file,
                    0,
                    Files.exists(file) ? "this is not a file" : "the file is missing",
                    "Add the file, or correct its name");
        } else if (file.toFile().length() > maxBytes) {
            notices.problem(
                    file,
                    0,
                    "the file is larger than " + (maxBytes >> 20) + " MiB",
                    "Check that it is the right file, or split it");
        }
        return Files.isRegularFile(file) && file.toFile().length() <= maxBytes;
    }

    /** Opens text past its byte-order mark. */
    public static BufferedReader reader(Source source, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** A file's whole text, or null after reporting why it cannot be read. */
    public static @Nullable String read(Path file, long maxBytes, Notices notices) {
        FileLog.reading(file);
        Source source = () -> Files.newInputStream(file);
        try {
            Charset charset = isReadable(file, maxBytes, notices) ? charset(file, source, notices) : null;
            if (charset == null) {
                return null;
            }
            try (BufferedReader reader = reader(source, charset)) {
                StringWriter text = new StringWriter();
                reader.transferTo(text);
                return text.toString();
            }
        } catch (IOException failure) {
            cannotRead(file, failure, notices);
            return null;
        }
    }

    /**
     * Returns text in Unicode NFC, with each accent joined to its letter. Some systems save the accent as a separate
     * character, and the two forms look the same.
     */
    public static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '\u0300') {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** Reports a failure of the file system. */
    public static void cannotRead(Path file, IOException failure, Notices notices) {
        notices.problem(file, 0, "the file cannot be read: " + reason(failure), "Check that you may read it");
    }

    /** A failure of the file system in a few words. */
    static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    /** How some text is encoded, or null after reporting that it is not text. */
    public static @Nullable Charset charset(Path file, Source source, Notices notices) throws IOException {
        String head;
        try (InputStream in = source.open()) {
            head = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
        }
        int zero = head.indexOf(0);
        boolean wide =
                head.length() >= 4 && zero >= 0 && zero < 2 && head.charAt(zero + 2) == 0 && !head.contains("\0\0\0");
        if ((head.startsWith("\u00FF\u00FE") && !head.startsWith("\0\0", 2)) || (wide && zero == 1)) {
            return StandardCharsets.UTF_16LE;
        } else if (head.startsWith("\u00FE\u00FF") || wide) {
            return StandardCharsets.UTF_16BE;
        } else if (zero >= 0) {
            notices.problem(
                    file,
                    0,
                    "this is not a text file",
                    "Save it as plain text; from a spreadsheet, choose CSV or xlsx; unpack any archive inside another");
            return null;
        }
        try (Reader strict = new InputStreamReader(source.open(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            notices.warning(
                    file,
                    0,
                    "the file is not UTF-8, so it was read as Windows-1252",
                    "Save it as UTF-8 if names look wrong");
            return Charset.forName("windows-1252");
        }
    }
}

package org.fairfeeder.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Tells whether files are the same as before. */
public final class Checksums {
    private Checksums() {}

    /** A file's SHA-256, as {@code sha256sum} prints it; or "unreadable". */
    public static String sha256(Path file) {
        if (!Files.isRegularFile(file)) {
            return "unreadable";
        }
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = digest();
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = in.read(buffer)) >= 0; ) {
                digest.update(buffer, 0, read);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException failure) {
            return "unreadable";
        }
    }

    /** Returns the SHA-256 of the text's UTF-8 bytes, in hexadecimal. */
    public static String sha256(String text) {
        MessageDigest digest = digest();
        return HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java has SHA-256", impossible);
        }
    }
}

package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/**
 * One parameter of a line: a value, perhaps with a name before an equals sign.
 *
 * @param name in lower case; empty if the value is given by position
 * @param quoted whether the value stood in quotes or brackets, where a number may be arithmetic
 */
record Token(String name, String text, boolean quoted) {
    private static final String OPENERS = "\"'([{";
    private static final String CLOSERS = "\"')]}";

    /** The parameters of a line, up to any comment. Quotes do not nest, and one that is left open ends with the line. */
    static List<Token> split(String line) {
        List<Token> tokens = new ArrayList<>();
        String name = "";
        for (int at = skip(line, 0, true); at < line.length() && !startsComment(line, at); ) {
            int quote = OPENERS.indexOf(line.charAt(at));
            int end = quote < 0 ? endOfWord(line, at) : line.indexOf(CLOSERS.charAt(quote), at + 1);
            end = end < 0 ? line.length() : end;
            String text = quote < 0
                    ? line.substring(at, end)
                    : line.substring(at + 1, end).strip();
            at = skip(line, quote < 0 ? end : end + 1, false);
            if (at < line.length() && line.charAt(at) == '=') {
                if (!name.isEmpty() || text.isEmpty()) {
                    throw new Refusal(
                            name.isEmpty()
                                    ? "an equals sign has no name before it"
                                    : Text.quoted(name) + " has no value",
                            "Write name=value");
                }
                name = text.toLowerCase(Locale.ROOT);
                at++;
            } else {
                tokens.add(new Token(name, text, quote >= 0));
                name = "";
            }
            at = skip(line, at, name.isEmpty());
        }
        if (!name.isEmpty()) {
            tokens.add(new Token(name, "", false));
        }
        return tokens;
    }

    private static int skip(String line, int from, boolean commas) {
        int at = from;
        while (at < line.length() && (isBlank(line.charAt(at)) || (commas && line.charAt(at) == ','))) {
            at++;
        }
        return at;
    }

    private static int endOfWord(String line, int from) {
        int at = from;
        while (at < line.length()
                && !isBlank(line.charAt(at))
                && line.charAt(at) != ','
                && line.charAt(at) != '='
                && !startsComment(line, at)) {
            at++;
        }
        return at;
    }

    /**
     * Whether a character is white space. A no-break space comes from pasted text, and old editors end a file with
     * Ctrl-Z.
     */
    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\u00A0' || c == '\u001A';
    }

    private static boolean startsComment(String line, int at) {
        return line.charAt(at) == '!' || line.startsWith("//", at);
    }

    String lower() {
        return text.toLowerCase(Locale.ROOT);
    }
}

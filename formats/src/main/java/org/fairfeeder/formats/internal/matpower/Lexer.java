package org.fairfeeder.formats.internal.matpower;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** Splits MATLAB text into words, numbers, strings and signs, one at a time. */
final class Lexer {
    enum Type {
        WORD,
        NUMBER,
        STRING,
        SIGN,
        END
    }

    private static final Pattern NUMBER =
            Pattern.compile("(?:[0-9]++(?:\\.(?![*/^.])[0-9]*+)?|\\.[0-9]++)(?:[eEdD][-+]?[0-9]++)?");

    Type type = Type.END;

    /** The text of the current token. The end of a line is a token of type SIGN with the text "\n". */
    String text = "";

    int line = 1;
    boolean spaceBefore;

    private final String source;
    private final Matcher number;
    private int at;

    Lexer(String source) {
        this.source = source.replace("\r\n", "\n").replace('\r', '\n');
        number = NUMBER.matcher(this.source);
        advance();
    }

    boolean is(String sign) {
        return type == Type.SIGN && text.equals(sign);
    }

    /** Moves past a sign if it is there, and says whether it was. */
    boolean take(String sign) {
        boolean there = is(sign);
        if (there) {
            advance();
        }
        return there;
    }

    void expect(String sign) {
        if (!take(sign)) {
            throw unexpected();
        }
    }

    String word() {
        String word = text;
        if (type != Type.WORD) {
            throw unexpected();
        }
        advance();
        return word;
    }

    Refusal unexpected() {
        return new Refusal(
                "did not expect "
                        + (type == Type.END
                                ? "the end of the file"
                                : is("\n") ? "the end of the line" : Text.quoted(text)),
                "Only assignments and arithmetic are read; savecase in MATPOWER writes a plain file");
    }

    boolean spaceAfter() {
        return at < source.length() && Character.isWhitespace(source.charAt(at));
    }

    void advance() {
        line += is("\n") ? 1 : 0;
        boolean afterValue = type == Type.WORD || type == Type.NUMBER || is(")") || is("]");
        int from = at;
        skipBlanks();
        spaceBefore = at > from;
        int start = at;
        char c = at < source.length() ? source.charAt(at) : ' ';
        if (at >= source.length()) {
            type = Type.END;
        } else if (Character.isLetter(c)) {
            type = Type.WORD;
            while (at < source.length()
                    && (Character.isLetterOrDigit(source.charAt(at))
                            || source.charAt(at) == '_'
                            || (source.charAt(at) == '.'
                                    && at + 1 < source.length()
                                    && Character.isLetter(source.charAt(at + 1))))) {
                at++;
            }
        } else if (number.region(at, source.length()).lookingAt()) {
            type = Type.NUMBER;
            at = number.end();
        } else if (c == '"' || (c == '\'' && (spaceBefore || !afterValue))) {
            type = Type.STRING;
            do {
                at++;
                while (at < source.length() && source.charAt(at) != c && source.charAt(at) != '\n') {
                    at++;
                }
                at += source.startsWith(String.valueOf(c), at) ? 1 : 0;
            } while (source.startsWith(String.valueOf(c), at));
        } else {
            type = Type.SIGN;
            at += source.startsWith(".*", at) || source.startsWith("./", at) || source.startsWith(".^", at) ? 2 : 1;
        }
        text = source.substring(start, at);
    }

    /** Passes spaces, comments, and the three points that continue a line. */
    private void skipBlanks() {
        while (at < source.length()) {
            char c = source.charAt(at);
            boolean continued = source.startsWith("...", at);
            if (c == '%' || c == '#' || continued) {
                boolean block = source.startsWith("%{", at)
                        && source.substring(at + 2, endOfLine(at)).isBlank();
                int close = block ? source.indexOf("%}", at) : at;
                int end =
                        Math.min(source.length(), endOfLine(close < 0 ? source.length() : close) + (continued ? 1 : 0));
                for (; at < end; at++) {
                    line += source.charAt(at) == '\n' ? 1 : 0;
                }
            } else if (c == ' ' || c == '\t' || c == '\u00A0') {
                at++;
            } else {
                return;
            }
        }
    }

    private int endOfLine(int from) {
        int end = source.indexOf('\n', from);
        return end < 0 ? source.length() : end;
    }
}

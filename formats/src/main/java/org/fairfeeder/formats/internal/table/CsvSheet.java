package org.fairfeeder.formats.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.TextFile;
import org.fairfeeder.model.Line;

/** Text with commas, semicolons, tabs or bars between its cells. */
final class CsvSheet extends Sheet {
    static final long MAX_BYTES = 2L << 30;

    private static final int MAX_CELL_CHARS = 1 << 16;
    private static final int SAMPLE_CHARS = 1 << 16;

    /**
     * The possible separators, in order of preference when several are about equally common. The comma comes late
     * because it may be a decimal mark.
     */
    private static final String SEPARATORS = "\t;,|";

    private static final Pattern XML = Pattern.compile("\\s*<(?:\\?xml|!--|!DOCTYPE|(?:\\w+:)?(?:feed|entry)[\\s>])");

    private final TextFile.Source source;
    private final Charset charset;
    private final char separator;
    private final boolean xml;

    private CsvSheet(Path file, TextFile.Source source, Charset charset, Notices notices) throws IOException {
        super(file, notices);
        this.source = source;
        this.charset = charset;
        char[] sample = new char[SAMPLE_CHARS];
        try (BufferedReader text = TextFile.reader(source, charset)) {
            String start = new String(sample, 0, Math.max(0, text.read(sample)));
            separator = commonest(start);
            xml = XML.matcher(start).lookingAt();
        }
    }

    static Optional<Sheet> open(Path file, TextFile.Source source, Notices notices) throws IOException {
        Charset charset = TextFile.charset(file, source, notices);
        return charset == null ? Optional.empty() : Optional.of(new CsvSheet(file, source, charset, notices));
    }

    /**
     * Returns the separator that appears outside quotes in the most lines. Lines are counted instead of characters,
     * because a title may have commas that the table does not use.
     */
    private static char commonest(String sample) {
        int[] lines = new int[SEPARATORS.length()];
        int found = 0;
        boolean quoted = false;
        for (int i = 0; i <= sample.length(); i++) {
            char c = i < sample.length() ? sample.charAt(i) : '\n';
            quoted ^= c == '"';
            if (c == '\n' || c == '\r') {
                for (int k = 0; k < lines.length; k++) {
                    lines[k] += (found >> k) & 1;
                }
                found = 0;
                quoted = false;
            } else if (!quoted && SEPARATORS.indexOf(c) >= 0) {
                found |= 1 << SEPARATORS.indexOf(c);
            }
        }
        int most = Arrays.stream(lines).max().orElse(0);
        return most == 0
                ? ','
                : SEPARATORS.charAt(IntStream.range(0, lines.length)
                        .filter(k -> lines[k] >= 0.7 * most && (lines[k] == most || lines[k] > 1))
                        .findFirst()
                        .orElse(0));
    }

    @Override
    public boolean isXml() {
        return xml;
    }

    @Override
    public Reader text() throws IOException {
        return TextFile.reader(source, charset);
    }

    @Override
    char separator() {
        return separator;
    }

    @Override
    boolean stream(Visitor visitor) {
        long last = 0;
        try (BufferedReader text = TextFile.reader(source, charset)) {
            for (CsvRecord record : CsvReader.builder()
                    .fieldSeparator(separator)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .trimWhitespacesAroundQuotes(separator != '\t')
                    .allowUnclosedQuote(false)
                    .maxBufferSize(MAX_CELL_CHARS)
                    .ofCsvRecord(text)) {
                last = record.getStartingLineNumber();
                if (!visitor.visit(new Line(last, record.getFields()))) {
                    break;
                }
            }
            return true;
        } catch (CsvParseException malformed) {
            // The parser wraps what the stream throws.
            if (malformed.getCause() instanceof IOException failure) {
                TextFile.cannotRead(file, failure, notices);
            } else {
                notices.problem(
                        file,
                        last + 1,
                        "a quote is not closed, text follows one, or a cell is longer than " + MAX_CELL_CHARS
                                + " characters",
                        "Put quotes round whole cells, and double a quote inside one");
            }
        } catch (IOException failure) {
            TextFile.cannotRead(file, failure, notices);
        } catch (UncheckedIOException failure) {
            TextFile.cannotRead(file, new IOException(failure.getMessage(), failure), notices);
        }
        return false;
    }
}

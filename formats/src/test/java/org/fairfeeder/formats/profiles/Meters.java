package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;

/** Meter files as text, and what the reader makes of them. */
final class Meters {
    final List<Path> files = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    ProfileOptions options = ProfileOptions.defaults();

    private final Path folder;

    Meters(Path folder) {
        this.folder = folder;
    }

    /** A ~ in the text is a line break. */
    Meters file(String name, String text) throws IOException {
        return file(name, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    Meters file(String name, byte[] bytes) throws IOException {
        files.add(Files.write(folder.resolve(name), bytes));
        return this;
    }

    /** Takes options and their values in turn. */
    Meters with(String... words) {
        for (int i = 0; i < words.length; i += 2) {
            options = switch (words[i]) {
                case "zone" -> options.withTimeZone(words[i + 1]);
                case "interval" -> options.withInterval(Duration.ofMinutes(Long.parseLong(words[i + 1])));
                default -> options.with(words[i], words[i + 1]);
            };
        }
        return this;
    }

    Profiles read() throws BadInputException {
        return Profiles.read(files, options, warning -> warnings.add(brief(warning)));
    }

    /** The clean table, without its header. */
    List<String> rows() throws BadInputException {
        return table().lines().skip(1).toList();
    }

    String table() throws BadInputException {
        StringWriter out = new StringWriter();
        read().write(out, 12);
        return out.toString();
    }

    List<String> problems() {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, this::read);
        assertThat(refusal).as("the files are refused").isNotNull();
        return refusal.problems().stream().map(this::brief).toList();
    }

    String problem() {
        assertThat(problems()).hasSize(1);
        return problems().get(0);
    }

    private String brief(Notice notice) {
        return notice.toString().substring(folder.toString().length() + 1);
    }

    static double demandKwh(Profiles read) {
        return read.horizon().intervalHours()
                * read.homes().stream()
                        .mapToDouble(home -> home.demandKw().sum())
                        .sum();
    }

    static double pvKwh(Profiles read) {
        return read.horizon().intervalHours()
                * read.homes().stream().mapToDouble(home -> home.pvKw().sum()).sum();
    }

    /** Cells between commas. */
    static String cells(int count, IntFunction<Object> cell) {
        return IntStream.range(0, count).mapToObj(cell).map(String::valueOf).collect(Collectors.joining(","));
    }

    /** Takes names and their text in turn. */
    static byte[] zip(String... parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < parts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(parts[i]));
                zip.write(parts[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}

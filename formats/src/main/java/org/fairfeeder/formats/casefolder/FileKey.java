package org.fairfeeder.formats.casefolder;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** A value of {@code case.toml} that names a file: its name alone, or a table of {@code file} and options. */
final class FileKey {
    private FileKey() {}

    /**
     * Adds the files that a value, or a list of values, names. An invalid name is skipped here, because {@link #read}
     * refuses it.
     */
    static void collect(Path folder, @Nullable Object value, Set<Path> files) {
        if (value instanceof TomlArray array) {
            array.toList().forEach(item -> collect(folder, item, files));
        } else if (value instanceof TomlTable table) {
            collect(folder, table.get("file"), files);
        } else if (value instanceof String name && name.matches("[^\\x00]+")) {
            files.add(folder.resolve(name.replace('\\', '/')));
        }
    }

    /** An option's value, or each of those in its list. */
    static List<String> texts(@Nullable Object value) {
        return value instanceof TomlArray array
                ? array.toList().stream().map(String::valueOf).toList()
                : List.of(String.valueOf(value));
    }

    /**
     * Returns the file that a value names, and passes each of its options to {@code options}. Throws a {@link Refusal}
     * for an unknown option, or for a missing or invalid name.
     */
    static Path read(
            Path folder, @Nullable Object value, List<String> allowed, BiConsumer<String, List<String>> options) {
        Object name = value;
        if (value instanceof TomlTable table) {
            name = table.get("file");
            for (String key : table.keySet()) {
                if (allowed.contains(key)) {
                    options.accept(key, texts(table.get(List.of(key))));
                } else if (!key.equals("file")) {
                    throw new Refusal(
                            "a file has the unknown option " + Text.quoted(key),
                            "Its keys are file, " + String.join(", ", allowed));
                }
            }
        }
        try {
            if (name instanceof String text && !text.isBlank()) {
                return folder.resolve(text.replace('\\', '/'));
            }
        } catch (InvalidPathException invalid) {
            throw new Refusal(Text.quoted(String.valueOf(name)) + " cannot be the name of a file", "Correct it");
        }
        throw new Refusal("a file has no name", "Give one in quotes, or a table such as { file = \"a.csv\" }");
    }
}

package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Spelling;
import org.fairfeeder.formats.internal.TextFile;
import org.fairfeeder.formats.internal.table.Decimals;
import org.fairfeeder.model.Problem;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML file's values by dotted key. What is missing or of the wrong type is reported with its line. */
final class TomlKeys {
    private static final long MAX_BYTES = 1 << 20;
    private static final int MAX_NESTING = 16;

    private final Path file;
    private final Notices notices;
    private final TomlTable root;

    /**
     * Whether the file was read without a syntax error. After such an error, a key that seems absent may only have been
     * skipped by the parser.
     */
    private final boolean intact;

    /** The keys that already have a reported problem. No further findings about their values are reported. */
    private final Set<String> reported = new HashSet<>();

    /** The table that keys lead to inside a list of tables, counted from 0. It is -1 if keys do not enter lists. */
    private final int element;

    private TomlKeys(TomlKeys whole, int element) {
        file = whole.file;
        notices = whole.notices;
        root = whole.root;
        intact = whole.intact;
        this.element = element;
    }

    TomlKeys(Path file, Notices notices) {
        element = -1;
        this.file = file;
        this.notices = notices;
        String text = TextFile.read(file, MAX_BYTES, notices);
        TomlParseResult parsed = Toml.parse(
                text == null ? "" : text.replace('\u00A0', ' ').lines().collect(Collectors.joining("\n")),
                TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
        for (TomlParseError error : parsed.errors()) {
            notices.problem(
                    file,
                    error.position().line(),
                    "this is not valid TOML: " + error.getMessage(),
                    "Write key = value once each, with straight quotes round text and a point in decimals");
        }
        root = parsed;
        intact = text != null && !parsed.hasErrors() && !parsed.isEmpty();
        if (text != null && !parsed.hasErrors() && parsed.isEmpty()) {
            notices.problem(
                    file, 1, "the file has no settings", "Copy them from a case that 'fairfeeder example' writes");
        }
    }

    /** Reports every key that is neither a known key nor a table that contains known keys. */
    void allowOnly(List<String> known) {
        allowOnly(root, List.of(), known);
    }

    /**
     * Returns a view of each table in a list of tables, after checking its keys. In a view, {@code key.name} is a value
     * of that one table.
     */
    List<TomlKeys> tables(String key, List<String> known) {
        Object value = get(key);
        List<TomlKeys> views = new ArrayList<>();
        if (value instanceof TomlArray list && list.toList().stream().allMatch(TomlTable.class::isInstance)) {
            for (int i = 0; i < list.size(); i++) {
                views.add(new TomlKeys(this, i));
                views.get(i)
                        .allowOnly(
                                list.getTable(i),
                                path(key),
                                known.stream().map(name -> key + "." + name).toList());
            }
        } else if (value != null) {
            problem(
                    key,
                    key + " is not a list of tables",
                    "Write [[" + key + "]], with double brackets, above the keys of each");
        }
        return views;
    }

    private void allowOnly(TomlTable table, List<String> prefix, List<String> known) {
        for (String name : table.keySet()) {
            List<String> path = new ArrayList<>(prefix);
            path.add(name);
            String key = Toml.joinKeyPath(path);
            if (known.contains(key)) {
                continue;
            }
            boolean section = !under(key, known).isEmpty();
            if (section && table.get(List.of(name)) instanceof TomlTable inner) {
                allowOnly(inner, path, known);
            } else if (section) {
                reported.addAll(under(key, known));
                notices.problem(
                        file, line(path), key + " is not a table", "Write [" + key + "] on a line above its keys");
            } else {
                unknown(path, known);
            }
        }
    }

    private static List<String> under(String section, List<String> known) {
        List<String> inside = new ArrayList<>();
        for (String key : known) {
            if (key.startsWith(section + ".")) {
                inside.add(key);
            }
        }
        return inside;
    }

    private void unknown(List<String> path, List<String> known) {
        String name = path.get(path.size() - 1);
        String prefix = path.size() > 1 ? table(path) + "." : "";
        List<String> siblings = known.stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()).split("\\.", -1)[0])
                .distinct()
                .toList();
        Optional<String> misplaced = known.stream()
                .filter(key -> key.equals(name) || key.endsWith("." + name))
                .findFirst();
        Optional<String> misspelt = Spelling.meant(name, siblings);
        String remedy = "Remove it; the keys here are " + String.join(", ", siblings);
        if (misplaced.isPresent()) {
            reported.add(misplaced.get());
            int dot = misplaced.get().lastIndexOf('.');
            remedy = dot < 0
                    ? "Move it above the first table"
                    : "Move it under [" + misplaced.get().substring(0, dot) + "]";
        } else if (misspelt.isPresent()) {
            reported.add(prefix + misspelt.get());
            reported.addAll(under(misspelt.get(), known));
            remedy = "Change it to " + misspelt.get();
        }
        notices.problem(file, line(path), "unknown key " + Text.quoted(prefix + name), remedy);
    }

    /** A key's value as parsed, or null. */
    @Nullable
    Object get(String key) {
        Object value = root;
        for (String name : path(key)) {
            value = entered(value) instanceof TomlTable table ? table.get(List.of(name)) : null;
        }
        return value;
    }

    private @Nullable Object entered(@Nullable Object value) {
        return element >= 0 && value instanceof TomlArray list ? list.get(element) : value;
    }

    /** A key's value, or null after reporting that it is missing. */
    @Nullable
    Object require(String key, String example) {
        Object value = get(key);
        if (value == null && reported.add(key) && intact) {
            List<String> path = path(key);
            String heading = element < 0 ? table(path) : "[" + table(path) + "]";
            String where = path.size() > 1 ? " under [" + heading + "]" : " at the top";
            notices.problem(
                    file,
                    line(path),
                    key + " is missing",
                    "Add a line such as " + path.get(path.size() - 1) + " = " + example + where);
        }
        return value;
    }

    /** A number that must be there; NaN if it cannot be read. */
    double number(String key, String example) {
        Object value = require(key, example);
        return value == null ? Double.NaN : asNumber(key, value);
    }

    /** A number that may be left out. */
    double number(String key, double whenAbsent) {
        Object value = get(key);
        return value == null ? whenAbsent : asNumber(key, value);
    }

    double asNumber(String key, @Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        } else if (value instanceof String text && Double.isFinite(Decimals.plain(text.strip()))) {
            return Decimals.plain(text.strip());
        }
        problem(
                key,
                key + " holds " + describe(value) + " where a number belongs",
                "Give digits, with a point in decimals and no unit");
        return Double.NaN;
    }

    /** True or false, which may be left out. */
    boolean flag(String key, boolean whenAbsent) {
        Object value = get(key);
        if (value != null && !(value instanceof Boolean)) {
            problem(
                    key,
                    key + " holds " + describe(value) + " where true or false belongs",
                    "Give one of those, with no quotes");
        }
        return value instanceof Boolean given ? given : whenAbsent;
    }

    /** A name, which may be written as a whole number; empty if it cannot be read. */
    String name(String key, @Nullable Object value) {
        if (value instanceof Long || (value instanceof String text && !text.isBlank())) {
            return TextFile.composed(value.toString().strip());
        } else if (value != null) {
            problem(key, key + " holds " + describe(value) + " where a name belongs", "Give a name in quotes");
        }
        return "";
    }

    /** A list of numbers that must be there; null if it cannot be read. */
    @Nullable
    List<Double> numbers(String key, String example) {
        Object value = require(key, example);
        if (value instanceof TomlArray array) {
            List<Double> numbers = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                numbers.add(asNumber(key, array.get(i)));
            }
            return numbers;
        } else if (value != null) {
            problem(key, key + " holds " + describe(value) + " where a list belongs", "Give one such as " + example);
        }
        return null;
    }

    private static String describe(@Nullable Object value) {
        return value instanceof TomlTable
                ? "a table"
                : value instanceof TomlArray ? "a list" : Text.quoted(String.valueOf(value));
    }

    void problem(String key, String cause, String remedy) {
        reported.add(key);
        notices.problem(file, line(path(key)), cause, remedy);
    }

    /**
     * Runs code that reads a key's value. A {@link Refusal} from that code is reported as a problem on the key's line.
     */
    void guard(String key, Runnable reading) {
        try {
            reading.run();
        } catch (Refusal refusal) {
            problem(key, refusal.problem, refusal.remedy);
        }
    }

    void warning(String key, String cause, String remedy) {
        notices.warning(file, get(key) == null ? 0 : line(path(key)), cause, remedy);
    }

    /** Reports a finding about a key's value, unless the key has been reported. */
    void finding(Problem problem) {
        if (!reported.contains(problem.field())) {
            notices.problem(file, line(path(problem.field())), problem.cause(), problem.remedy());
        }
    }

    private static List<String> path(String key) {
        return List.of(key.split("\\.", -1));
    }

    private static String table(List<String> path) {
        return String.join(".", path.subList(0, path.size() - 1));
    }

    /** Returns the line of a key. For an absent key, returns the line of its table, or 1 if the table is absent too. */
    private long line(List<String> path) {
        long line = 1;
        Object at = root;
        for (String name : path) {
            if (element >= 0 && at instanceof TomlArray list) {
                line = list.inputPositionOf(element).line();
            }
            if (entered(at) instanceof TomlTable table) {
                TomlPosition position = table.inputPositionOf(List.of(name));
                line = position == null ? line : position.line();
                at = table.get(List.of(name));
            }
        }
        return line;
    }
}

package org.fairfeeder.formats.internal.meter;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.text.Text;

/** What each row measures and in which unit, where columns of the table say so. Each kind of row is worked out once. */
final class Kinds {
    private static final int MOST = 1000;

    /**
     * One kind of row.
     *
     * @param number counted from 0, in the order in which the kinds first appear
     * @param meaning what the row measures; empty if the column of readings decides that
     * @param unit the row's unit; empty if the column of readings decides that
     */
    record Kind(int number, Optional<Meaning> meaning, String unit) {}

    /** The rows that have a value in a column, which an option names as COLUMN=VALUE. */
    record Selection(int column, String value) {}

    private static final Optional<Kind> PLAIN = Optional.of(new Kind(0, Optional.empty(), ""));

    private final Columns columns;
    private final Map<String, Optional<Kind>> known = new HashMap<>();
    private final Map<Selection, Flow> selected = new LinkedHashMap<>();
    private final Set<Selection> found = new HashSet<>();
    private final Set<String> described = new LinkedHashSet<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private long firstUnknownLine;

    /**
     * The flow of a row whose channel does not name one. If {@code imposed} is set, this flow also overrides what the
     * channel names.
     */
    private Optional<Flow> usual = Optional.empty();

    private boolean imposed;

    Kinds(Columns columns) {
        this.columns = columns;
        Columns.READINGS.forEach((option, flow) -> columns.request.columns(option).stream()
                .flatMap(name -> selection(columns.header, name).stream())
                .forEach(selection -> {
                    columns.store.use(columns.request, option);
                    selected.put(selection, flow);
                }));
    }

    static Optional<Selection> selection(Header header, String name) {
        int at = name.indexOf('=');
        return at < 0 || header.indexOf(name) >= 0
                ? Optional.empty()
                : Optional.of(new Selection(
                                header.indexOf(name.substring(0, at)),
                                name.substring(at + 1).strip()))
                        .filter(each -> each.column >= 0);
    }

    static boolean isUnit(String cell) {
        Heading heading = new Heading(cell);
        return !heading.unit.isEmpty() && heading.words.isEmpty();
    }

    static boolean namesAFlow(String cell) {
        Heading heading = new Heading(cell);
        return heading.flow.isPresent() || !heading.code().isEmpty();
    }

    private Stream<Heading> sampled() {
        return columns.channels.stream()
                .flatMap(column -> columns.header.values(column).stream())
                .map(Heading::new);
    }

    /** Whether the first rows say what they measure, or the user has chosen among them. */
    boolean giveFlows() {
        return !selected.isEmpty() || sampled().anyMatch(cell -> namesAFlow(cell.text) || !cell.other.isEmpty());
    }

    boolean giveUnits() {
        return columns.unit >= 0 || sampled().anyMatch(cell -> !cell.unit.isEmpty());
    }

    /** Whether some rows of the whole table are demand, and others PV. It reads the table until it knows. */
    boolean goBothWays() {
        Set<Quantity> quantities = EnumSet.noneOf(Quantity.class);
        Set<String> seen = new HashSet<>();
        if (!columns.channels.isEmpty()) {
            columns.sheet.read(line -> {
                if (columns.header.isData(line) && seen.size() < MOST && seen.add(key(line))) {
                    flow(cells(line))
                            .filter(flow -> flow != Flow.REACTIVE)
                            .ifPresent(flow -> quantities.add(flow.quantity));
                }
                return quantities.size() < 2;
            });
        }
        return quantities.size() > 1;
    }

    /**
     * Sets the flow of rows whose channel does not name one. If {@code whateverTheySay} is true, this flow also
     * overrides what a channel names, except for reactive power.
     */
    void assume(Optional<Flow> flow, boolean whateverTheySay) {
        usual = flow;
        imposed = whateverTheySay;
    }

    private String key(Sheet.Line line) {
        if (columns.unit < 0 && columns.channels.size() == 1) {
            return line.cell(columns.channels.get(0));
        }
        StringBuilder key = new StringBuilder(line.cell(columns.unit));
        columns.channels.forEach(column -> key.append('\n').append(line.cell(column)));
        return key.toString();
    }

    private List<Heading> cells(Sheet.Line line) {
        return columns.channels.stream()
                .map(column -> new Heading(line.cell(column)))
                .toList();
    }

    /** Returns the kind of a row, or empty if the row is to be skipped. */
    Optional<Kind> of(Sheet.Line line) {
        if (columns.channels.isEmpty() && columns.unit < 0) {
            return PLAIN;
        }
        String key = key(line);
        Optional<Kind> kind = known.get(key);
        if (kind == null) {
            if (known.size() >= MOST) {
                throw columns.store.tooMuch(MOST + " kinds of channel and unit in one table");
            }
            kind = workOut(line);
            known.put(key, kind);
        }
        return kind;
    }

    private Optional<Kind> workOut(Sheet.Line line) {
        List<Heading> cells = cells(line);
        String name = cells.stream()
                .map(cell -> cell.text)
                .collect(Collectors.joining(" "))
                .strip();
        String written = line.cell(columns.unit);
        String unit = Stream.concat(Stream.of(new Heading(written)), cells.stream())
                .map(cell -> cell.unit)
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse("");
        Optional<Meaning> meaning;
        if (!written.isEmpty() && !isUnit(written)) {
            skipped.add((name + " " + written).strip());
            return Optional.empty();
        } else if (!selected.isEmpty()) {
            Optional<Selection> match = selected.keySet().stream()
                    .filter(each -> line.cell(each.column).equalsIgnoreCase(each.value))
                    .findFirst();
            if (match.isEmpty()) {
                return Optional.empty();
            }
            found.add(match.get());
            meaning = Optional.of(chosen(match.get(), cells));
        } else if (cells.stream().anyMatch(cell -> isOther(cell) || cell.code().matches("[QK]."))
                || (cells.isEmpty() && unit.toLowerCase(Locale.ROOT).contains("var"))) {
            skipped.add((name + " " + written).strip());
            return Optional.empty();
        } else if (cells.isEmpty()) {
            meaning = Optional.empty();
        } else {
            Optional<Flow> said =
                    unit.toLowerCase(Locale.ROOT).contains("var") ? Optional.of(Flow.REACTIVE) : flow(cells);
            meaning = (imposed && !said.equals(Optional.of(Flow.REACTIVE)) ? usual : said.or(() -> usual))
                    .map(flow -> meaning(cells, flow));
            if (meaning.isEmpty()) {
                firstUnknownLine = unknown.isEmpty() ? line.number() : firstUnknownLine;
                unknown.add(name);
                return Optional.empty();
            }
        }
        meaning.ifPresent(each -> described.add(Text.quoted(name) + " is " + each.flow().words));
        return Optional.of(new Kind(known.size(), meaning, unit));
    }

    /**
     * Whether a cell says that its row is not a home's demand or PV. A label, such as the quality of a reading, does
     * not say so. Nor does the name of the appliance on a controlled load.
     */
    private static boolean isOther(Heading cell) {
        return !cell.other.isEmpty()
                && !cell.other.equals("a label")
                && !cell.words.matches(".*(controlled|hot water).*")
                && cell.code().isEmpty();
    }

    /**
     * Returns the flow that a row's cells name. A channel code is the strongest evidence. Otherwise any other flow,
     * such as export, takes priority over a word for demand, such as "usage".
     */
    private static Optional<Flow> flow(List<Heading> cells) {
        return cells.stream()
                .flatMap(cell -> cell.flowOfCode().stream())
                .findFirst()
                .or(() -> cells.stream()
                        .flatMap(cell -> cell.flow.stream())
                        .max(Comparator.comparing(flow -> flow.quantity != Quantity.DEMAND)));
    }

    private static Meaning meaning(List<Heading> cells, Flow flow) {
        Meaning named =
                new Heading(cells.stream().map(cell -> cell.text).collect(Collectors.joining(" "))).meaning(flow, true);
        String code = cells.stream()
                .map(Heading::code)
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse(named.channel());
        return new Meaning(flow, named.sign(), code, named.register(), named.folded());
    }

    /**
     * Returns the meaning of rows that the user selected. Each selection is treated as a register. Registers add up,
     * and one may be absent while another has readings.
     */
    private Meaning chosen(Selection selection, List<Heading> cells) {
        Flow flow = Objects.requireNonNull(selected.get(selection));
        return new Meaning(
                flow,
                1,
                flow.quantity.label,
                selection.value,
                cells.get(0).meaning(flow, false).folded());
    }

    /** Reports the rows that were not read, and returns text that describes the rows that were read. */
    String finish(boolean anyRead) {
        Store store = columns.store;
        selected.keySet().stream()
                .filter(each -> !found.contains(each))
                .findFirst()
                .ifPresent(absent -> {
                    throw new Proposal(columns)
                            .refusal(
                                    "no row has " + Text.quoted(absent.value) + " in column "
                                            + Text.quoted(columns.header.label(absent.column)),
                                    "Give one that some have, such as "
                                            + Roll.list(columns.header.values(absent.column), 5));
                });
        if (!unknown.isEmpty()) {
            store.row(new Place(columns.sheet.file, firstUnknownLine), () -> {
                throw choosing(new Proposal(columns), columns.header, columns.channels.get(0))
                        .refusal(
                                "the category " + Roll.list(List.copyOf(unknown), 5) + " is neither demand nor PV",
                                "Say which rows are which, or write demand, pv, or a channel such as E1 or B1");
            });
        } else if (!skipped.isEmpty() && !anyRead) {
            throw new Proposal(columns)
                    .refusal(
                            "the rows are of " + Roll.list(List.copyOf(skipped), 5)
                                    + ", which is not electric power or energy",
                            "Give the file of the electricity meter");
        } else if (!skipped.isEmpty()) {
            store.notices.warning(columns.place()
                    .notice(
                            "the rows of " + Roll.list(List.copyOf(skipped), 5)
                                    + " are not a home's demand or PV, and are not used",
                            "Nothing need be done if that is right"));
        }
        return described.isEmpty()
                ? ""
                : ". Of the rows, "
                        + described.stream().limit(Proposal.MOST_COLUMNS).collect(Collectors.joining("; "));
    }

    /** Adds the options that choose rows by their value in a column. */
    static Proposal choosing(Proposal proposal, Header header, int column) {
        String choice = header.label(column) + "=VALUE";
        return proposal.without("quantity")
                .without("duplicates")
                .instead("demand_columns", choice)
                .instead("pv_columns", choice);
    }
}

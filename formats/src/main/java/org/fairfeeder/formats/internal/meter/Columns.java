package org.fairfeeder.formats.internal.meter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.text.Text;

/**
 * The first half of a table's mapping: which columns give the time, the home, the unit and the channel. It also keeps
 * what every column was taken to be, to show to the user.
 */
final class Columns {
    /** The options that name columns of readings, each with the flow that it assigns to those columns. */
    static final Map<String, Flow> READINGS =
            new TreeMap<>(Map.of("demand_columns", Flow.DEMAND, "pv_columns", Flow.PV, "net_columns", Flow.NET));

    private static final Pattern UNIT = Pattern.compile(
            "units?|uom|(?:units? of|reading|energy) (?:measure|measurement|units?)|measure|eenheid|einheit|unité|enhed|enhet");
    private static final Pattern OTHER_UNIT =
            Pattern.compile("(?i)m[3³]|therms?|[cm]cf|ft[3³]|l|lit(?:re|er)s?|gal(?:lons?)?|[mg]j|k?vah?|v|a|%|°?c");
    private static final Pattern CHANNEL = Pattern.compile(
            "(?!.*(?:customer|home|site|device|building|meter type))(?:(?:.* )?(?:category|channel|type|register|direction|suffix|stream|flow|description)(?: .*)?"
                    + "|quantity|variable|con gen|measurement|metric|commodity|fuel|service)");

    final Sheet sheet;
    final Header header;
    final Request request;
    final Store store;
    final TimeColumns time;
    final HomeColumn home;

    /** The column that gives each row's unit, or −1. */
    final int unit;

    /** The columns that may say what each row measures. */
    final List<Integer> channels;

    /** What each column was taken to be; empty text while nothing has claimed it. */
    private final String[] roles;

    private final BitSet read = new BitSet();

    /**
     * Finds the roles of the columns. If the layout already fixes the columns of readings, {@code readings} lists them.
     */
    Columns(Sheet sheet, Header header, Request request, Store store, int... readings) {
        this.sheet = sheet;
        this.header = header;
        this.request = request;
        this.store = store;
        roles = new String[header.headings.size()];
        Arrays.fill(roles, "");
        Arrays.stream(readings).forEach(column -> takeAsReadings(column, "readings"));
        time = new TimeColumns(
                header.headings, header.sample, given("time_column").orElse(-1));
        Set<Integer> chosen = Stream.concat(
                        READINGS.keySet().stream().flatMap(option -> request.columns(option).stream()),
                        request.columns("home_column").stream())
                .map(header::indexOf)
                .collect(Collectors.toSet());
        IntStream.range(0, roles.length)
                .filter(i -> isFree(i) && !chosen.contains(i) && time.isTime(i))
                .forEach(i -> take(
                        i,
                        i == time.date ? "the time" : i == time.clock ? "the time of day" : "not used: another time"));
        home = request.isForValues()
                ? HomeColumn.NONE
                : given("home_column")
                        .map(i -> new HomeColumn(i, true))
                        .orElseGet(() -> HomeColumn.find(header, i -> isFree(i) && !chosen.contains(i)));
        take(home.index(), "the home");
        unit = free().filter(i -> !request.isForValues() && !chosen.contains(i) && holdsUnits(i))
                .findFirst()
                .orElse(-1);
        take(unit, "the unit");
        channels = request.isForValues() ? List.of() : channelColumns(chosen);
        channels.forEach(i -> take(i, "the channel"));
    }

    /** The column that an option names, if it was given. */
    private Optional<Integer> given(String option) {
        return request.columns(option).stream().findFirst().map(name -> require(option, name));
    }

    /** Returns the index of the column that an option names. Throws a {@link Refusal} if there is no such column. */
    int require(String option, String name) {
        store.use(request, option);
        int column = header.indexOf(name);
        if (column < 0) {
            throw new Proposal(this)
                    .instead(option, Proposal.COLUMN)
                    .refusal(
                            "there is no column " + Text.quoted(name),
                            "Name one by its heading, or by its number from 1");
        }
        return column;
    }

    static boolean isOtherUnit(String cell) {
        return OTHER_UNIT.matcher(cell).matches();
    }

    private boolean holdsUnits(int column) {
        List<String> values = header.values(column);
        boolean named = UNIT.matcher(header.headings.get(column).words).matches();
        return !values.isEmpty()
                && values.stream()
                        .allMatch(cell -> Kinds.isUnit(cell) || (named && cell.length() > 1 && isOtherUnit(cell)));
    }

    /**
     * Returns the columns that may say what each row measures. If the headings or the options already name several
     * columns of readings, only the columns that the user selected rows by are returned.
     */
    private List<Integer> channelColumns(Set<Integer> chosen) {
        List<Integer> selected = READINGS.keySet().stream()
                .flatMap(option -> request.columns(option).stream())
                .flatMap(name -> Kinds.selection(header, name).stream())
                .map(Kinds.Selection::column)
                .distinct()
                .toList();
        long named = free().filter(i -> header.headings.get(i).flow.isPresent()
                        && header.headings.get(i).other.isEmpty()
                        && header.hasNumbers(i))
                .count();
        if (!selected.isEmpty() || named > 1 || request.count(READINGS.keySet()) > 1) {
            return selected;
        }
        return free().filter(i -> !chosen.contains(i) && !header.isBlank(i))
                .filter(i -> CHANNEL.matcher(header.headings.get(i).words).matches()
                        ? !header.hasNumbers(i) || isOnlyChannel(i)
                        : named == 0
                                && (header.values(i).stream().allMatch(Kinds::namesAFlow)
                                        || HomeColumn.holdsChannels(header, i)))
                .boxed()
                .toList();
    }

    /**
     * Whether a column of numbers identifies channels. Under a heading such as "quantity", a number is a reading
     * instead.
     */
    private boolean isOnlyChannel(int column) {
        return header.headings.get(column).key.matches("category|channel|type|register")
                && header.numbers(column).allMatch(value -> value % 1 == 0);
    }

    /** The columns that nothing has claimed. */
    IntStream free() {
        return IntStream.range(0, roles.length).filter(this::isFree);
    }

    boolean isFree(int column) {
        return roles[column].isEmpty();
    }

    /** Records what a column is, unless it is −1. */
    void take(int column, String role) {
        if (column >= 0) {
            roles[column] = role;
            read.clear(column);
        }
    }

    void takeAsReadings(int column, String role) {
        take(column, role);
        read.set(column);
    }

    boolean holdsReadings(int column) {
        return read.get(column);
    }

    String role(int column) {
        return isFree(column) ? "not known" : roles[column];
    }

    /** Whether the times are their intervals' ends: as the user says, or else as the file does. */
    boolean stampsEnd() {
        String given = request.get("stamps");
        return given.isEmpty() ? time.ends : given.equals("end");
    }

    /** Returns an empty run for readings from this table. Within one table, a repeated time is an error. */
    Run newRun(int capacity) {
        Run run = new Run(sheet.file, capacity);
        run.table = Optional.of(this);
        return run;
    }

    Place place() {
        return new Place(sheet.file, header.number());
    }

    /** The name of the file, or of the part of one that this is, without its ending. */
    String stem() {
        return Layouts.stem(sheet);
    }

    /** Warns of the columns that nothing claimed. */
    void warnOfIgnored() {
        List<String> ignored = free().mapToObj(header::label).toList();
        if (!ignored.isEmpty() && request.count(READINGS.keySet()) == 0) {
            store.notices.warning(place().notice(
                            (ignored.size() == 1
                                            ? "column " + Roll.list(ignored, 1) + " is"
                                            : "columns " + Roll.list(ignored, 8) + " are")
                                    + " ignored",
                            "To have one read, name it for demand or PV, with its unit"));
        }
        free().forEach(column -> take(column, "not used"));
    }

    /** Whether every column has the name that the manual gives it, and was taken as that. */
    boolean areOurOwn() {
        return request.count(READINGS.keySet()) == 0
                && IntStream.range(0, roles.length)
                        .allMatch(
                                i -> !roles[i].startsWith("not used")
                                        && (header.headings.get(i).ours
                                                || header.label(i)
                                                        .matches(
                                                                "time|home|demand_kw|pv_kw|demand_kvar|price|voltage_v|supply|phase|angle_deg")));
    }

    /** What each column was taken to be, in one sentence. */
    String inWords() {
        int shown = Math.min(roles.length, Proposal.MOST_COLUMNS);
        return IntStream.range(0, shown)
                        .mapToObj(i -> Text.quoted(header.label(i)) + " is " + role(i))
                        .collect(Collectors.joining("; "))
                + (shown < roles.length ? "; and " + (roles.length - shown) + " more columns" : "");
    }
}

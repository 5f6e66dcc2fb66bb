package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.text.Text;

/**
 * The second half of a table's mapping: which columns hold readings, what they measure, and in which unit. The user's
 * options take priority over what the table says. If anything is still unknown, the table is refused with a
 * {@link Proposal}.
 */
final class Measures {
    private static final int MOST_OF_ONE_HOME = 8;
    private static final String UNITS = "W, kW, MW, Wh, kWh or MWh";

    final List<Measure> all = new ArrayList<>();

    /** Whether the user said what the readings are. */
    boolean flowGiven;

    /** Whether only the file's name said what the readings are. */
    boolean flowFromName;

    private final Columns columns;
    private final Kinds kinds;
    final Request request;
    private final Store store;
    private final Proposal proposal;
    private final List<String> causes = new ArrayList<>();
    private final List<String> remedies = new ArrayList<>();
    private boolean explicit;

    private Measures(Columns columns, Kinds kinds) {
        this.columns = columns;
        this.kinds = kinds;
        request = columns.request;
        store = columns.store;
        proposal = new Proposal(columns);
    }

    /** For a table with a row for each time. */
    static Measures of(Columns columns, Kinds kinds) {
        Measures measures = new Measures(columns, kinds);
        if (columns.time.date < 0) {
            throw measures.proposal
                    .with("time_column", Proposal.COLUMN)
                    .refusal("column time is missing", "Say which column has the dates and times");
        } else if (columns.request.isForValues()) {
            measures.all.addAll(columns.request
                    .source
                    .map(source -> source.find(columns))
                    .orElseGet(() -> List.of(PriceColumn.find(columns))));
            return measures;
        }
        measures.takeGiven();
        if (!measures.explicit) {
            measures.takeFound();
        }
        measures.complete();
        measures.all.forEach(measure -> columns.takeAsReadings(measure.column, measures.role(measure)));
        measures.requireClear();
        measures.requireOwnColumns();
        columns.warnOfIgnored();
        return measures;
    }

    /** For a table with a row for each day, whose columns of readings are all alike. */
    static Measures ofDays(Columns columns, Kinds kinds, int column, String usualUnit) {
        Measures measures = new Measures(columns, kinds);
        Measure measure = new Measure(column, new Heading(""));
        measure.meter = columns.stem();
        measure.unit = columns.request.has("unit") ? "" : usualUnit;
        measures.all.add(measure);
        measures.complete();
        measures.requireClear();
        return measures;
    }

    private void takeGiven() {
        Columns.READINGS.forEach((option, flow) -> request.columns(option).stream()
                .filter(name -> Kinds.selection(columns.header, name).isEmpty())
                .forEach(name -> add(columns.require(option, name), flow)));
        explicit = !all.isEmpty();
        flowGiven = explicit;
        boolean shared = all.stream()
                .allMatch(measure -> measure.heading.flow.isPresent()
                        && measure.heading.hasName()
                        && measure.heading.rest.equals(all.get(0).heading.rest));
        all.forEach(measure -> measure.meter = shared ? measure.heading.rest : columns.stem());
        if (explicit) {
            columns.free()
                    .filter(column -> all.stream().noneMatch(measure -> measure.column == column))
                    .forEach(column -> columns.take(column, "not used"));
        }
    }

    /**
     * Adds a column that the user named. Such columns add up. If they are registers, or never have readings in the same
     * row, one may be blank while another has a reading.
     */
    private void add(int column, Flow flow) {
        String label = columns.header.label(column);
        if (all.stream().anyMatch(measure -> measure.column == column) || !columns.isFree(column)) {
            throw proposal.refusal("column " + Text.quoted(label) + " is given two meanings", "Name each column once");
        }
        Measure measure = new Measure(column, columns.header.headings.get(column));
        Meaning meaning = measure.heading.meaning(flow, true);
        measure.flow = Optional.of(flow);
        List<Measure> twins = all.stream()
                .filter(other -> other.meaning.equals(Optional.of(meaning)))
                .toList();
        boolean inTurn = columns.header.sample.stream()
                .allMatch(row -> Store.isBlank(row.cell(column))
                        || twins.stream().allMatch(twin -> Store.isBlank(row.cell(twin.column))));
        measure.meaning =
                Optional.of(twins.isEmpty() ? meaning : inTurn ? meaning.asRegister(label) : meaning.apart(label));
        all.add(measure);
    }

    private void takeFound() {
        Candidates candidates = new Candidates(columns);
        all.addAll(candidates.chosen);
        if (all.isEmpty() && request.complete) {
            throw missing(Quantity.DEMAND.label);
        }
        Optional<String> doubt =
                all.isEmpty() ? Optional.of("no column is clearly a home's demand or PV") : candidates.doubt;
        if (doubt.isPresent()) {
            causes.add(doubt.get());
            remedies.add("name the columns to read");
            proposal.without("quantity");
            proposeColumns(Quantity.DEMAND, "demand_columns");
            proposeColumns(Quantity.PV, "pv_columns");
        }
    }

    /** Proposes an option for the column of a quantity. The column is filled in only if it is the sole candidate. */
    private void proposeColumns(Quantity quantity, String option) {
        List<Measure> sure = all.stream()
                .filter(measure -> measure.heading
                        .flow
                        .filter(flow -> flow.quantity == quantity)
                        .isPresent())
                .toList();
        if (sure.size() == 1 && !sure.get(0).heading.hasName()) {
            proposal.withColumn(option, sure.get(0).column);
        } else {
            proposal.with(option, Proposal.COLUMN);
        }
    }

    private void complete() {
        if (causes.isEmpty()) {
            completeFlows();
        }
        completeUnits();
    }

    private void completeFlows() {
        List<Measure> readings =
                all.stream().filter(measure -> !measure.is(Flow.REACTIVE)).toList();
        List<Measure> open =
                readings.stream().filter(measure -> measure.flow.isEmpty()).toList();
        Optional<Flow> given = explicit
                ? Optional.empty()
                : Optional.of(request.get("quantity"))
                        .filter(word -> !word.isEmpty())
                        .map(Flow::named);
        boolean byRow = readings.size() == 1 && kinds.giveFlows();
        boolean oneKind = readings.stream()
                        .flatMap(measure -> measure.flow.stream())
                        .map(flow -> flow.quantity)
                        .distinct()
                        .count()
                <= 1;
        boolean imposed =
                (explicit || (given.isPresent() && request.alone && oneKind)) && !(byRow && kinds.goBothWays());
        if (given.isPresent() && (imposed || (!open.isEmpty() && !byRow))) {
            store.use(request, "quantity");
            flowGiven = true;
            (open.isEmpty() ? readings : open).forEach(measure -> settle(measure, given.get()));
        } else if (!open.isEmpty() && !byRow) {
            Optional<Flow> named = flowInName();
            flowFromName = named.isPresent();
            named.ifPresentOrElse(flow -> open.forEach(measure -> settle(measure, flow)), this::askForFlow);
        } else if (given.isPresent()) {
            store.decline(request, "quantity", "the table says what each of its readings is");
        }
        if (readings.size() == 1) {
            kinds.assume(readings.get(0).flow, imposed);
        }
    }

    private static void settle(Measure measure, Flow flow) {
        measure.flow = Optional.of(flow);
        measure.meaning = Optional.of(Precedence.meaning(measure, flow));
    }

    private void askForFlow() {
        causes.add("neither the header nor the file's name says whether the readings are demand or PV");
        if (mayBeOneHome()) {
            remedies.add("name the columns if they are one home's, or give " + request.give("quantity", "QUANTITY")
                    + " if each is a home");
            proposal.with("demand_columns", Proposal.COLUMN).with("pv_columns", Proposal.COLUMN);
        } else if (columns.channels.isEmpty()
                || columns.header.values(columns.channels.get(0)).size() == 1) {
            remedies.add("give " + request.give("quantity", "QUANTITY") + ", which is demand, pv or net");
            proposal.with("quantity", "QUANTITY");
        } else {
            remedies.add("say which rows are which");
            Kinds.choosing(proposal, columns.header, columns.channels.get(0));
        }
    }

    /**
     * Whether the columns may all belong to one home. A few headings without digits may be words for demand and PV in
     * another language, and not names of homes.
     */
    boolean mayBeOneHome() {
        return all.size() > 1
                && all.size() <= MOST_OF_ONE_HOME
                && request.wanted.test("")
                && all.stream()
                        .allMatch(
                                measure -> measure.heading.flow.isEmpty() && measure.heading.words.matches("\\D{3,}"));
    }

    /** Returns the flow that the sheet's name suggests, or else the flow that the file's name suggests. */
    Optional<Flow> flowInName() {
        String name = String.valueOf(columns.sheet.file.getFileName());
        return Stream.of(name.replaceFirst(".*!", ""), name)
                .map(Heading::new)
                .filter(heading -> heading.flow.isPresent())
                .findFirst()
                .filter(heading -> !heading.other.equals("gas or water"))
                .flatMap(heading -> heading.flow)
                .filter(flow -> flow != Flow.REACTIVE);
    }

    private void completeUnits() {
        String given = request.get("unit");
        List<String> lacking = new ArrayList<>();
        for (Measure measure : List.copyOf(all)) {
            String label = columns.header.label(measure.column);
            String below = columns.header
                    .unitsRow
                    .map(line -> new Heading(line.cell(measure.column)).unit)
                    .orElse("");
            String own = Stream.of(measure.heading.unit, columns.header.unitAbove(), measure.unit)
                    .filter(unit -> !unit.isEmpty())
                    .findFirst()
                    .orElse("");
            if (explicit
                    && !given.isEmpty()
                    && all.stream().allMatch(each -> !each.heading.unit.isEmpty() || kinds.giveUnits())) {
                impose(measure, given, own);
            } else if (!below.isEmpty() && !below.equalsIgnoreCase(own)) {
                throw Table.unitsDiffer(label, below);
            } else if (!own.isEmpty()) {
                measure.unit = own;
                store.confirmUnit(request, own);
            } else if (kinds.giveUnits()) {
                measure.unit = "";
            } else if (!given.isEmpty()) {
                measure.unit = given;
                store.use(request, "unit");
            } else if (measure.is(Flow.REACTIVE) && all.stream().anyMatch(other -> !other.heading.unit.isEmpty())) {
                all.remove(measure);
                columns.take(measure.column, "not used: reactive power with no unit");
            } else {
                lacking.add(label);
            }
        }
        if (!lacking.isEmpty()) {
            causes.add("the header gives no unit for column " + Roll.list(lacking, 1));
            remedies.add("give " + request.give("unit", "UNIT") + ", which is " + UNITS);
            proposal.with("unit", "UNIT");
        }
    }

    /** Applies the user's unit. When the user names both the column and its unit, that unit overrides the file's. */
    private void impose(Measure measure, String given, String own) {
        store.use(request, "unit");
        measure.unit = given;
        measure.unitImposed = true;
        if (!own.isEmpty()) {
            warnIfOverruled(measure, own);
        }
    }

    private void warnIfOverruled(Measure measure, String own) {
        if (!own.equalsIgnoreCase(measure.unit)) {
            store.notices.warning(columns.place()
                    .notice(
                            "the file gives " + Quantity.spelt(own) + " for column "
                                    + Text.quoted(columns.header.label(measure.column)) + ", but it is read in "
                                    + Quantity.spelt(measure.unit) + " as you asked",
                            "Leave the unit out unless the file is wrong"));
        }
    }

    /** The unit of a column in one kind of row. */
    String unit(Measure measure, Kinds.Kind kind) {
        if (kind.unit().isEmpty() && measure.unit.isEmpty()) {
            String given = request.get("unit");
            if (given.isEmpty()) {
                throw new Refusal("the row gives no unit, though others do", "Add it");
            }
            store.use(request, "unit");
            return given;
        } else if (kind.unit().isEmpty()) {
            return measure.unit;
        } else if (measure.unitImposed) {
            warnIfOverruled(measure, kind.unit());
            return measure.unit;
        } else if (!measure.unit.isEmpty() && !measure.unit.equalsIgnoreCase(kind.unit())) {
            throw new Refusal(
                    "the row gives " + Quantity.spelt(kind.unit()) + ", and the header " + Quantity.spelt(measure.unit),
                    "Correct one of them");
        }
        store.confirmUnit(request, kind.unit());
        return kind.unit();
    }

    private String role(Measure measure) {
        return (kinds.giveFlows() && all.size() == 1
                        ? "the reading"
                        : measure.flow.map(flow -> flow.words).orElse("readings of a kind not known"))
                + (measure.named ? " of " + Text.quoted(measure.meter) : "")
                + (measure.unit.isEmpty()
                        ? kinds.giveUnits() ? "" : ", in a unit not known"
                        : ", in " + Quantity.spelt(measure.unit));
    }

    private void requireClear() {
        if (!causes.isEmpty()) {
            String remedy = String.join("; and ", remedies);
            throw proposal.refusal(
                    String.join("; and ", causes), Character.toUpperCase(remedy.charAt(0)) + remedy.substring(1));
        }
    }

    /** Refuses a case's own {@code profiles.csv} if it lacks the column of homes, demand or PV. */
    private void requireOwnColumns() {
        if (!request.complete || explicit) {
            return;
        }
        Set<Quantity> found = all.stream()
                .flatMap(measure -> measure.meaning.stream())
                .map(Meaning::quantity)
                .collect(Collectors.toSet());
        boolean partial = !kinds.giveFlows()
                && !found.contains(Quantity.NET)
                && !found.containsAll(List.of(Quantity.DEMAND, Quantity.PV));
        if (partial && columns.home.index() >= 0) {
            throw missing((found.contains(Quantity.DEMAND) ? Quantity.PV : Quantity.DEMAND).label);
        } else if (columns.home.index() < 0 && all.stream().allMatch(measure -> measure.heading.isPlain())) {
            throw missing("home");
        }
    }

    private static Refusal missing(String column) {
        return new Refusal(
                "column " + column + " is missing",
                "Name each column of readings for what it measures, with its unit; the usual header is time,home,demand_kw,pv_kw");
    }
}

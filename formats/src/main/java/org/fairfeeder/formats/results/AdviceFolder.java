package org.fairfeeder.formats.results;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.Case;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.Figures;
import org.fairfeeder.planning.Remedy;
import org.fairfeeder.result.Totals;
import org.fairfeeder.text.Text;

/** Writes advice: the table of remedies, and a case folder for each. As with any result, the folder appears whole or not at all. */
public final class AdviceFolder {
    /** The name of the table of remedies. */
    public static final String REMEDIES = "remedies.csv";

    /** The name of the case folder that holds the test of high demand. */
    public static final String HIGH_DEMAND = "high-demand";

    private static final String FIGURES = "remedy,setting,status,curtailed_kwh,cost,min_voltage_v,max_voltage_v";

    private static final String GAINS =
            "saved_kwh,bills_saved,worst_off_home,worst_off_share,low_voltage_margin_v,high_demand_test,high_demand_min_voltage_v,today_status,today_curtailed_kwh,today_low_voltage_margin_v,max_loss_met";

    private static final Pattern CASE_FOLDER =
            Pattern.compile("[0-9]{2}-(none|(tap|phases|curve|battery|\\+)+)|" + HIGH_DEMAND);
    private static final int DECIMALS = ResultTables.FIGURE;

    private AdviceFolder() {}

    /** The name of a remedy's case folder, such as {@code 01-tap}. It starts with the remedy's rank. */
    public static String caseOf(Advice advice, Remedy remedy) {
        int rank = advice.remedies().stream().map(Remedy::changes).toList().indexOf(remedy.changes()) + 1;
        return (rank < 10 ? "0" : "") + rank + "-" + remedy.label();
    }

    /** Whether a case, given as its folder or its settings file, has the name of one that advice writes. */
    public static boolean isCase(Path given) {
        Path whole = given.toAbsolutePath().normalize();
        return CASE_FOLDER
                .matcher(String.valueOf((Files.isDirectory(whole) ? whole : whole.resolveSibling("")).getFileName()))
                .matches();
    }

    /** Checks that {@link #write} may write to the folder. Call this first, so that no search is wasted. */
    public static void check(Path folder, List<Extra<Advice>> extras) throws BadInputException {
        Extra.check(
                folder,
                Stream.concat(Stream.of(Path.of(REMEDIES)), earlierCases(folder))
                        .toList(),
                extras);
    }

    /** The files that the case folders of earlier advice may hold. */
    private static Stream<Path> earlierCases(Path folder) {
        return Stream.ofNullable(folder.toFile().list())
                .flatMap(Arrays::stream)
                .filter(CASE_FOLDER.asMatchPredicate())
                .sorted()
                .flatMap(name -> CaseFolder.FILES.stream().map(file -> Path.of(name, file)));
    }

    /** Writes {@value #REMEDIES} and the case folders. The case folders of earlier advice are removed. */
    public static void write(Advice advice, Path folder, List<Extra<Advice>> extras) throws BadInputException {
        check(folder, extras);
        OutputFolder output = new OutputFolder(folder, true);
        earlierCases(folder).forEach(output::withdraw);
        output.add(Path.of(REMEDIES), out -> table(advice, out));
        for (Remedy remedy : advice.remedies()) {
            add(output, caseOf(advice, remedy), remedy.input(), "Written by FairFeeder's advice.\n" + changes(remedy));
        }
        advice.highDemandDay()
                .ifPresent(day -> add(
                        output,
                        HIGH_DEMAND,
                        day,
                        "A made-up day with more demand and no PV. It is not measured data.\n"
                                + changes(advice.best())));
        Extra.commit(output, advice, extras);
    }

    private static String changes(Remedy remedy) {
        return remedy.changes().isEmpty()
                ? "The feeder is as it was."
                : remedy.changes().stream()
                        .map(change -> "Changed: " + Text.printable(change.setting()))
                        .collect(Collectors.joining("\n"));
    }

    private static void add(OutputFolder output, String subfolder, Case written, String comment) {
        CaseFolder.files(written, comment).forEach((name, text) -> output.add(Path.of(subfolder, name), text::writeTo));
    }

    private static void table(Advice advice, Writer out) {
        TableWriter table = new TableWriter(out, FIGURES + ",case," + GAINS);
        for (Remedy remedy : advice.remedies()) {
            figures(table, remedy);
            table.word(caseOf(advice, remedy));
            gains(table, advice, remedy);
            table.endRow();
        }
    }

    private static void figures(TableWriter table, Remedy remedy) {
        Totals totals = remedy.figures().totals();
        table.word(remedy.label())
                .name(remedy.setting())
                .word(remedy.figures().status().label())
                .number(totals.curtailedKwh(), DECIMALS)
                .number(totals.cost(), DECIMALS)
                .number(totals.minVoltageV(), DECIMALS)
                .number(totals.maxVoltageV(), DECIMALS);
    }

    private static void gains(TableWriter table, Advice advice, Remedy remedy) {
        Figures figures = remedy.figures();
        table.number(advice.savedKwh(remedy), DECIMALS)
                .number(advice.billsSaved(remedy), DECIMALS)
                .name(figures.worstHome().orElse(""))
                .number(figures.worstShare(), DECIMALS)
                .number(figures.lowMarginV(), DECIMALS)
                .word(remedy.highDemandVerdict())
                .number(
                        remedy.highDemand().stream()
                                .mapToDouble(test -> test.totals().minVoltageV())
                                .findFirst(),
                        DECIMALS)
                .word(remedy.today().map(today -> today.status().label()).orElse(""))
                .number(
                        remedy.today().stream()
                                .mapToDouble(today -> today.totals().curtailedKwh())
                                .findFirst(),
                        DECIMALS)
                .number(remedy.todayLowMarginV(), DECIMALS)
                .word(advice.scenario().maxLoss().isEmpty() ? "" : String.valueOf(!figures.missesCap()));
    }
}

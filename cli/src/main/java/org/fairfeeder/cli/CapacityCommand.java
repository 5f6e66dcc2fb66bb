package org.fairfeeder.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.CapacityFolder;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Capacity;
import org.fairfeeder.planning.CapacityTerms;
import org.fairfeeder.planning.Threshold;
import org.fairfeeder.report.Report;
import org.fairfeeder.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Finds how much PV a feeder can take. */
@Command(
        name = "capacity",
        description = "Find how much more PV a feeder can take, with coordination and without.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "It writes DIR/report.html, DIR/capacity.csv and DIR/thresholds.csv.",
            "",
            "Example:",
            "  fairfeeder capacity my-street --out capacity --pv-kw 8 --battery-share 30%%"
        })
final class CapacityCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = "--shares",
            paramLabel = "N|LIST",
            order = 6,
            description =
                    "The shares of homes with PV to try: a number of even steps, or a list such as 20%%,50%%,80%% (default: ${DEFAULT-VALUE}).")
    String shares = String.valueOf(CapacityTerms.USUAL.shares().size());

    @Option(
            names = "--draws",
            paramLabel = "N",
            order = 7,
            description = "The number of random placements at each share (default: ${DEFAULT-VALUE}).")
    int draws = CapacityTerms.USUAL.draws();

    @Option(
            names = "--tolerable-loss",
            paramLabel = "SHARE",
            converter = Share.class,
            order = 8,
            description = "The share of its solar that the feeder, or a home, may lose (default: 5%%).")
    double tolerableLoss = CapacityTerms.USUAL.tolerableLoss();

    @Mixin
    EquipmentOptions equipment = new EquipmentOptions();

    @Mixin
    CarOption cars = new CarOption();

    @Mixin
    SeedOption seed = new SeedOption();

    @Mixin
    RuleOptions rule = new RuleOptions();

    @Mixin
    GroupsOption groups = new GroupsOption();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Mixin
    ReportOption report = new ReportOption();

    CapacityCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Scenario scenario = rule.scenario();
        CapacityTerms terms = UsageException.guard(this::terms);
        Options options = threads.options().withGrouping(groups.chosen);
        equipment.warnIfUnused(true, terminal);
        Case studied = input.read(terminal);
        if (equipment.pvKw != null && studied.homes().stream().allMatch(home -> home.inverterKva() > 0)) {
            terminal.warn("every home has PV of its own, so --pv-kw has no effect.");
        }
        List<Extra<Capacity>> extras = report.extras((capacity, page) -> Report.write(
                capacity,
                input.provenance("capacity", Map.of(), ScenarioOptions.words(scenario), groups.words(), words(terms)),
                page));
        CapacityFolder.check(out, extras);
        Capacity capacity;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err(), "Placing PV")) {
            capacity = FairFeeder.capacity(
                    studied, scenario, terms, options.withProgress((solved, done) -> progress.advanced(done)));
        }
        ProgressDisplay.whileWriting(terminal.err(), () -> CapacityFolder.write(capacity, out, extras));
        show(capacity);
        terminal.out().println("Results: " + out.resolve(CapacityFolder.CAPACITY));
        report.announce(out, terminal);
        terminal.warnOfLeftovers(out, CapacityFolder.CAPACITY);
        return Exit.DONE;
    }

    private CapacityTerms terms() {
        CapacityTerms terms = CapacityTerms.USUAL
                .withDraws(draws)
                .withSeed(seed.value)
                .withTolerableLoss(tolerableLoss)
                .withPvKw(equipment.pvKw())
                .withBatteries(equipment.batteryShare, equipment.battery())
                .withCars(cars.share);
        try {
            return shares.matches("[0-9]{1,9}")
                    ? terms.withShares(Integer.parseInt(shares))
                    : terms.withShares(Arrays.stream(shares.split(",", -1))
                            .map(new Share()::convert)
                            .toList());
        } catch (TypeConversionException unreadable) {
            throw new UsageException("in --shares, " + unreadable.getMessage() + ".");
        }
    }

    /** This command's own options, as they would be typed. */
    private String words(CapacityTerms terms) {
        return " --shares " + shares.replaceAll("\\s", "") + " --draws " + draws + " --seed " + terms.seed()
                + " --tolerable-loss " + Text.plain(tolerableLoss) + " --pv-kw " + Text.plain(terms.pvKw())
                + (terms.batteryShare() == 0
                        ? ""
                        : " --battery-share " + Text.plain(terms.batteryShare()) + equipment.batteries.words())
                + (terms.carShare() == 0 ? "" : " --ev-share " + Text.plain(terms.carShare()));
    }

    private void show(Capacity capacity) {
        PrintWriter out = terminal.out();
        out.println(CaseText.headline(capacity.day()) + "\n");
        capacity.answer().forEach(out::println);
        TextTable table =
                new TextTable("lll").row("Share of homes with PV at which", "Today", "Scenario " + capacity.scenario());
        for (Threshold threshold : Threshold.values()) {
            table.row(
                    threshold.inWords(tolerableLoss),
                    capacity.first(Scenario.TODAY, threshold).inWords(),
                    capacity.first(capacity.scenario(), threshold).inWords());
        }
        out.println("\n" + table);
        capacity.background().forEach(out::println);
        capacity.cause()
                .ifPresent(cause -> out.println("To see what to change: fairfeeder advise "
                        + Terminal.word(input.folder) + " --out " + AdviseCommand.suggestedFolder(input.folder)));
        out.println();
    }
}

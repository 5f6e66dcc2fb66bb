package org.fairfeeder.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.RandomCircuits;

/** Solves the given case folders and seeded random feeders under D to G, and prints a line for each solve. */
public final class Ablation {
    private static final int BALANCED = 64;
    private static final int UNBALANCED = 32;

    private static final int HARD = 24;

    private Ablation() {}

    public static void main(String[] folders) throws BadInputException {
        for (String folder : folders) {
            solve("given", CaseFolder.read(Path.of(folder), warning -> {}));
        }
        for (int seed = 1; seed <= BALANCED + UNBALANCED; seed++) {
            Case input = seed <= BALANCED ? RandomCases.feasible(seed) : RandomCircuits.feasible(seed);
            solve("random", seed % 4 == 0 ? RandomCases.withMixedPrices(input) : input);
        }
        solve("hard", Examples.named("tree-400-high"));
        solve("hard", Examples.named("line-200-high"));
        for (int seed = 1; seed <= HARD; seed++) {
            solve("hard", harder(RandomCases.feasible(1000 + seed), seed % 2 == 0));
        }
    }

    /** Gives a case a grid cost that outweighs the tariff, or else batteries that can flatten every home's power. */
    private static Case harder(Case input, boolean costlyGrid) {
        Battery large = Battery.of(100, 10, 0.95, 50);
        return costlyGrid
                ? input.withGridCost(new GridCost(0.5, 0, 0))
                : input.withHomes(input.homes().stream()
                        .map(home -> home.withBattery(large))
                        .toList());
    }

    /** The columns are the set, whether it is feasible, whether it converged, the relative cost, rounds and seconds. */
    private static void solve(String set, Case input) {
        // A quarter of the generated cases share curtailment across feeders.
        boolean together = !set.equals("given") && input.name().hashCode() % 4 == 1;
        Options options = Options.defaults().withThreads(1).withGrouping(together ? Grouping.NETWORK : Grouping.FEEDER);
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        for (Scenario scenario : List.of(Scenario.D, Scenario.E, Scenario.F, Scenario.G)) {
            long started = clock.getCurrentThreadCpuTime();
            Result result = FairFeeder.solve(input, scenario, options);
            System.out.printf(
                    Locale.ROOT,
                    "%s %b %b %.8f %d %.4f%n",
                    set,
                    result.status() == Status.FEASIBLE,
                    result.search().converged(),
                    result.totals().cost() / demandBill(input),
                    result.search().iterations().size(),
                    1e-9 * (clock.getCurrentThreadCpuTime() - started));
        }
    }

    /** What the demand would cost with no PV or battery. */
    static double demandBill(Case input) {
        Series prices = input.tariff().importPrice().over(input.horizon());
        double bill = 0;
        for (Home home : input.homes()) {
            for (int t = 0; t < prices.size(); t++) {
                bill += input.horizon().intervalHours()
                        * prices.get(t)
                        * home.demandKw().get(t);
            }
        }
        return bill;
    }
}

package org.fairfeeder.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.benchmarks.ipopt.IpoptPeer;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.study.Study;
import org.fairfeeder.testing.RandomDevices;
import org.fairfeeder.text.Text;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs every measurement once, and prints each with its ratio. */
public final class Benchmarks {
    /** The kind of random tariff that imports and exports at spot prices. */
    private static final int SPOT_PRICES = 3;

    private final Workload work = new Workload();
    private final Map<String, Double> jmhSeconds = new HashMap<>();

    private Benchmarks() throws BadInputException {}

    /** Takes the launcher's path, and then the arguments that {@code benchmarks/run} describes. */
    public static void main(String[] arguments) throws BadInputException, IOException, RunnerException {
        List<String> words = List.of(arguments).subList(1, arguments.length);
        int towns = words.indexOf("--towns");
        if (towns >= 0) {
            try (Launcher launcher = new Launcher(arguments[0])) {
                towns(launcher, words.subList(towns + 1, words.size()));
            }
            return;
        } else if (words.contains("--gaps")) {
            Gaps.print();
            return;
        } else if (!words.isEmpty()) {
            System.setProperty(Workload.CASE_PROPERTY, words.get(0));
        }
        Benchmarks benchmarks = new Benchmarks();
        System.out.printf(
                "%s%s; %d processors; Java %s%n",
                benchmarks.work.input.name(),
                words.isEmpty() ? " (generated)" : "",
                Runtime.getRuntime().availableProcessors(),
                Runtime.version());
        benchmarks.kernels();
        try (Launcher launcher = new Launcher(arguments[0])) {
            benchmarks.besideIpopt(launcher);
            scaling(launcher);
        }
    }

    private static void heading(String text) {
        System.out.printf("%n%s%n", text);
    }

    private static void row(String what, double seconds, String ratio, String reached) {
        String time = seconds < 1e-3
                ? Text.fixed(seconds * 1e6, 1) + " us"
                : seconds < 1 ? Text.fixed(seconds * 1e3, 1) + " ms" : Text.fixed(seconds, 2) + "  s";
        System.out.println(String.format("  %-44s %10s   %-24s %s", what, time, ratio, reached)
                .stripTrailing());
    }

    private static String times(double ratio, String words) {
        return Text.fixed(ratio, ratio < 20 ? 2 : 0) + " x " + words;
    }

    private double jmh(String benchmark) {
        return Objects.requireNonNull(jmhSeconds.get(Kernels.class.getName() + "." + benchmark));
    }

    private void kernels() throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(Kernels.class.getName()).verbosity(VerboseMode.SILENT).shouldFailOnError(true);
        String folder = System.getProperty(Workload.CASE_PROPERTY);
        if (folder != null) {
            options.jvmArgsAppend("-D" + Workload.CASE_PROPERTY + "=" + folder);
        }
        heading("Kernels, by JMH");
        for (RunResult result : new Runner(options.build()).run()) {
            jmhSeconds.put(
                    result.getParams().getBenchmark(), result.getPrimaryResult().getScore() / 1e6);
        }
        long started = System.nanoTime();
        double peerObjective = work.homeStepsInOjalgo(true);
        double peerSeconds = (System.nanoTime() - started) / 1e9 / Workload.HOMES;
        row("home step", jmh("homeStep"), "", "objective " + Text.fixed(work.homeSteps(), 4));
        row(
                "  in ojAlgo (one run, not JMH)",
                peerSeconds,
                times(peerSeconds / jmh("homeStep"), "as long"),
                "objective " + Text.fixed(peerObjective, 4));
        row(
                "  in ojAlgo, its linear part alone",
                jmh("homeBillInOjalgo"),
                times(jmh("homeBillInOjalgo") / jmh("homeStep"), "as long"),
                "");
        row(
                "power flow from no load",
                jmh("powerFlow"),
                times(jmh("powerFlowInPowsybl") / jmh("powerFlow"), "faster"),
                Text.fixed(work.powerFlow(), 5) + " V");
        row("  in PowSyBl", jmh("powerFlowInPowsybl"), "", Text.fixed(work.powerFlowInPowsybl(), 5) + " V");
        row("network step, all intervals", jmh("networkStep"), "", "");
    }

    private String cost(Scenario scenario, Method method) {
        return "cost "
                + Text.fixed(
                        FairFeeder.solve(
                                        work.input, scenario, Options.defaults().withMethod(method))
                                .totals()
                                .cost(),
                        3);
    }

    private void besideIpopt(Launcher launcher) throws BadInputException {
        heading("A whole day");
        double ipoptSeconds = Double.NaN;
        try {
            IpoptPeer ipopt = Stream.generate(() -> IpoptPeer.solve(work.input))
                    .limit(3)
                    .sorted(Comparator.comparingDouble(IpoptPeer::seconds))
                    .toList()
                    .get(1);
            ipoptSeconds = ipopt.seconds();
            row(
                    "D in Ipopt, " + ipopt.variables() + " variables",
                    ipoptSeconds,
                    "",
                    "cost " + Text.fixed(ipopt.cost(), 3));
            row("  of which derivatives, in Java", ipopt.callbackSeconds(), "", "");
        } catch (UnsatisfiedLinkError | IllegalArgumentException absent) {
            System.out.println("  Ipopt was skipped: "
                    + (absent instanceof UnsatisfiedLinkError ? "it is not installed" : absent.getMessage()));
        }
        double[] whole = Stopwatch.medians(
                9,
                launcher.solve(work.input, "--scenario", "D"),
                launcher.solve(work.input, "--scenario", "F"),
                launcher.solve(work.input, "--scenario", "E", "--method", "paper"));
        double peer = ipoptSeconds;
        Function<Double, String> faster = seconds -> Double.isNaN(peer) ? "" : times(peer / seconds, "faster");
        row("D, warm (JMH)", jmh("solveD"), faster.apply(jmh("solveD")), cost(Scenario.D, Method.EXACT));
        row("F, warm (JMH)", jmh("solveF"), faster.apply(jmh("solveF")), cost(Scenario.F, Method.EXACT));
        besideF("a cap of 15% of benefit, warm (JMH)", "solveCapped", Kernels.CAPPED);
        besideF("H, warm (JMH)", "solveH", Scenario.H);
        besideF("the least loss, warm (JMH)", "solveLeast", Kernels.LEAST);
        row("D, whole process", whole[0], faster.apply(whole[0]), "");
        row("F and its cost of fairness, whole process", whole[1], faster.apply(whole[1]), "");
        row("E by the paper's method, whole process", whole[2], "", cost(Scenario.E, Method.PAPER));
    }

    private void besideF(String what, String benchmark, Scenario scenario) {
        row(what, jmh(benchmark), times(jmh(benchmark) / jmh("solveF"), "as long as F"), cost(scenario, Method.EXACT));
    }

    private static Case withSpotPrices(Case plain) {
        Tariff spot = RandomDevices.tariff(new Random(1), SPOT_PRICES);
        return plain.withHomes(
                plain.homes().stream().map(home -> home.withTariff(spot)).toList());
    }

    private static Runnable warm(Case input, int threads) {
        return () -> FairFeeder.solve(input, Scenario.F, Options.defaults().withThreads(threads));
    }

    private static void scaling(Launcher launcher) throws BadInputException {
        heading("Scaling of F, on generated feeders");
        Case halfHours = Examples.named(Study.DETAILED_CASE);
        Case fiveMinutes = Examples.named(Study.DETAILED_CASE, Examples.DEFAULT_SEED, Duration.ofMinutes(5), 1);
        Case medium = Examples.named("tree-500-high");
        Case large = Examples.named("tree-5000-high");
        Stopwatch.medians(3, warm(halfHours, 2), warm(medium, 2));
        pair("50 homes, warm: 48 intervals", "288", 15, warm(halfHours, 2), warm(fiveMinutes, 2));
        pair("50 homes, whole process: 48 intervals", "288", 5, launcher.solve(halfHours), launcher.solve(fiveMinutes));
        pair(
                "50 homes, warm",
                "with a car and a water heater in half",
                15,
                warm(halfHours, 2),
                warm(RandomDevices.withCarsAndHeaters(halfHours), 2));
        pair(
                "50 homes, warm",
                "with those loads and spot prices",
                7,
                warm(halfHours, 2),
                warm(withSpotPrices(RandomDevices.withCarsAndHeaters(halfHours)), 2));
        pair("500 homes, warm: two threads", "one thread", 7, warm(medium, 2), warm(medium, 1));
        pair("warm: 500 homes", "5,000", 3, warm(medium, 2), warm(large, 2));
        pair(
                "whole process, 1 GB, one solve: 500 homes",
                "5,000",
                3,
                launcher.solve(medium, "--no-cost-of-fairness"),
                launcher.solve(large));
    }

    /** Each run is long, so it is timed once. */
    private static void towns(Launcher launcher, List<String> masters) throws IOException {
        heading("F alone, whole process, 2 GB");
        double tree = whole(launcher, "tree-5000-high", launcher.example("tree-5000-high"), Double.NaN, "");
        double small = whole(launcher, "town-1000-high", launcher.example("town-1000-high"), Double.NaN, "");
        whole(launcher, "town-10000-high", launcher.example("town-10000-high"), small, "the smaller town");
        for (String master : masters) {
            String name = master.substring(Math.max(0, master.length() - 44));
            whole(launcher, name, launcher.imported(master), tree, "the tree");
        }
    }

    private static double whole(Launcher launcher, String name, Path folder, double otherSeconds, String other)
            throws IOException {
        long started = System.nanoTime();
        launcher.solve(folder, 2, "--no-cost-of-fairness").run();
        double seconds = (System.nanoTime() - started) / 1e9;
        row(name, seconds, other.isEmpty() ? "" : times(seconds / otherSeconds, other), Launcher.status(folder));
        return seconds;
    }

    private static void pair(String first, String second, int turns, Runnable shorter, Runnable longer) {
        double[] seconds = Stopwatch.medians(turns, shorter, longer);
        row(first, seconds[0], "", "");
        row("  " + second, seconds[1], times(seconds[1] / seconds[0], "as long"), "");
    }
}

package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;

/** A small feeder's two sides on a broker, with everything that a test opens closed after it. */
public final class Street implements AutoCloseable {

    static final Case CASE = Examples.named("tree-15-high", 1, Duration.ofMinutes(30), 2);

    static final List<String> NAMES = CASE.homes().stream().map(Home::name).toList();
    static final Terms TERMS = new Terms(Duration.ofMinutes(2), Duration.ofSeconds(3), 1.5, 100);
    static final Topics TOPICS = Topics.of("street");

    final List<String> log = new CopyOnWriteArrayList<>();
    final AtomicReference<Outlook> outlook =
            new AtomicReference<>(new Outlook(CASE.withoutNetwork(CASE.homes()), Map.of()));
    volatile Instant now = CASE.horizon().start().instant();

    private final Broker broker;
    private final Path folder;
    private final List<AutoCloseable> opened = new ArrayList<>();

    public Street(Broker broker, Path folder) {
        this.broker = broker;
        this.folder = folder;
    }

    /** What the coordinator knows of a day from an interval. */
    static Case register(int first) {
        return CASE.register().part(first, 48);
    }

    private <T extends AutoCloseable> T kept(T opening) {
        opened.add(opening);
        return opening;
    }

    Coordinator coordinator(Progress progress, Terms terms) {
        return coordinator(Scenario.D, progress, terms);
    }

    Coordinator coordinator(Scenario scenario, Progress progress, Terms terms) {
        return kept(new Coordinator(
                broker,
                "street",
                scenario,
                Options.defaults().withThreads(1).withProgress(progress),
                terms,
                Optional.of(folder.resolve("coordinator")),
                log::add));
    }

    Coordinator coordinator() {
        return coordinator(Progress.NONE, TERMS);
    }

    Agent agent(List<String> homes) {
        Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
        Agent agent = kept(new Agent(
                CASE.homes().stream()
                        .filter(home -> homes.contains(home.name()))
                        .toList(),
                outlook::get,
                new Agent.Setup(
                        broker,
                        "street",
                        Optional.of(folder.resolve("homes")),
                        Optional.empty(),
                        0.5,
                        clock,
                        log::add)));
        agent.awaitConnected(Duration.ofSeconds(30));
        return agent;
    }

    /** Another client, signed in as a home or the coordinator. */
    Link client(String user, String filter, BiConsumer<String, byte[]> receiver) {
        Link link = kept(new Link(broker, "test" + opened.size(), user, Optional.empty(), log::add));
        link.open(() -> {}, filter, Runnable::run, receiver);
        link.await(Duration.ofSeconds(30));
        return link;
    }

    /** The last message on each topic that matches, as the coordinator may see them. */
    public Map<String, String> watch(String filter) {
        Map<String, String> seen = new ConcurrentHashMap<>();
        client(
                Topics.COORDINATOR,
                filter,
                (topic, bytes) -> seen.put(topic, new String(bytes, StandardCharsets.UTF_8)));
        return seen;
    }

    /** Waits for something that must happen. The limit only keeps a fault from hanging the build. */
    public static void eventually(BooleanSupplier condition) {
        for (int waits = 0; waits < 6_000 && !condition.getAsBoolean(); waits++) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(condition.getAsBoolean()).as("it happens within a minute").isTrue();
    }

    /** Solves a case in which homes with no choice draw what was issued, and the others export as given. */
    static void assertSafe(Round round, Map<String, Series> silentExportKw) {
        assertSafe(round, silentExportKw, true);
    }

    static void assertSafe(Round round, Map<String, Series> silentExportKw, boolean reached) {
        assertThat(round.refusal()).isEmpty();
        Map<String, double[]> gridKw = new HashMap<>();
        round.homes().forEach(order -> gridKw.put(order.home(), order.gridKw().toArray()));
        silentExportKw.forEach((home, kw) ->
                gridKw.put(home, Arrays.stream(kw.toArray()).map(each -> -each).toArray()));
        Case part = register(CASE.horizon().indexOf(round.horizon().start()).orElseThrow());
        Case drawing = part.withHomes(part.homes().stream()
                .map(home -> home.withDemand(Arrays.stream(gridKw.get(home.name()))
                                .map(kw -> Math.max(0, kw))
                                .toArray())
                        .withPv(
                                home.inverterKva(),
                                Arrays.stream(gridKw.get(home.name()))
                                        .map(kw -> Math.max(0, -kw))
                                        .toArray()))
                .toList());
        assertThat(FairFeeder.solve(drawing, Scenario.uncoordinated()).violations())
                .isEmpty();
        Curves none = Curves.preset("none", 230).orElseThrow();
        Result withoutTheirVars = FairFeeder.solve(
                drawing.withHomes(drawing.homes().stream()
                        .map(home -> silentExportKw.containsKey(home.name()) ? home.withCurves(none) : home)
                        .toList()),
                Scenario.uncoordinated());
        assertThat(withoutTheirVars.violations()).isEmpty();
        if (reached) {
            assertThat(withoutTheirVars.totals().maxVoltageV())
                    .as("the limit is reached")
                    .isGreaterThan(252.9);
        }
    }

    @Override
    public void close() {
        for (AutoCloseable each : opened) {
            try {
                each.close();
            } catch (Exception failure) {
                throw new AssertionError(failure);
            }
        }
    }
}

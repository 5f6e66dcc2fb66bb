package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fairfeeder.live.Street.CASE;
import static org.fairfeeder.live.Street.NAMES;
import static org.fairfeeder.live.Street.TERMS;
import static org.fairfeeder.live.Street.TOPICS;
import static org.fairfeeder.live.Street.assertSafe;
import static org.fairfeeder.live.Street.eventually;
import static org.fairfeeder.live.Street.register;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold on any broker. */
abstract class BrokerContract {
    /** What the street can take from every home with no reactive power, which is less than the 1.5 kW of its terms. */
    private static final double FALLBACK_KW = 1.436;

    private static final String LAST = NAMES.get(14);

    @TempDir
    Path folder;

    private Broker broker;
    private Street street;

    abstract Broker startBroker() throws Exception;

    abstract void restartBroker();

    abstract void stopBroker();

    @BeforeEach
    void start() throws Exception {
        broker = startBroker();
        street = new Street(broker, folder);
    }

    @AfterEach
    void stop() {
        if (street != null) {
            street.close();
            stopBroker();
        }
    }

    private static Series flat(double kw) {
        return Series.of(IntStream.range(0, 48).mapToDouble(t -> kw).toArray());
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Does something once, in the middle of the next search. */
    private static Progress midRound(AtomicBoolean armed, Runnable fault) {
        return (scenario, fraction) -> {
            if (fraction > 0.01 && armed.getAndSet(false)) {
                fault.run();
            }
        };
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aRoundFindsTheLocalScheduleAndItsTrafficHoldsNoPrivateSeries(Method method) throws IOException {
        Collection<byte[]> traffic = new ConcurrentLinkedQueue<>();
        street.client(Topics.COORDINATOR, "fairfeeder/#", (topic, bytes) -> traffic.add(bytes));
        Options options = Options.defaults().withMethod(method);
        LiveRun run = LiveRun.of(CASE.part(0, 48), Scenario.D, options, Terms.USUAL, broker, "street", street.log::add);
        assertThat(run.result().status()).isEqualTo(Status.FEASIBLE);
        assertThat(run.result().totals().cost())
                .isCloseTo(
                        FairFeeder.solve(CASE.part(0, 48), Scenario.D, options)
                                .totals()
                                .cost(),
                        withinPercentage(0.2));

        eventually(() -> traffic.size() >= 2 * 15 * run.round().traffic().questions());
        List<Series> secrets = run.result().homes().stream()
                .flatMap(home -> Stream.of(
                        home.home().demandKw(),
                        home.home().pvKw(),
                        home.schedule().batteryKw(),
                        home.schedule().socKwh()))
                .toList();
        Set<String> keys = new TreeSet<>();
        ObjectMapper json = new ObjectMapper();
        for (byte[] bytes : traffic) {
            assertThat(bytes.length).isLessThan(2000);
            for (Map.Entry<String, JsonNode> field : json.readTree(bytes).properties()) {
                JsonNode values = field.getValue();
                if (values.isArray() && values.size() == 48) {
                    keys.add(field.getKey());
                    assertThat(secrets.stream()
                                    .noneMatch(secret -> IntStream.range(0, 48)
                                            .allMatch(t -> Math.abs(Math.abs(values.get(t)
                                                                    .asDouble())
                                                            - Math.abs(secret.get(t)))
                                                    < 0.01)))
                            .isTrue();
                }
            }
        }
        assertThat(keys)
                .contains("net_kw")
                .isSubsetOf(
                        "net_kw",
                        "forced_kw",
                        "curtailed_kw",
                        "target_kw",
                        "grid_target_kw",
                        "curtailed_target_kw",
                        "penalty",
                        "voltage_v",
                        "export_limit_kw");
    }

    @Test
    void aSilentHomeIsPlannedForAtItsFallbackAndRejoins() {
        Map<String, String> seen = street.watch(TOPICS.status());
        street.agent(NAMES.subList(0, 14));
        Coordinator coordinator = street.coordinator();
        Round without = coordinator.plan(register(0));
        assertThat(without.silent()).containsExactly(LAST);
        assertSafe(without, Map.of(LAST, flat(FALLBACK_KW)));
        eventually(() -> seen.getOrDefault(TOPICS.status(), "").contains("\"silent_homes\":[\"" + LAST + "\"]"));

        Agent returned = street.agent(List.of(LAST));
        Round with = coordinator.plan(register(1));
        assertThat(with.silent()).isEmpty();
        assertSafe(with, Map.of());
        eventually(() -> returned.holds(with.id()));
    }

    /** Those that vanish may still be following what an earlier coordinator issued. */
    @Test
    void aFifthOfTheAgentsAreKilledMidRound() {
        street.agent(NAMES.subList(0, 12));
        Agent doomed = street.agent(NAMES.subList(12, 15));
        Coordinator earlier = street.coordinator();
        Round first = earlier.plan(register(0));
        earlier.close();
        Round second = street.coordinator(midRound(new AtomicBoolean(true), doomed::close), TERMS)
                .plan(register(0));
        assertThat(second.silent()).isEqualTo(NAMES.subList(12, 15));
        assertThat(second.homes()).hasSize(12);
        assertSafe(
                second,
                first.homes().subList(12, 15).stream()
                        .collect(Collectors.toMap(
                                Round.Order::home,
                                order -> Series.of(
                                        Arrays.stream(order.exportLimitKw().toArray())
                                                .map(kw -> Math.max(FALLBACK_KW, kw))
                                                .toArray()))));
    }

    /** The last home draws heavily all night, and still does so when it has gone silent. */
    @Test
    void aSilentHomesOwnScheduleIsAllowedForOnImport() {
        List<Home> homes = new ArrayList<>(CASE.homes());
        homes.set(
                14,
                homes.get(14)
                        .withBattery(Battery.NONE)
                        .withDemand(IntStream.range(0, 96)
                                .mapToDouble(t -> t < 10 ? 5 : 0)
                                .toArray()));
        street.outlook.set(new Outlook(CASE.withoutNetwork(homes), Map.of()));
        street.agent(NAMES.subList(0, 14));
        Agent doomed = street.agent(List.of(LAST));
        Coordinator coordinator = street.coordinator();
        Round first = coordinator.plan(register(0));
        doomed.close();
        assertSafe(
                coordinator.plan(register(0)),
                Map.of(
                        LAST,
                        Series.of(Arrays.stream(first.homes().get(14).gridKw().toArray())
                                .map(kw -> kw > 0 ? -kw : 0)
                                .toArray())),
                false);
    }

    @Test
    void aFallbackThatIsUnsafeIsLoweredAndWhatCannotBeSavedIsNotIssued() throws IOException {
        Agent agent = street.agent(NAMES);
        Coordinator coordinator =
                street.coordinator(Progress.NONE, new Terms(TERMS.deadline(), TERMS.patience(), 40, 100));
        Path obstacle = Files.createDirectories(folder.resolve("coordinator/.issued.jsonl.new"));
        assertThat(coordinator.plan(register(0).part(0, 2)).refusal().orElseThrow())
                .contains("cannot be written");
        assertThat(agent.holds(1)).isFalse();
        Files.delete(obstacle);
        Round round = coordinator.plan(register(0).part(0, 2));
        eventually(() -> agent.holds(round.id()));
        street.now = CASE.horizon().time(2).instant();
        Series fallback = flat(agent.setPoints().get(0).exportLimitKw());
        assertThat(fallback.get(0)).isEqualTo(FALLBACK_KW);
        assertSafe(
                new Round(
                        0,
                        register(0).horizon(),
                        Optional.empty(),
                        List.of(),
                        List.of(),
                        Duration.ZERO,
                        round.traffic(),
                        Map.of()),
                NAMES.stream().collect(Collectors.toMap(name -> name, name -> fallback)));
    }

    @Test
    void schedulesThatComeEarlyEachTakeTheirTurnAndTheChargeCarriesOn() {
        street.outlook.set(new Outlook(CASE.withoutNetwork(CASE.homes()), Map.of(LAST, 0.0)));
        Agent agent = street.agent(List.of(LAST));
        Coordinator coordinator =
                street.coordinator(Progress.NONE, new Terms(TERMS.deadline(), Duration.ofSeconds(1), 1.5, 100));
        for (int first : new int[] {1, 2, 5}) {
            Case alone = register(first).part(0, 2);
            Round round = coordinator.plan(alone.withHomes(alone.homes().subList(14, 15)));
            eventually(() -> agent.holds(round.id()));
            street.outlook.set(new Outlook(CASE.withoutNetwork(CASE.homes()), Map.of()));
        }
        street.now = CASE.horizon().time(1).instant();
        assertThat(agent.setPoints().get(0).until()).contains(CASE.horizon().time(2));
        assertThat(folder.resolve("homes/" + LAST + ".schedule.jsonl"))
                .content(StandardCharsets.UTF_8)
                .hasLineCount(3)
                .doesNotContain("\"soc_kwh\":[3");
    }

    @Test
    void atTheDeadlineTheBestSoFarIsVerifiedAndIssued() {
        street.agent(NAMES);
        Round round = street.coordinator(
                        Progress.NONE, new Terms(Duration.ofMillis(1), Duration.ofSeconds(60), 1.5, 100))
                .plan(register(0));
        assertThat(round.traffic().questions()).isLessThan(15);
        assertSafe(round, Map.of());
    }

    @Test
    void anAgentThatHearsNothingFinishesItsScheduleEvenAfterARestartAndThenFallsBack() {
        Agent agent = street.agent(NAMES);
        assertThat(agent.setPoints().get(14)).isEqualTo(new SetPoint(LAST, 0, 0.5, Optional.empty()));
        Round round = street.coordinator().plan(register(0));
        eventually(() -> agent.holds(round.id()));
        street.now = CASE.horizon().time(40).instant().plusSeconds(60);
        SetPoint evening = agent.setPoints().get(14);
        assertThat(evening.batteryKw())
                .isCloseTo(
                        round.homes().get(14).gridKw().get(40)
                                - CASE.homes().get(14).demandKw().get(40),
                        within(1e-4))
                .isNegative();
        street.close();
        restartBroker();

        Agent restarted = street.agent(List.of(LAST));
        assertThat(restarted.setPoints().get(0).batteryKw()).isCloseTo(evening.batteryKw(), within(1e-5));
        assertThat(restarted.setPoints().get(0).exportLimitKw())
                .isEqualTo(round.homes().get(14).exportLimitKw().get(40));
        street.now = CASE.horizon().time(48).instant();
        assertThat(restarted.setPoints()).containsExactly(new SetPoint(LAST, 0, FALLBACK_KW, Optional.empty()));
        eventually(() -> street.log.stream().anyMatch(line -> line.contains("keeps to " + FALLBACK_KW + " kW")));
        Path file = folder.resolve("homes/" + LAST + ".setpoint.json");
        eventually(() -> contentOf(file.toFile(), StandardCharsets.UTF_8).contains("\"source\":\"fallback\""));
    }

    @Test
    void aRoundAndWhatItIssuedSurviveRestartsOfTheBrokerAndTheCoordinator() {
        street.agent(NAMES);
        Coordinator coordinator = street.coordinator(
                midRound(new AtomicBoolean(true), this::restartBroker),
                new Terms(Duration.ofMinutes(5), Duration.ofSeconds(10), 1.5, 100));
        Round round = coordinator.plan(register(0));
        assertThat(round.silent()).isEmpty();
        assertSafe(round, Map.of());

        coordinator.close();
        restartBroker();
        street.coordinator();
        Map<String, String> seen = street.watch(TOPICS.schedule("+"));
        eventually(() -> seen.size() == 15);
        assertThat(seen.values()).allMatch(schedule -> schedule.contains("\"round\":" + round.id()));
    }

    @Test
    void newForecastsAndChargesAreTakenUpBetweenRounds() {
        street.agent(NAMES);
        Coordinator coordinator = street.coordinator();
        Round first = coordinator.plan(register(0));
        List<Home> homes = new ArrayList<>(CASE.homes());
        homes.set(
                0,
                homes.get(0)
                        .withDemand(Arrays.stream(homes.get(0).demandKw().toArray())
                                .map(kw -> kw + 1)
                                .toArray()));
        street.outlook.set(new Outlook(CASE.withoutNetwork(homes), Map.of(NAMES.get(1), -2.0)));
        Round second = coordinator.plan(register(0));
        assertThat((second.homes().get(0).gridKw().sum()
                                - first.homes().get(0).gridKw().sum())
                        / 2)
                .as("more kWh")
                .isCloseTo(24, within(2.0));
        assertThat(second.homes().get(1).gridKw().get(0)
                        - CASE.homes().get(1).demandKw().get(0))
                .as("steering back")
                .isGreaterThanOrEqualTo(3.75 / 2 - 1e-4);
        assertThat(second.traffic().questions())
                .as("a warm start")
                .isLessThan(first.traffic().questions());
    }

    @Test
    void badAnswersAreDroppedAndCounted() {
        street.agent(NAMES.subList(0, 14));
        AtomicReference<Link> faulty = new AtomicReference<>();
        Map<Long, String> answers = new ConcurrentHashMap<>();
        faulty.set(street.client(LAST, TOPICS.ask(LAST), (topic, bytes) -> {
            Message question = new Message(bytes, 48);
            String good = new String(
                    new Draft("answer")
                            .text("home", LAST)
                            .whole("round", question.whole("round"))
                            .whole("step", question.whole("step"))
                            .whole("holds", 0)
                            .numbers("net_kw", 48, t -> 0.5)
                            .flags("surplus", 48, t -> false)
                            .number("wear_cost", 0)
                            .bytes(),
                    StandardCharsets.UTF_8);
            boolean isFirstTime = answers.put(question.whole("step"), good) == null;
            List<String> sent = question.whole("step") != 2 || !isFirstTime
                    ? List.of(good)
                    : List.of(
                            "not JSON",
                            good.replace("[0.5", "[1e999"),
                            good.replace("[0.5,", "["),
                            good.replace("[0.5", "[500"),
                            good.replace("[0.5", "[-500"),
                            good + " ".repeat(7000),
                            good.replace(LAST, NAMES.get(0)),
                            answers.get(1L),
                            good.replace("\"round\":", "\"round\":1"),
                            good,
                            good);
            CompletableFuture<Void> unused = CompletableFuture.runAsync(
                    () -> sent.forEach(text -> faulty.get().send(TOPICS.from(LAST), bytes(text))));
        }));
        Round round = street.coordinator(Progress.NONE, Terms.USUAL).plan(register(0));
        assertThat(round.silent()).isEmpty();
        assertThat(round.homes().get(14).gridKw()).isEqualTo(flat(0.5));
        assertThat(round.dropped())
                .containsAllEntriesOf(
                        Map.of("malformed", 3L, "out_of_limits", 2L, "oversized", 1L, "wrong_sender", 1L));
        assertThat(round.dropped().get("stale") + round.dropped().getOrDefault("duplicate", 0L))
                .isGreaterThanOrEqualTo(3);
    }

    @Test
    void anAgentDropsRepeatedReorderedAndMalformedMessages() {
        Agent agent = street.agent(List.of(LAST));
        Link sender = street.client(Topics.COORDINATOR, TOPICS.status(), (topic, bytes) -> {});
        for (int round : new int[] {5, 5, 4}) {
            sender.send(
                    TOPICS.schedule(LAST),
                    new Schedule(LAST, round, register(0).horizon(), flat(0), flat(round), 1)
                            .draft()
                            .bytes());
        }
        sender.send(
                TOPICS.ask(LAST),
                new Draft("plan")
                        .text("home", LAST)
                        .whole("round", 3)
                        .whole("step", 1)
                        .bytes());
        sender.send(TOPICS.ask(LAST), bytes("["));
        eventually(() -> agent.dropped().equals(Map.of("duplicate", 1L, "stale", 2L, "malformed", 1L)));
        assertThat(agent.setPoints().get(0).exportLimitKw()).isEqualTo(5);
    }

    @Test
    void aHomeCanNeitherWriteNorReadAnothersTopics() {
        Map<String, String> delivered = street.watch("fairfeeder/#");
        Set<String> overheard = ConcurrentHashMap.newKeySet();
        Link own = street.client(LAST, TOPICS.allTo(LAST), (topic, bytes) -> overheard.add(topic));
        try (Link nosy = new Link(broker, "nosy", LAST, Optional.empty(), street.log::add)) {
            nosy.open(() -> {}, TOPICS.allTo(NAMES.get(0)), Runnable::run, (topic, bytes) -> overheard.add(topic));
            eventually(() -> nosy.retain(Map.of(TOPICS.from(LAST), bytes("here")), Duration.ofSeconds(1)));
            Stream.of(
                            TOPICS.from(NAMES.get(0)),
                            TOPICS.schedule(NAMES.get(0)),
                            TOPICS.schedule(LAST),
                            TOPICS.status(),
                            TOPICS.from(LAST))
                    .forEach(topic -> own.send(topic, bytes("forged")));
            eventually(() -> "forged".equals(delivered.get(TOPICS.from(LAST))));
            assertThat(delivered).containsOnlyKeys(TOPICS.from(LAST));

            Link coordinator = street.client(Topics.COORDINATOR, TOPICS.status(), (topic, bytes) -> {});
            Stream.of(NAMES.get(0), LAST).forEach(home -> coordinator.send(TOPICS.ask(home), bytes("private")));
            eventually(() -> overheard.contains(TOPICS.ask(LAST)) && delivered.containsKey(TOPICS.ask(NAMES.get(0))));
            assertThat(overheard).containsExactly(TOPICS.ask(LAST));
        }
    }

    @Test
    void aHomeThatTakesAGuessableClientIdentifierDisconnectsNobody() {
        Agent agent = street.agent(NAMES);
        Coordinator coordinator = street.coordinator();
        for (String victim : List.of(Topics.COORDINATOR, NAMES.get(0))) {
            try (Link thief = new Link(broker, TOPICS.clientOf(victim), LAST, Optional.empty(), line -> {})) {
                thief.open(() -> {});
                thief.await(Duration.ofSeconds(30));
            }
        }
        Round round = coordinator.plan(register(0).part(0, 2));
        eventually(() -> agent.holds(round.id()));
        assertThat(street.log).noneMatch(line -> line.contains("no connection") && !line.contains("refused"));
    }

    @Test
    void aSecondCoordinatorForAFeederIsTurnedAwayAndOneForAnotherIsNot() {
        street.agent(NAMES);
        Coordinator first = street.coordinator();
        assertThatThrownBy(street::coordinator)
                .isInstanceOf(LiveException.class)
                .hasMessageContaining("another coordinator is running");
        assertThat(street.log).anyMatch(line -> line.contains("a second coordinator connected"));
        new Coordinator(broker, "lane", Scenario.D, Options.defaults(), TERMS, Optional.empty(), street.log::add)
                .close();
        assertThat(first.plan(register(0).part(0, 2)).refusal()).isEmpty();
    }

    /** Two can both be running after the network between them was cut. */
    @Test
    void aCoordinatorStandsDownForOneThatHasRunLongerAndCorrectsAStaleWill() {
        Map<String, String> seen = street.watch(TOPICS.status());
        Coordinator younger = street.coordinator();
        Queue<String> states = new ConcurrentLinkedQueue<>();
        Link other = street.client(
                Topics.COORDINATOR, TOPICS.status(), (topic, bytes) -> states.add(new Message(bytes, 0).text("state")));
        other.retain(
                Map.of(
                        TOPICS.status(),
                        new Draft("status").text("state", "offline").bytes()),
                Duration.ofSeconds(30));
        eventually(() -> states.contains("offline") && seen.get(TOPICS.status()).contains("waiting"));

        other.send(
                TOPICS.presence(),
                new Draft("here")
                        .text("id", "elder")
                        .whole("age_ms", 86_400_000)
                        .bytes());
        eventually(() -> street.log.stream().anyMatch(line -> line.contains("issues nothing more")));
        assertThatThrownBy(() -> younger.plan(register(0))).hasMessageContaining("another coordinator is running");
    }

    @Test
    void aScheduleThatBreaksALimitIsNeverIssued() {
        Map<String, String> seen = street.watch("fairfeeder/#");
        street.outlook.set(new Outlook(
                CASE.withoutNetwork(CASE.homes().stream()
                        .map(home -> home.withBattery(Battery.NONE)
                                .withDemand(IntStream.range(0, 96)
                                        .mapToDouble(t -> 2)
                                        .toArray()))
                        .toList()),
                Map.of()));
        Agent agent = street.agent(NAMES);
        Round round = street.coordinator().plan(register(0));
        assertThat(round.refusal().orElseThrow()).contains("minimum voltage");
        eventually(() -> seen.getOrDefault(TOPICS.status(), "").contains("\"state\":\"refused\""));
        assertThat(seen.keySet()).noneMatch(topic -> topic.endsWith("schedule"));
        assertThat(agent.holds(round.id())).isFalse();
        assertThat(folder.resolve("coordinator/issued.jsonl")).doesNotExist();
    }
}

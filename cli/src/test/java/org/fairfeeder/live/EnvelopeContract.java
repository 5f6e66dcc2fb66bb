package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.live.Street.CASE;
import static org.fairfeeder.live.Street.NAMES;
import static org.fairfeeder.live.Street.TERMS;
import static org.fairfeeder.live.Street.TOPICS;
import static org.fairfeeder.live.Street.eventually;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold on any broker when envelopes are issued. */
abstract class EnvelopeContract {
    private static final String LAST = NAMES.get(14);
    private static final int NOON = 24;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private Street street;

    abstract Broker startBroker() throws Exception;

    abstract void restartBroker();

    abstract void stopBroker();

    @BeforeEach
    void start() throws Exception {
        street = new Street(startBroker(), folder);
        at(NOON);
    }

    @AfterEach
    void stop() {
        if (street != null) {
            street.close();
            stopBroker();
        }
    }

    private Coordinator coordinator() {
        return street.coordinator(Scenario.F, Progress.NONE, TERMS);
    }

    private void at(int interval) {
        street.now = CASE.horizon().time(interval).instant();
    }

    /** The limits apply for two intervals, and the outlook reaches the evening's high prices. */
    private static Round issue(Coordinator coordinator, int first) {
        return coordinator.issueEnvelopes(CASE.register().part(first, 18), EnvelopeTerms.USUAL, Duration.ofMinutes(15));
    }

    private static SetPoint only(Agent agent) {
        return agent.setPoints().get(0);
    }

    /** Every home exports all that its set point allows, in a case where nothing is coordinated. */
    private static void assertSafe(int interval, Agent... agents) {
        Map<String, Double> kw = new HashMap<>();
        Stream.of(agents)
                .flatMap(agent -> agent.setPoints().stream())
                .forEach(point -> kw.put(point.home(), point.exportLimitKw()));
        Case part = CASE.part(interval, 1);
        assertThat(kw.values().stream().mapToDouble(each -> each).sum()).isGreaterThan(15);
        assertThat(FairFeeder.solve(
                                part.withHomes(part.homes().stream()
                                        .map(home -> home.withBattery(Battery.NONE)
                                                .withDemand(0)
                                                .withPv(home.inverterKva(), kw.get(home.name())))
                                        .toList()),
                                Scenario.uncoordinated())
                        .violations())
                .isEmpty();
    }

    @Test
    void homesPlanWithinTheirEnvelopesAndOneThatIsAwayIsNamedUntilItReturns() {
        Map<String, String> seen = street.watch("fairfeeder/#");
        Agent most = street.agent(NAMES.subList(0, 14));
        Coordinator coordinator = coordinator();
        Round round = issue(coordinator, NOON);
        assertThat(round.horizon().count()).isEqualTo(2);
        eventually(() -> seen.getOrDefault(TOPICS.status(), "")
                .matches(".*\"issued\".*\"unconfirmed\":1,\"unconfirmed_homes\":\\[\"" + LAST + "\"].*"));
        for (int h = 0; h < 14; h++) {
            SetPoint point = most.setPoints().get(h);
            assertThat(point.exportLimitKw())
                    .isCloseTo(round.homes().get(h).exportLimitKw().get(0), within(1e-5));
            assertThat(point.importLimitKw().orElseThrow())
                    .isCloseTo(
                            round.homes().get(h).importLimitKw().orElseThrow().get(0), within(1e-5));
        }
        assertThat(most.setPoints()).as("the batteries store the sun").anyMatch(point -> point.batteryKw() > 1);
        assertThat(seen.keySet()).as("no home is asked anything").noneMatch(topic -> topic.endsWith("/ask"));
        assertThat(seen.get(TOPICS.from(NAMES.get(0))))
                .matches("\\{\"v\":1,\"type\":\"adopted\",\"home\":\"h1\",\"round\":\\d+,\"clock_ms\":\\d+}");

        Agent returned = street.agent(List.of(LAST));
        assertThat(coordinator.awaitConfirmations(MINUTE)).isEmpty();
        eventually(() -> seen.get(TOPICS.status()).contains("\"unconfirmed\":0"));
        assertSafe(NOON, most, returned);
    }

    @Test
    void aFifthOfTheAgentsStopAndTheRestGoOnSafely() {
        Agent most = street.agent(NAMES.subList(0, 12));
        Agent doomed = street.agent(NAMES.subList(12, 15));
        Coordinator coordinator = coordinator();
        issue(coordinator, NOON);
        assertThat(coordinator.awaitConfirmations(MINUTE)).isEmpty();
        doomed.close();
        issue(coordinator, NOON + 1);
        eventually(() -> coordinator.unconfirmed().equals(NAMES.subList(12, 15)));
        at(NOON + 1);
        assertSafe(NOON + 1, most, doomed);
        at(NOON + 2);
        assertThat(doomed.setPoints()).allMatch(point -> point.until().isEmpty());
        assertThat(most.setPoints()).allMatch(point -> point.until().isPresent());
        assertSafe(NOON + 2, most, doomed);
    }

    @Test
    void anAgentThatHearsNothingKeepsItsPlanAcrossARestartAndNeverFollowsTheOutlook() {
        Agent agent = street.agent(List.of(LAST));
        Round round = issue(coordinator(), NOON);
        eventually(() -> agent.holds(round.id()));
        SetPoint before = only(agent);
        street.close();
        street.outlook.set(new Outlook(CASE.withoutNetwork(CASE.homes()).part(0, 1), Map.of()));

        Agent restarted = street.agent(List.of(LAST));
        assertThat(only(restarted).batteryKw()).isPositive().isCloseTo(before.batteryKw(), within(1e-5));
        assertThat(only(restarted).importLimitKw()).isPresent().isEqualTo(before.importLimitKw());
        at(NOON + 2);
        assertThat(only(restarted)).isEqualTo(before.fallback());
        assertThat(before.fallbackKw()).isBetween(0.1, 1.5);
    }

    @Test
    void aWithdrawalEndsPresentAndComingEnvelopesAtOnceAndKeepsTheCharge() throws IOException {
        Map<String, String> seen = street.watch(TOPICS.status());
        Agent agent = street.agent(NAMES);
        Coordinator coordinator = coordinator();
        issue(coordinator, NOON);
        assertThat(coordinator.awaitConfirmations(MINUTE)).isEmpty();
        issue(coordinator, NOON + 2);
        assertThat(coordinator.awaitConfirmations(MINUTE)).isEmpty();
        double chargingKw = agent.setPoints().get(14).batteryKw();
        at(NOON + 1);

        Round round = coordinator.withdraw(CASE.horizon().part(NOON + 3, 2), "source.csv is old");
        assertThat(coordinator.awaitConfirmations(MINUTE)).isEmpty();
        for (int t = NOON + 1; t < NOON + 4; t++) {
            at(t);
            assertThat(agent.setPoints()).allMatch(point -> point.equals(point.fallback()));
            assertSafe(t, agent);
        }
        assertThat(agent.setPoints().get(14).exportLimitKw())
                .isEqualTo(round.homes().get(14).exportLimitKw().get(0));
        eventually(() -> seen.get(TOPICS.status()).matches(".*\"state\":\"default\".*source.csv is old.*"));

        Round again = issue(coordinator, NOON + 4);
        eventually(() -> agent.holds(again.id()));
        List<Following> saved =
                new StateFile(folder.resolve("homes/" + LAST + ".schedule.jsonl")).read(Following::read);
        Battery battery = CASE.homes().get(14).battery();
        assertThat(saved.get(saved.size() - 1).storedKwh().get(0))
                .isGreaterThan(battery.initialKwh())
                .isCloseTo(battery.initialKwh() + 0.5 * battery.storingKw(chargingKw), within(1e-4));
    }

    @Test
    void envelopesAndConfirmationsSurviveRestartsOfTheBrokerAndTheCoordinator() {
        Agent agent = street.agent(NAMES);
        Coordinator first = coordinator();
        restartBroker();
        Round round = issue(first, NOON);
        assertThat(first.awaitConfirmations(MINUTE)).isEmpty();
        assertThat(agent.holds(round.id())).isTrue();
        first.close();

        Coordinator second = coordinator();
        assertThat(second.awaitConfirmations(MINUTE)).isEmpty();
        assertThat(second.confirmations.adopted()).hasSize(15).containsEntry(LAST, round.id());
        assertThatThrownBy(street::coordinator).hasMessageContaining("another coordinator is running");
    }

    @Test
    void anUnsafeFallbackIsLoweredAndWhatCannotBeSavedIsNotIssued() throws IOException {
        Agent agent = street.agent(NAMES);
        Coordinator coordinator =
                street.coordinator(Scenario.F, Progress.NONE, new Terms(TERMS.deadline(), TERMS.patience(), 40, 100));
        Path obstacle = Files.createDirectories(folder.resolve("coordinator/.issued.jsonl.new"));
        assertThat(issue(coordinator, NOON).refusal().orElseThrow()).contains("cannot be written");
        assertThat(agent.holds(1)).isFalse();
        Files.delete(obstacle);
        issue(coordinator, NOON);
        assertThat(coordinator.awaitConfirmations(MINUTE)).isEmpty();
        assertThat(street.log).anyMatch(line -> line.contains("cannot take 40 kW"));
        at(NOON + 2);
        assertSafe(NOON + 2, agent);
    }

    @Test
    void aHomeWithNoForecastKeepsItsLimitsAndBothSidesHearOfASkewedClock() {
        Map<String, String> seen = street.watch(TOPICS.status());
        street.outlook.set(new Outlook(CASE.withoutNetwork(CASE.homes()).part(0, 4), Map.of()));
        Agent agent = street.agent(List.of(LAST));
        Coordinator coordinator = coordinator();
        Round round = issue(coordinator, NOON);
        eventually(() -> logged("behind the coordinator's") == 2);
        eventually(() ->
                seen.getOrDefault(TOPICS.status(), "").contains("\"skewed\":1,\"skewed_homes\":{\"" + LAST + "\":-"));
        assertThat(logged("with no plan for its devices")).isOne();
        assertThat(only(agent).batteryKw()).isZero();
        assertThat(only(agent).exportLimitKw())
                .isEqualTo(round.homes().get(14).exportLimitKw().get(0));

        street.now = LocalDateTime.now(ZoneId.systemDefault()).plusSeconds(8).toInstant(ZoneOffset.UTC);
        coordinator.withdraw(round.horizon(), "a test");
        eventually(() -> logged("agrees with the coordinator's again") == 2);
        eventually(() -> seen.get(TOPICS.status()).contains("\"skewed\":0"));
    }

    private long logged(String words) {
        return street.log.stream().filter(line -> line.contains(words)).count();
    }

    @Test
    void badConfirmationsAndBadEnvelopesAreDroppedAndCounted() {
        Coordinator coordinator = coordinator();
        Round round = issue(coordinator, NOON);
        Link home = street.client(NAMES.get(0), TOPICS.ask(NAMES.get(0)), (topic, bytes) -> {});
        String good = "{\"v\":1,\"type\":\"adopted\",\"home\":\"h1\",\"round\":" + round.id() + ",\"clock_ms\":5}";
        Stream.of(good.replace("h1", "h2"), good.replace("\"round\":", "\"round\":9"), good.replace(":5}", ":-5}"))
                .forEach(text -> home.send(TOPICS.from("h1"), text.getBytes(StandardCharsets.UTF_8)));
        eventually(() -> coordinator.drops.counts().equals(Map.of("wrong_sender", 1L, "stale", 1L, "malformed", 1L)));
        assertThat(coordinator.unconfirmed()).isEqualTo(NAMES);

        Agent agent = street.agent(List.of(LAST));
        eventually(() -> agent.holds(round.id()));
        SetPoint before = only(agent);
        Link sender = street.client(Topics.COORDINATOR, TOPICS.status(), (topic, bytes) -> {});
        Series two = Series.of(9, 9);
        for (Envelope bad : List.of(
                new Envelope(Series.of(9, -1), two, two, true), new Envelope(two, Series.of(9), Series.of(9), true))) {
            sender.send(
                    TOPICS.schedule(LAST),
                    new Schedule(LAST, round.id() + 1, round.horizon(), two, two, 1, true, Optional.of(bad))
                            .draft()
                            .bytes());
        }
        eventually(() -> agent.dropped().getOrDefault("malformed", 0L) == 2);
        assertThat(only(agent)).isEqualTo(before);
    }

    @Test
    void plansAreConfirmedToo() {
        street.agent(NAMES);
        Coordinator coordinator = coordinator();
        Round round = coordinator.plan(Street.register(0).part(0, 2));
        assertThat(coordinator.awaitConfirmations(MINUTE)).isEmpty();
        assertThat(coordinator.confirmations.adopted()).hasSize(15).containsEntry(LAST, round.id());
    }
}

package org.fairfeeder.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairfeeder.internal.coordination.Planner;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.text.Text;

/**
 * The coordinator in live operation. It knows only the network and the homes' connections. It issues a schedule only if
 * a fresh power flow shows that the schedule keeps every limit. It saves each schedule before sending it.
 *
 * <p>Only one thread may plan the rounds.
 */
public final class Coordinator implements AutoCloseable {
    private static final Duration CONNECTING = Duration.ofSeconds(10);

    final Drops drops;
    final Link link;
    final Confirmations confirmations;
    final Reporter reporter;

    private final Scenario scenario;
    private final Options options;
    private final Terms terms;
    private final Consumer<String> log;
    private final Issued issued;
    private final Noticeboard board;
    private final Issuer issuer;
    private final Presence presence;
    private final Exchange exchange;

    private final Planner planner;
    private Optional<Case> last = Optional.empty();
    private Optional<Outcome> lastOutcome = Optional.empty();
    private Optional<Ledger> ledger;

    /**
     * Connects to the broker. If an earlier run saved schedules, the coordinator sends them again.
     *
     * @param feeder the feeder's name in the topics
     * @param folder where the coordinator saves the schedules that it issues
     * @throws LiveException if the broker or the saved state cannot be used, or the feeder already has a coordinator
     */
    public Coordinator(
            Broker broker,
            String feeder,
            Scenario scenario,
            Options options,
            Terms terms,
            Optional<Path> folder,
            Consumer<String> log) {
        this(broker, feeder, scenario, options, terms, folder, log, false);
    }

    /**
     * As the constructor, but waits for as long as the broker is down.
     *
     * @throws LiveException also if the broker refuses the password, a certificate or a subscription
     */
    public static Coordinator awaitingBroker(
            Broker broker,
            String feeder,
            Scenario scenario,
            Options options,
            Terms terms,
            Optional<Path> folder,
            Consumer<String> log) {
        return new Coordinator(broker, feeder, scenario, options, terms, folder, log, true);
    }

    private Coordinator(
            Broker broker,
            String feeder,
            Scenario scenario,
            Options options,
            Terms terms,
            Optional<Path> folder,
            Consumer<String> log,
            boolean waits) {
        if (!scenario.isCoordinated()) {
            throw new IllegalArgumentException("a coordinator needs a rule. Choose a scenario from C to H.");
        }
        this.scenario = scenario;
        this.options = options;
        this.terms = terms;
        ledger = Optional.of(options.ledger()).filter(given -> !given.entries().isEmpty());
        this.log = log;
        Topics topics = Topics.of(feeder);
        issued = new Issued(folder);
        drops = new Drops(log);
        link = new Link(
                broker,
                topics.secretClientOf(Topics.COORDINATOR),
                Topics.COORDINATOR,
                Optional.of(Map.entry(topics.status(), Noticeboard.OFFLINE)),
                log);
        exchange = new Exchange(link, topics, drops);
        planner = new Planner(scenario, options);
        presence = new Presence(link, topics, log);
        confirmations = new Confirmations(link, topics, issued, drops, log);
        board = new Noticeboard(link, topics, presence, issued, confirmations, terms.patience());
        reporter = new Reporter(board, log);
        issuer = new Issuer(terms, issued, presence, board, confirmations, reporter, drops, log);
        link.subscribe(topics.from("+"), Runnable::run, this::receive);
        link.subscribe(topics.presence(), Runnable::run, presence::receive);
        link.subscribe(topics.status(), Runnable::run, (topic, bytes) -> board.correct(bytes));
        // Publish again after each reconnection, because a restarted broker may have lost its retained messages.
        link.open(board::restoreLater);
        try {
            if (waits) {
                link.awaitUnlessRefused();
            } else {
                link.await(CONNECTING);
            }
            board.restore();
            presence.require();
        } catch (LiveException unusable) {
            close();
            throw unusable;
        }
    }

    private void receive(String topic, byte[] bytes) {
        if (confirmations.receive(topic, bytes)) {
            board.refreshLater();
        } else {
            exchange.receive(topic, bytes);
        }
    }

    /** Checks that a round may begin, and returns its number. */
    private long begin(Case register) {
        presence.require();
        Horizon horizon = register.horizon();
        if (horizon.count() > Message.MOST_INTERVALS || horizon.interval().toSeconds() > 86_400) {
            throw new IllegalArgumentException(
                    "a round can have " + Message.MOST_INTERVALS + " intervals of a day at most. Plan less far ahead.");
        }
        confirmations.expect(register.homes().stream()
                .filter(Home::controlled)
                .map(home -> Text.identifier(home.name()))
                .toList());
        return issuer.nextRound();
    }

    /**
     * Runs one round over the register's horizon, with the homes that answer. The profiles and devices of a controlled home are ignored. A
     * home that is not controlled is asked nothing, and its profiles are its forecast.
     *
     * @throws LiveException if an earlier coordinator turns out to be running for the feeder
     */
    public Round plan(Case register) {
        long id = begin(register);
        Horizon horizon = register.horizon();
        List<String> identifiers = Negotiation.identifiers(register);
        Negotiation negotiation = new Negotiation(register, scenario, options, terms, exchange, issued);
        board.announce(() -> Noticeboard.state("planning").whole("round", id).horizon(horizon));
        exchange.begin(id, identifiers, horizon.count(), terms.deadline());
        issuer.noteFallback(negotiation.fallbackKw);
        int passed = last.filter(earlier -> earlier.network().equals(register.network())
                        && Negotiation.identifiers(earlier).equals(identifiers)
                        && earlier.horizon().interval().equals(horizon.interval()))
                .map(earlier -> earlier.horizon().indexOf(horizon.start()).orElse(-1))
                .orElse(-1);
        Optional<String> refusal = negotiation.run(planner, passed, ledger);
        last = Optional.of(register);
        lastOutcome = negotiation.outcome;
        if (negotiation.outcome.filter(found -> found.ending().timedOut()).isPresent()) {
            log.accept(
                    "warning: time ran out before the search ended, so a cheaper schedule may exist. Allow longer, or check the broker's latency and set_tcp_nodelay.");
        }
        presence.require();
        List<Round.Order> orders = List.of();
        try {
            orders = refusal.isEmpty() ? issue(id, register, negotiation) : orders;
        } catch (LiveException unsaved) {
            refusal = Optional.of(String.valueOf(unsaved.getMessage()));
        }
        if (refusal.isEmpty()) {
            negotiation.missedCap(ledger.orElse(Ledger.EMPTY)).ifPresent(missed -> log.accept("warning: " + missed));
            ledger = ledger.map(negotiation::addTo);
        }
        List<String> silent = negotiation.homes.silent().stream()
                .mapToObj(h -> register.homes().get(h).name())
                .toList();
        Round round = new Round(
                id, horizon, refusal, orders, silent, negotiation.elapsed(), exchange.traffic(), drops.counts());
        reporter.ended(
                refusal.isEmpty() ? Reporter.Ending.ISSUED : Reporter.Ending.REFUSED,
                round,
                "plans",
                negotiation.fallbackKw);
        return round;
    }

    /**
     * Issues operating envelopes, within which each home plans its own devices. No home is asked anything. If no envelopes can be found, it
     * {@linkplain #withdraw withdraws} the earlier ones. A ledger is read, and is not added to.
     *
     * @param register its horizon is the outlook that the homes get for planning
     * @param asked the export floor is raised to the fallback limit
     * @param validity how long the limits apply from the horizon's start. It is rounded up to whole intervals, and to at least two
     * @throws LiveException if an earlier coordinator turns out to be running for the feeder
     */
    public Round issueEnvelopes(Case register, EnvelopeTerms asked, Duration validity) {
        long started = System.nanoTime();
        long id = begin(register);
        Horizon horizon = register.horizon();
        board.announce(() -> Noticeboard.state("planning").whole("round", id).horizon(horizon));
        Options withLedger = options.withLedger(ledger.orElse(Ledger.EMPTY));
        EnvelopeRound found;
        try {
            found = new EnvelopeRound(id, register, scenario, asked, withLedger, terms.fallbackKw(), validity);
        } catch (NoPowerFlowException collapse) {
            return withdraw(horizon, String.valueOf(collapse.getMessage()));
        }
        issuer.noteFallback(found.fallbackKw);
        found.warnings.forEach(warning -> log.accept("warning: " + warning));
        return issuer.deliver(id, found.valid, found.schedules, found.orders, Optional.empty(), started);
    }

    /**
     * Puts every home that has limits on its default limit at once, as when the inputs are stale. The round's refusal is the reason, and its
     * orders have the default limits.
     *
     * @param horizon the intervals that could not be planned
     */
    public Round withdraw(Horizon horizon, String reason) {
        return issuer.withdraw(horizon, reason);
    }

    /** The names of the homes that have not confirmed the last schedule that they were issued. An agent of an earlier release never does. */
    public List<String> unconfirmed() {
        return confirmations.missing();
    }

    /** Waits until every home has confirmed or the time is up. It then updates the status, and logs and returns the homes that have not. */
    public List<String> awaitConfirmations(Duration patience) {
        List<String> missing = confirmations.await(patience);
        board.refresh();
        reporter.unconfirmed(missing);
        return missing;
    }

    /** Keeps a ledger from now on, starting from these totals. A coordinator also keeps one if its options have one that is not empty. */
    public void keep(Ledger earlier) {
        ledger = Optional.of(earlier);
    }

    /**
     * The ledger, if one is kept. Its latest period is the last schedule that was issued. The next schedule replaces the part of that period
     * which it covers, so the ledger can be saved after every round.
     */
    public Optional<Ledger> ledger() {
        return ledger;
    }

    /** Reports in the status and in the log that a round could not begin. */
    public void skip(String reason) {
        reporter.skipped(reason);
    }

    private List<Round.Order> issue(long id, Case register, Negotiation negotiation) {
        Dispatch dispatch = negotiation.outcome.orElseThrow().dispatch();
        List<Schedule> schedules = new ArrayList<>();
        List<Round.Order> orders = new ArrayList<>();
        Map<String, Long> holds = new HashMap<>();
        negotiation.homes.active.stream().forEach(h -> {
            String name = register.homes().get(h).name();
            Series limitKw = column(negotiation.limitKw, h);
            schedules.add(new Schedule(
                    Text.identifier(name),
                    id,
                    register.horizon(),
                    column(dispatch.netKw, h),
                    limitKw,
                    Math.min(negotiation.fallbackKw, register.homes().get(h).maxExportKw()),
                    true,
                    Optional.empty()));
            orders.add(new Round.Order(name, column(negotiation.gridKw, h), limitKw));
            holds.put(Text.identifier(name), negotiation.homes.holds[h]);
        });
        issuer.send(schedules, holds, register.horizon());
        return orders;
    }

    private static Series column(double[][] table, int home) {
        return Series.of(Arrays.stream(table).mapToDouble(row -> row[home]).toArray());
    }

    /** Returns the broker's fault, if that fault made homes silent in the last round. */
    Optional<String> lastOutage() {
        return exchange.outage();
    }

    /** Returns the outcome of the last round's search, whether or not its schedule was issued. */
    Optional<Outcome> lastOutcome() {
        return lastOutcome;
    }

    /** Disconnects from the broker. The broker keeps the last status. */
    @Override
    public void close() {
        board.close();
        presence.withdraw();
        link.close();
        planner.close();
    }
}

package org.fairfeeder.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.fairfeeder.internal.coordination.Planner;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;

/**
 * The coordinator in live operation. It knows only the network and the homes' connections. It issues a schedule only if
 * a fresh power flow shows that the schedule keeps every limit. It saves each schedule before sending it.
 *
 * <p>Only one thread may plan the rounds.
 */
public final class Coordinator implements AutoCloseable {
    private static final Duration CONNECTING = Duration.ofSeconds(10);
    private static final int MOST_NAMED = 50;
    private static final byte[] OFFLINE = state("offline").bytes();

    private final Topics topics;
    private final Scenario scenario;
    private final Options options;
    private final Terms terms;
    private final Consumer<String> log;
    private final Issued issued;
    private final Drops drops;
    private final Link link;
    private final Presence presence;
    private final Exchange exchange;

    private final Planner planner;
    private final ExecutorService restoring = Executors.newSingleThreadExecutor(Agent::daemon);
    private volatile byte[] status = state("waiting").bytes();
    private Optional<Case> last = Optional.empty();
    private Optional<Outcome> lastOutcome = Optional.empty();
    private long lastRound;
    private Optional<Ledger> ledger;
    private double lastFallbackKw = -1;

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
        if (!scenario.isCoordinated()) {
            throw new IllegalArgumentException("a coordinator needs a rule. Choose a scenario from C to H.");
        }
        this.scenario = scenario;
        this.options = options;
        this.terms = terms;
        ledger = Optional.of(options.ledger()).filter(given -> !given.entries().isEmpty());
        this.log = log;
        topics = Topics.of(feeder);
        issued = new Issued(folder);
        lastRound = issued.latest().stream().mapToLong(Schedule::round).max().orElse(0);
        drops = new Drops(log);
        link = new Link(
                broker,
                topics.secretClientOf(Topics.COORDINATOR),
                Topics.COORDINATOR,
                Optional.of(Map.entry(topics.status(), OFFLINE)),
                log);
        exchange = new Exchange(link, topics, drops);
        planner = new Planner(scenario, options);
        presence = new Presence(link, topics, log);
        link.subscribe(topics.from("+"), Runnable::run, exchange::receive);
        link.subscribe(topics.presence(), Runnable::run, presence::receive);
        // If an earlier coordinator lost power, its will ("offline") can arrive after this coordinator has started.
        // This coordinator must then publish its own status again.
        link.subscribe(topics.status(), Runnable::run, (topic, bytes) -> {
            if (Arrays.equals(bytes, OFFLINE)) {
                restoreLater();
            }
        });
        // Publish again after each reconnection, because a restarted broker may have lost its retained messages.
        link.open(this::restoreLater);
        try {
            link.await(CONNECTING);
            restore();
            presence.require();
        } catch (LiveException unusable) {
            close();
            throw unusable;
        }
    }

    private static Draft state(String state) {
        return new Draft("status").text("state", state);
    }

    private void restoreLater() {
        if (presence.holds() && !restoring.isShutdown()) {
            restoring.execute(this::restore);
        }
    }

    private void restore() {
        if (presence.admit()) {
            publish();
        }
    }

    private synchronized boolean publish() {
        Map<String, byte[]> messages = new LinkedHashMap<>();
        issued.latest()
                .forEach(schedule -> messages.put(
                        topics.schedule(schedule.home()), schedule.draft().bytes()));
        messages.put(topics.status(), status);
        return link.retain(messages, terms.patience());
    }

    private synchronized void announce(Draft draft) {
        status = draft.bytes();
        if (presence.holds()) {
            link.retain(Map.of(topics.status(), status), Duration.ofSeconds(1));
        }
    }

    /**
     * Runs one round over the register's horizon, with the homes that answer. The profiles and devices of a controlled home are ignored. A
     * home that is not controlled is asked nothing, and its profiles are its forecast.
     *
     * @throws LiveException if an earlier coordinator turns out to be running for the feeder
     */
    public Round plan(Case register) {
        presence.require();
        Horizon horizon = register.horizon();
        if (horizon.count() > Message.MOST_INTERVALS || horizon.interval().toSeconds() > 86_400) {
            throw new IllegalArgumentException(
                    "a round can have " + Message.MOST_INTERVALS + " intervals of a day at most. Plan less far ahead.");
        }
        lastRound = Math.max(lastRound + 1, System.currentTimeMillis());
        long id = lastRound;
        List<String> identifiers = Negotiation.identifiers(register);
        Negotiation negotiation = new Negotiation(register, scenario, options, terms, exchange, issued);
        announce(state("planning").whole("round", id).horizon(horizon));
        exchange.begin(id, identifiers, horizon.count(), terms.deadline());
        if (negotiation.fallbackKw < terms.fallbackKw() - 1e-3 && negotiation.fallbackKw != lastFallbackKw) {
            log.accept("warning: the network cannot take " + Text.plain(terms.fallbackKw())
                    + " kW from every home at once, so the fallback limit is " + Text.plain(negotiation.fallbackKw)
                    + " kW");
        }
        lastFallbackKw = negotiation.fallbackKw;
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
        report(round);
        return round;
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
        announce(state("refused").text("reason", reason));
        log.accept("no round: " + reason);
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
                    Math.min(negotiation.fallbackKw, register.homes().get(h).maxExportKw())));
            orders.add(new Round.Order(name, column(negotiation.gridKw, h), limitKw));
            holds.put(Text.identifier(name), negotiation.homes.holds[h]);
        });
        issued.add(schedules, holds, register.horizon().start().instant());
        if (!publish()) {
            log.accept(
                    "warning: the broker has not confirmed the schedules. They are saved, and are sent again when it next connects.");
        }
        return orders;
    }

    private static Series column(double[][] table, int home) {
        return Series.of(Arrays.stream(table).mapToDouble(row -> row[home]).toArray());
    }

    private void report(Round round) {
        List<String> named =
                round.silent().subList(0, Math.min(MOST_NAMED, round.silent().size()));
        Draft draft = state(round.refusal().isEmpty() ? "issued" : "refused")
                .whole("round", round.id())
                .horizon(round.horizon())
                .number("fallback_kw", lastFallbackKw)
                .whole("homes", round.homes().size())
                .whole("silent", round.silent().size())
                .texts("silent_homes", named)
                .number("seconds", round.duration().toMillis() / 1000.0)
                .counts("dropped", round.dropped());
        round.refusal().ifPresent(why -> draft.text("reason", why));
        announce(draft);
        log.accept(Text.printable("round from " + round.horizon().start() + ": "
                + round.refusal()
                        .map(why -> "nothing issued, since " + why)
                        .orElse("issued to " + Text.count(round.homes().size(), "home", "homes"))
                + ", in " + Text.fixed(round.duration().toMillis() / 1000.0, 1) + " s"
                + (named.isEmpty() ? "" : "; " + round.silent().size() + " silent: " + String.join(", ", named))
                + (round.dropped().isEmpty() ? "" : "; dropped so far: " + round.dropped())));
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
        restoring.shutdownNow();
        presence.withdraw();
        link.close();
        planner.close();
    }
}

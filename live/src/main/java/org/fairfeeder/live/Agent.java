package org.fairfeeder.live;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Text;

/**
 * Acts for one home, or for a few homes, in live operation. Each home has its own connection to the broker, and answers
 * the coordinator from its own forecast. Each home's controller gets a set point even when the broker cannot be
 * reached.
 */
public final class Agent implements AutoCloseable {
    static final String NONE_CONTROLLED =
            "no home is controlled, so none can take an order. Set controlled to true for some homes.";

    private static final long TICK_MILLIS = 250;

    /** Reads the homes' latest files. If reading fails, the message of the exception is written to the log. */
    @FunctionalInterface
    public interface Source {
        Outlook read() throws Exception;
    }

    /**
     * The settings of an agent.
     *
     * @param feeder the feeder's name in the topics
     * @param folder where the agent saves the schedules and writes each home's set point
     * @param homeBroker a broker inside the home, on which the agent also publishes the set points
     * @param fallbackKw the export limit in kW that applies until a coordinator gives another limit
     * @param clock gives the present time. Times without a UTC offset are taken to be in this clock's zone
     * @param additions holds every further field. Do not use it directly: use the {@code with} methods and the accessors
     */
    public record Setup(
            Broker broker,
            String feeder,
            Optional<Path> folder,
            Optional<Broker> homeBroker,
            double fallbackKw,
            Clock clock,
            Consumer<String> log,
            Additions additions) {
        record Additions(Optional<String> discoveryPrefix) {}

        /** Creates settings with no discovery by Home Assistant. */
        public Setup(
                Broker broker,
                String feeder,
                Optional<Path> folder,
                Optional<Broker> homeBroker,
                double fallbackKw,
                Clock clock,
                Consumer<String> log) {
            this(broker, feeder, folder, homeBroker, fallbackKw, clock, log, new Additions(Optional.empty()));
        }

        /**
         * These settings with Home Assistant's MQTT discovery, under a prefix such as "homeassistant".
         *
         * @throws IllegalArgumentException if the prefix cannot begin a topic, or the home has no broker apart from the coordinator's
         */
        public Setup withDiscoveryPrefix(String prefix) {
            Discovery.check(this, prefix);
            return new Setup(
                    broker, feeder, folder, homeBroker, fallbackKw, clock, log, new Additions(Optional.of(prefix)));
        }

        /** The prefix of Home Assistant's discovery topics, if the set points are announced there. */
        public Optional<String> discoveryPrefix() {
            return additions.discoveryPrefix();
        }
    }

    private final Setup setup;
    private final Source source;
    private final Topics topics;
    private final Drops drops;
    private final Map<HomeAgent, Link> links = new LinkedHashMap<>();
    private final Map<HomeAgent, SetPointOutlet> outlets = new LinkedHashMap<>();
    private final ExecutorService answering =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Agent::daemon);
    private final ScheduledExecutorService ticking = Executors.newSingleThreadScheduledExecutor(Agent::daemon);

    private Optional<Outlook> outlook = Optional.empty();
    private long outlookRound;
    private boolean closed;

    /**
     * Starts the agent, which keeps trying to connect to the broker.
     *
     * @param homes the homes to act for. Only their names and connection limits are used. A home that is not controlled is left out
     * @throws LiveException if the saved state cannot be used
     */
    public Agent(List<Home> homes, Source source, Setup setup) {
        this(homes, source, setup, false);
    }

    /** A round that stands alone is planned as a case is solved, so that its day repeats. */
    Agent(List<Home> all, Source source, Setup setup, boolean standsAlone) {
        List<Home> homes = all.stream().filter(Home::controlled).toList();
        if (homes.isEmpty() && !all.isEmpty()) {
            throw new IllegalArgumentException(NONE_CONTROLLED);
        }
        // The home's broker is first used on another thread, where a bad certificate could only be logged.
        setup.homeBroker().filter(Broker::isSecure).ifPresent(Tls::of);
        this.setup = setup;
        this.source = source;
        topics = Topics.of(setup.feeder());
        drops = new Drops(setup.log());
        for (Home each : homes) {
            HomeAgent home = new HomeAgent(each, setup, standsAlone);
            String name = home.name;
            links.put(
                    home,
                    new Link(
                            setup.broker(),
                            topics.secretClientOf(home.identifier),
                            home.identifier,
                            Optional.empty(),
                            text -> setup.log().accept("home " + Text.quoted(name) + ": " + text)));
        }
        if (setup.folder().isPresent() || setup.homeBroker().isPresent()) {
            String user = Text.identifier(homes.get(0).name());
            links.keySet().forEach(home -> outlets.put(home, new SetPointOutlet(home.identifier, user, setup)));
        }
        links.forEach((home, link) -> link.open(
                () -> {},
                topics.allTo(home.identifier),
                answering,
                (topic, bytes) -> receive(home, link, topic, bytes)));
        if (!outlets.isEmpty()) {
            Future<?> unused = ticking.scheduleWithFixedDelay(this::tick, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "fairfeeder-live");
        thread.setDaemon(true);
        return thread;
    }

    /**
     * Waits until every home has connected and subscribed.
     *
     * @throws LiveException if a home is not ready in time
     */
    public void awaitConnected(Duration patience) {
        links.values().forEach(link -> link.await(patience));
    }

    private synchronized void receive(HomeAgent home, Link link, String topic, byte[] bytes) {
        if (closed) {
            return;
        }
        try {
            Message message = new Message(bytes, Message.MOST_INTERVALS);
            if (topic.equals(topics.schedule(home.identifier))) {
                home.adopt(
                        message, this::outlook, confirmation -> link.send(topics.from(home.identifier), confirmation));
            } else if (topic.equals(topics.clock(home.identifier))) {
                home.hearOfClock(message);
            } else {
                home.answer(
                                message,
                                this::outlook,
                                () -> drops.count(
                                        topic,
                                        new Dropped(
                                                Dropped.Reason.DUPLICATE,
                                                "it repeats a question, so the same answer is sent again")))
                        .ifPresent(answer -> link.send(topics.from(home.identifier), answer));
            }
        } catch (Dropped dropped) {
            drops.count(topic, dropped);
        } catch (RuntimeException failure) {
            // An uncaught exception would end the subscription, and the home would receive no more messages.
            setup.log().accept("home " + Text.quoted(home.name) + ": " + failure);
        }
    }

    /**
     * Returns the data for a round. The files are read once in each round, for all the homes together. If reading
     * fails, the last forecasts that could be read are used, but without their measured charges.
     */
    private Outlook outlook(long round) {
        if (round != outlookRound) {
            outlookRound = round;
            try {
                outlook = Optional.of(source.read());
            } catch (Exception unreadable) {
                setup.log()
                        .accept("the homes' files cannot be read, so their last forecasts are used: "
                                + unreadable.getMessage());
                outlook = outlook.map(earlier -> new Outlook(earlier.forecasts(), Map.of()));
            }
        }
        return outlook.orElseThrow(() -> new LiveException("it has no forecast.", null));
    }

    private void tick() {
        outlets.forEach((home, outlet) -> outlet.give(home.setPoint()));
    }

    /** The homes, by name. */
    Map<String, HomeAgent> homes() {
        return links.keySet().stream().collect(Collectors.toMap(home -> home.name, home -> home));
    }

    /** Returns the present set point of each home. */
    public List<SetPoint> setPoints() {
        return links.keySet().stream().map(HomeAgent::setPoint).toList();
    }

    /** Whether every home holds the schedule of the given round or of a later round. */
    public boolean holds(long round) {
        return links.keySet().stream().allMatch(home -> home.holds() >= round);
    }

    /** The messages dropped so far, by reason. */
    public Map<String, Long> dropped() {
        return drops.counts();
    }

    /**
     * Stops the agent, and leaves each home on its {@linkplain SetPoint#fallback fallback set point}. The agent writes
     * nothing after this method returns.
     */
    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        ticking.shutdown();
        try {
            if (!ticking.awaitTermination(1, TimeUnit.MINUTES)) {
                setup.log().accept("a set point is still being written");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        outlets.forEach((home, outlet) -> outlet.close(home.setPoint()));
        links.values().forEach(Link::close);
    }
}

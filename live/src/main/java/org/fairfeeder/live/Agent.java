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
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Text;

/**
 * The side of one home, or of a few. Each has a connection of its own, answers the coordinator from its own forecast, and
 * gives its controller a set point whether or not the broker can be reached.
 */
public final class Agent implements AutoCloseable {
    private static final long TICK_MILLIS = 250;

    /** Reads the homes' latest files, or throws with a message for the log. */
    @FunctionalInterface
    public interface Source {
        Outlook read() throws Exception;
    }

    /**
     * An agent's surroundings.
     *
     * @param feeder the name in its topics
     * @param folder where it saves its schedules, and writes each home's set point
     * @param homeBroker a broker within the home, to which set points are published too
     * @param fallbackKw the export limit until a coordinator gives another
     * @param clock whose zone is that of times with no offset
     */
    public record Setup(
            Broker broker,
            String feeder,
            Optional<Path> folder,
            Optional<Broker> homeBroker,
            double fallbackKw,
            Clock clock,
            Consumer<String> log) {}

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
     * Starts, and keeps trying to connect.
     *
     * @param homes for their names and connection limits
     * @throws LiveException if the saved state cannot be used
     */
    public Agent(List<Home> homes, Source source, Setup setup) {
        this.setup = setup;
        this.source = source;
        topics = Topics.of(setup.feeder());
        drops = new Drops(setup.log());
        for (Home each : homes) {
            HomeAgent home = new HomeAgent(each, setup);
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
     * Waits until every home is listening.
     *
     * @throws LiveException if one is not in time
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
                home.adopt(message);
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
            // An exception would end the subscription, and the home would never hear anything again.
            setup.log().accept("home " + Text.quoted(home.name) + ": " + failure);
        }
    }

    /** The files are read once a round for all the homes. If that fails, the last that could be read serve, without their charges. */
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

    /** What each home is to do now. */
    public List<SetPoint> setPoints() {
        return links.keySet().stream().map(HomeAgent::setPoint).toList();
    }

    /** Whether every home has the schedule of a round, or of a later one. */
    public boolean holds(long round) {
        return links.keySet().stream().allMatch(home -> home.holds() >= round);
    }

    /** The messages dropped so far, by reason. */
    public Map<String, Long> dropped() {
        return drops.counts();
    }

    /** Leaves each home on its {@linkplain SetPoint#fallback fallback}. Nothing is written after this. */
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

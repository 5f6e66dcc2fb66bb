package org.fairfeeder.live;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;

/**
 * Sends a question to the homes, and waits for their answers. The question is sent again to homes that are slow to
 * answer, in case a message was lost.
 */
final class Exchange {
    private static final long ASK_AGAIN_NANOS = 1_000_000_000;

    /**
     * Checks a home's answer and stores its values. For a bad answer, the reader throws {@link Dropped} and must change
     * nothing.
     */
    @FunctionalInterface
    interface Reader {
        void read(int home, Message answer);
    }

    private final Link link;
    private final Topics topics;
    private final Drops drops;
    private final BitSet waiting = new BitSet();
    private final BitSet answered = new BitSet();
    private final Map<String, Integer> numberOfTopic = new HashMap<>();
    private List<String> homes = List.of();
    private Reader reader = (home, answer) -> {};
    private int intervals;
    private long round;
    private long endNanos;
    private int step;
    private Optional<String> outage = Optional.empty();
    private long bytesSent;
    private long bytesReceived;

    Exchange(Link link, Topics topics, Drops drops) {
        this.link = link;
        this.topics = topics;
        this.drops = drops;
    }

    synchronized void begin(long newRound, List<String> identifiers, int count, Duration deadline) {
        endNanos = System.nanoTime() + deadline.toNanos();
        round = newRound;
        homes = identifiers;
        intervals = count;
        step = 0;
        outage = Optional.empty();
        bytesSent = 0;
        bytesReceived = 0;
        numberOfTopic.clear();
        identifiers.forEach(home -> numberOfTopic.put(topics.from(home), numberOfTopic.size()));
    }

    /**
     * Asks the given homes a question, and returns the homes that gave no valid answer in time. Until the round's
     * deadline, time without a connection to the broker does not count against the patience.
     */
    BitSet ask(BitSet asked, String type, ObjIntConsumer<Draft> question, Reader answers, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        long again = Math.max(ASK_AGAIN_NANOS, patience.toNanos() / 5);
        BitSet pending = open(asked, answers);
        do {
            if (!link.isUp() && endNanos - System.nanoTime() > 0) {
                deadline = System.nanoTime() + again + patience.toNanos();
            }
            pending.stream().forEach(h -> {
                Draft draft = address(type, h);
                question.accept(draft, h);
                byte[] bytes = draft.bytes();
                link.send(topics.ask(homes.get(h)), bytes);
                bytesSent += bytes.length;
            });
            pending = await(Math.min(deadline - System.nanoTime(), again));
        } while (!pending.isEmpty() && deadline - System.nanoTime() > 0);
        return close();
    }

    private synchronized BitSet open(BitSet asked, Reader answers) {
        step++;
        reader = answers;
        answered.clear();
        waiting.or(asked);
        return asked;
    }

    private Draft address(String type, int h) {
        return new Draft(type).text("home", homes.get(h)).whole("round", round).whole("step", step);
    }

    private synchronized BitSet await(long nanos) {
        long until = System.nanoTime() + nanos;
        try {
            while (!waiting.isEmpty() && until - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new LiveException("the round was interrupted, and nothing was issued.", interrupted);
        }
        return (BitSet) waiting.clone();
    }

    private synchronized BitSet close() {
        BitSet late = (BitSet) waiting.clone();
        waiting.clear();
        if (!late.isEmpty() && !link.isUp()) {
            outage = Optional.of(link.trouble());
        }
        return late;
    }

    /** Returns the broker's fault, if the wait for an answer in this round ended while the broker was unavailable. */
    synchronized Optional<String> outage() {
        return outage;
    }

    /**
     * Handles a message from a home. The topic identifies the sender, because the broker's access list lets each home
     * write only to its own topic.
     */
    synchronized void receive(String topic, byte[] bytes) {
        try {
            Integer h = numberOfTopic.get(topic);
            if (h == null) {
                throw new Dropped(
                        round == 0 ? Dropped.Reason.STALE : Dropped.Reason.WRONG_SENDER, "that home is in no round");
            }
            Message answer = new Message(bytes, intervals);
            answer.requireHome(homes.get(h));
            Message.require(answer.text("type").equals("answer"), "it is not an answer");
            boolean current = answer.whole("round") == round && answer.whole("step") == step;
            if (!current || !waiting.get(h)) {
                throw new Dropped(
                        current && answered.get(h) ? Dropped.Reason.DUPLICATE : Dropped.Reason.STALE,
                        "it answers no open question");
            }
            reader.read(h, answer);
            bytesReceived += bytes.length;
            waiting.clear(h);
            answered.set(h);
            if (waiting.isEmpty()) {
                notifyAll();
            }
        } catch (Dropped dropped) {
            drops.count(topic, dropped);
        }
    }

    synchronized Round.Traffic traffic() {
        return new Round.Traffic(step, bytesSent, bytesReceived);
    }
}

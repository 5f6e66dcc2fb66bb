package org.fairfeeder.internal.uses.solve;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;

/** Runs many separate solves. Small ones each take a thread, and large ones take turns, so that memory stays bounded. */
public final class Batch implements AutoCloseable {
    /** A case with more homes times intervals than this is solved alone, on all the threads. */
    private static final long MOST_CELLS = 50_000;

    /** The options of a solve that has all the threads. */
    public final Options options;

    private final Workers workers;

    /** @throws IllegalArgumentException if the options have a time limit or a ledger */
    public Batch(Options options, String work) {
        if (options.timeLimit().isPresent()) {
            throw new IllegalArgumentException(
                    work + " takes no time limit, because its solves would not be comparable.");
        } else if (!options.ledger().entries().isEmpty()) {
            throw new IllegalArgumentException(work + " takes no ledger, because it solves the same days many times.");
        }
        this.options = options.withProgress(Progress.NONE).withToday(false);
        workers = new Workers(options.threads());
    }

    /**
     * Does a task for each item, and returns the answers in order. A task is given the options to solve with.
     *
     * @param like a case of the size that each task solves
     * @param done hears how many tasks are finished, on the calling thread
     */
    public <T, R> List<R> map(List<T> items, Case like, BiFunction<T, Options, R> task, IntConsumer done) {
        AtomicReferenceArray<R> answers = new AtomicReferenceArray<>(items.size());
        if (items.size() == 1 || (long) like.homes().size() * like.horizon().count() > MOST_CELLS) {
            for (int i = 0; i < items.size(); i++) {
                answers.set(i, task.apply(items.get(i), options));
                done.accept(i + 1);
            }
        } else {
            AtomicInteger finished = new AtomicInteger();
            workers.forEach(items.size(), (i, worker) -> {
                answers.set(i, task.apply(items.get(i), options.withThreads(1)));
                int count = finished.incrementAndGet();
                if (worker == 0) {
                    done.accept(count);
                }
            });
        }
        return IntStream.range(0, items.size()).mapToObj(answers::get).toList();
    }

    /** Solves a case, as {@link Session} does. */
    public static Result solve(Case input, Grid grid, Scenario scenario, Options options) {
        try (Session session = new Session(input, grid, options, new TimeBudget(options, 1))) {
            return session.solve(scenario, false);
        }
    }

    /** As {@link #solve}, but the answer is empty if the network cannot carry the power at any voltage. */
    public static Optional<Result> attempt(Case input, Grid grid, Scenario scenario, Options options) {
        try {
            return Optional.of(solve(input, grid, scenario, options));
        } catch (NoPowerFlowException collapse) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}

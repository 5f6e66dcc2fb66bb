package org.fairfeeder.internal.util;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the items of a loop on a few threads.
 *
 * <p>A solve has hundreds of loops, and each lasts about as long as an executor takes to wake a thread. So the
 * background threads spin briefly between loops before they sleep. The calling thread works too, and it never waits for
 * a thread that has taken no item. Each item must write only its own results. The results are then the same on any
 * number of threads.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN_NANOS = 50_000;

    /** One item of a loop. */
    @FunctionalInterface
    public interface Item {
        /** Does item {@code index}. The worker's number, below {@link #count()}, selects its scratch space. */
        void run(int index, int worker);
    }

    private final Thread[] helpers;
    private volatile @Nullable Loop current;
    private volatile boolean closed;

    public Workers(int threads) {
        helpers = new Thread[threads - 1];
        for (int i = 0; i < helpers.length; i++) {
            int worker = i + 1;
            helpers[i] = new Thread(() -> help(worker), "fairfeeder-" + worker);
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
    }

    public int count() {
        return helpers.length + 1;
    }

    /** One piece of scratch space for each worker. */
    public <T> List<T> each(Supplier<T> scratch) {
        List<T> all = new ArrayList<>();
        for (int i = 0; i < count(); i++) {
            all.add(scratch.get());
        }
        return all;
    }

    /** Runs every item, and returns when all are done. An item's failure is thrown here. */
    public void forEach(int items, Item item) {
        Loop loop = new Loop(items, count(), item);
        current = loop;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
        loop.work(0);
        for (int spins = 0; loop.unfinished.get() > 0; spins++) {
            if (spins < 2_000) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(20_000);
            }
        }
        Throwable failure = loop.failure;
        if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private void help(int worker) {
        long idleSince = System.nanoTime();
        while (!closed) {
            Loop loop = current;
            if (loop != null && loop.work(worker)) {
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
                idleSince = System.nanoTime();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    /**
     * The items of one loop, divided into a consecutive run for each worker. A worker starts on its own run, so that it
     * finds the same data in its cache from one loop to the next. It then helps with the other runs.
     */
    private static final class Loop {
        private static final int CACHE_LINE_INTS = 16;

        private final int items;
        private final int runs;
        private final Item item;
        private final AtomicIntegerArray taken;
        private final AtomicInteger unfinished;
        private volatile @Nullable Throwable failure;

        Loop(int items, int runs, Item item) {
            this.items = items;
            this.runs = runs;
            this.item = item;
            taken = new AtomicIntegerArray(runs * CACHE_LINE_INTS);
            unfinished = new AtomicInteger(items);
        }

        boolean work(int worker) {
            int done = 0;
            for (int turn = 0; turn < runs; turn++) {
                int run = (worker + turn) % runs;
                int first = (int) ((long) items * run / runs);
                int length = (int) ((long) items * (run + 1) / runs) - first;
                while (taken.get(run * CACHE_LINE_INTS) < length) {
                    int next = taken.getAndIncrement(run * CACHE_LINE_INTS);
                    if (next < length) {
                        attempt(first + next, worker);
                        done++;
                    }
                }
            }
            if (done > 0) {
                unfinished.addAndGet(-done);
            }
            return done > 0;
        }

        private void attempt(int index, int worker) {
            try {
                if (failure == null) {
                    item.run(index, worker);
                }
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
        }
    }
}

package org.fairfeeder.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.fairfeeder.text.Text;

/**
 * Solves feeders on this machine, one on each thread. If there are fewer feeders than threads, each feeder may get
 * several threads.
 */
final class ThisMachine implements Cluster {
    private final int threads;

    ThisMachine(int threads) {
        this.threads = threads;
    }

    @Override
    public void connect(Optional<String> master) {}

    @Override
    public Store store(String location) {
        if (location.matches("[A-Za-z][-+.\\w]+://.*")) {
            throw new IllegalArgumentException(Text.quoted(location)
                    + " is a URI, which needs Spark. Give --master, or a folder of this machine.");
        }
        return new LocalStore(Path.of(location));
    }

    @Override
    public int solve(Job job, List<String> feeders, DoubleConsumer progress) throws IOException {
        AtomicInteger next = new AtomicInteger();
        double[] done = {0};
        DoubleConsumer advance = share -> {
            synchronized (done) {
                done[0] += share;
                progress.accept(done[0] / feeders.size());
            }
        };
        Callable<Integer> work = () -> {
            int reused = 0;
            for (int i; (i = next.getAndIncrement()) < feeders.size(); ) {
                reused += Feeder.solve(
                                job,
                                feeders.get(i),
                                store(job.cases()),
                                store(job.out()),
                                Math.max(1, threads / feeders.size()),
                                advance)
                        ? 0
                        : 1;
            }
            return reused;
        };
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            int reused = 0;
            for (Future<Integer> each : pool.invokeAll(Collections.nCopies(threads, work))) {
                reused += each.get();
            }
            return reused;
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof IOException cause ? cause : new IOException(failed.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException("the run was interrupted", interrupted);
        } finally {
            pool.shutdownNow();
        }
    }

    @Override
    public void close() {}
}

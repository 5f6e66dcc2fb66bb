package org.fairfeeder.fleet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Somewhere to solve feeders: this machine, or a cluster that {@link java.util.ServiceLoader} finds. It serves one run. */
public interface Cluster extends AutoCloseable {
    /** Starts, given the cluster's address if the user has one. */
    void connect(Optional<String> master);

    /** The folder at a location. */
    Store store(String location);

    /**
     * Calls {@link Feeder#solve} for each feeder.
     *
     * @param progress receives the share of the work that is done
     * @return the number of feeders that an earlier run had already solved
     */
    int solve(Job job, List<String> feeders, DoubleConsumer progress) throws IOException;

    @Override
    void close();
}

package org.fairfeeder.spark;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.Success$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.SerializableConfiguration;
import org.fairfeeder.fleet.Cluster;
import org.fairfeeder.fleet.Feeder;
import org.fairfeeder.fleet.Job;
import org.fairfeeder.fleet.Store;
import org.jspecify.annotations.Nullable;

/** Hands the feeders to Spark. A task that is run again finds the feeders that it had finished, and goes on from there. */
public final class SparkCluster implements Cluster {
    private static final int MOST_TASKS = 50_000;

    private @Nullable JavaSparkContext spark;

    /** For the service loader. */
    public SparkCluster() {}

    /**
     * Starts Spark with its web UI off. If the master is on this machine, the driver listens only on the loopback
     * address. Spark's own settings override both choices.
     */
    @Override
    public void connect(Optional<String> master) {
        SparkConf settings =
                new SparkConf().setIfMissing("spark.app.name", "FairFeeder").setIfMissing("spark.ui.enabled", "false");
        master.ifPresent(settings::setMaster);
        if (settings.get("spark.master", "").matches("local.*|spark://(localhost|127\\.0\\.0\\.1):.*")) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        if (!settings.contains("spark.jars")) {
            // The jar is given as a URI, because Spark's own lookup leaves the escapes in a path that has spaces.
            // Commas are escaped, because Spark splits this list at commas.
            String jar = SparkCluster.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString();
            settings.set("spark.jars", jar.replace(",", "%2C"));
        }
        try {
            spark = new JavaSparkContext(settings);
        } catch (Exception refused) {
            throw new IllegalArgumentException(
                    "Spark did not start: " + refused.getMessage()
                            + ". Check the master's URL, such as spark://host:7077 or local[4].",
                    refused);
        }
    }

    @Override
    public Store store(String location) {
        return hadoop(location);
    }

    private HadoopStore hadoop(String location) {
        try {
            return new HadoopStore(location, Objects.requireNonNull(spark).hadoopConfiguration());
        } catch (IOException unknown) {
            throw new IllegalArgumentException(
                    location + " cannot be reached: " + unknown.getMessage()
                            + ". Check that Spark has that file system's jars and settings.",
                    unknown);
        }
    }

    @Override
    public int solve(Job job, List<String> feeders, DoubleConsumer progress) throws IOException {
        JavaSparkContext context = Objects.requireNonNull(spark);
        int tasks = Math.min(MOST_TASKS, feeders.size());
        AtomicInteger done = new AtomicInteger();
        context.sc().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                if (task.reason().equals(Success$.MODULE$)) {
                    progress.accept(Math.min(1, (double) done.incrementAndGet() / tasks));
                }
            }
        });
        String cases = hadoop(job.cases()).location();
        String out = hadoop(job.out()).location();
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        try {
            return context.parallelize(feeders, tasks)
                    .map(name -> Feeder.solve(
                                    job,
                                    name,
                                    new HadoopStore(cases, hadoop.value().value()),
                                    new HadoopStore(out, hadoop.value().value()),
                                    1,
                                    share -> {})
                            ? 0
                            : 1)
                    .fold(0, Integer::sum);
        } catch (Exception failed) {
            throw new IOException(
                    String.valueOf(failed.getMessage()).lines().findFirst().orElse(""), failed);
        }
    }

    @Override
    public void close() {
        if (spark != null) {
            spark.close();
        }
    }
}

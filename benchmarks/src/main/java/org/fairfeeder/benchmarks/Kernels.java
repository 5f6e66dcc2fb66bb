package org.fairfeeder.benchmarks;

import java.util.concurrent.TimeUnit;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.internal.coordination.exact.RecordedRounds;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The JMH benchmarks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
public class Kernels {
    static final Scenario CAPPED = Scenario.capped(MaxLoss.of(0.15));
    static final Scenario LEAST = Scenario.capped(MaxLoss.LEAST);

    private final Workload work;

    public Kernels() {
        try {
            work = new Workload();
        } catch (BadInputException bad) {
            throw new IllegalStateException(bad);
        }
    }

    @Benchmark
    @OperationsPerInvocation(Workload.HOMES)
    public double homeStep() {
        return work.homeSteps();
    }

    @Benchmark
    @OperationsPerInvocation(Workload.HOMES)
    public double homeBillInOjalgo() {
        return work.homeStepsInOjalgo(false);
    }

    @Benchmark
    public double powerFlow() {
        return work.powerFlow();
    }

    @Benchmark
    public double powerFlowInPowsybl() {
        return work.powerFlowInPowsybl();
    }

    /** One round's network step for all intervals, on one thread. */
    @Benchmark
    @OperationsPerInvocation(RecordedRounds.ROUNDS)
    public Object networkStep() {
        return work.rounds.replayNetworkSteps();
    }

    @Benchmark
    public Result solveD() {
        return FairFeeder.solve(work.input, Scenario.D);
    }

    @Benchmark
    public Result solveF() {
        return FairFeeder.solve(work.input, Scenario.F);
    }

    @Benchmark
    public Result solveCapped() {
        return FairFeeder.solve(work.input, CAPPED);
    }

    @Benchmark
    public Result solveH() {
        return FairFeeder.solve(work.input, Scenario.H);
    }

    @Benchmark
    public Result solveLeast() {
        return FairFeeder.solve(work.input, LEAST);
    }
}

package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.verification.Replay;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Home;
import org.fairfeeder.result.Result;

/**
 * Linearises some of the intervals of a trial's days. The gradients at places where no home is come from probes, which are homes that draw
 * nothing. The estimate only chooses which candidates to solve.
 */
final class LossEstimate {
    /** The most intervals of a day that are looked at, of those in which a limit binds and of the others. */
    private static final int MOST_PRESSED = 24;

    private static final int MOST_OTHERS = 12;
    /** A limit is looked at if it is within this many times its margin. */
    private static final double REACH = 4;

    final List<LinearInterval> intervals = new ArrayList<>();

    private final Focus focus;

    LossEstimate(List<Result> days, List<Home> probes, Focus focus) {
        this.focus = focus;

        for (Result day : days) {
            Case input = day.input();
            Grid grid = Grid.of(
                    input.network(),
                    Stream.concat(input.homes().stream(), probes.stream()).toList(),
                    input.sourceVoltages(),
                    input.horizon());
            PowerFlow flow = grid.newPowerFlow();
            Map<Boolean, List<Integer>> pressed = IntStream.range(
                            0, input.horizon().count())
                    .boxed()
                    .collect(Collectors.partitioningBy(t -> new LinearInterval(day, t, 0).isPressed()));
            pressed.forEach((isPressed, intervals) -> {
                int most = isPressed ? MOST_PRESSED : MOST_OTHERS;
                int every = (intervals.size() + most - 1) / most;
                for (int i = 0; i < intervals.size(); i += every) {
                    add(
                            new LinearInterval(
                                    day,
                                    intervals.get(i),
                                    every * input.horizon().intervalHours()),
                            grid,
                            flow);
                }
            });
        }
    }

    /** A home that draws nothing. */
    static Home probe(String bus, Connection connection) {
        return Home.of("probe", bus, 0).withConnection(connection);
    }

    /** Solves an interval of a result again. The grid may have probes after the result's homes. Returns whether it has a solution. */
    static boolean replay(Result result, int t, Grid grid, PowerFlow flow) {
        Loads loads = Loads.constantPower(grid.homeCount());
        Replay.load(result.homes(), t, loads);
        return flow.solve(loads, noLoad(result, t, grid));
    }

    /** The state of an interval with no load, and with the controls where a result has them. */
    static FlowState noLoad(Result result, int t, Grid grid) {
        return grid.noLoadState(t)
                .moveTo(result.controls().stream()
                        .mapToInt(control -> control.positions().get(t))
                        .toArray());
    }

    private void add(LinearInterval linear, Grid grid, PowerFlow flow) {
        if (!replay(linear.day, linear.interval, grid, flow)) {
            return;
        }
        linear.linearise(grid, flow, nearLimits(grid, flow));
        intervals.add(linear);
    }

    /** The tightest limit of each family near the focus, and the limits at the focus's homes, if they are within reach. */
    private int[] nearLimits(Grid grid, PowerFlow flow) {
        List<Limit> limits = grid.limits();
        return IntStream.concat(
                        IntStream.range(0, grid.familyCount())
                                .map(flow::tightest)
                                .filter(i ->
                                        limits.get(i).site().buses().stream().anyMatch(focus::isNear)),
                        IntStream.range(0, limits.size())
                                .filter(i -> limits.get(i).site().buses().size() == 1
                                        && focus.buses.contains(
                                                limits.get(i).site().buses().get(0))))
                .distinct()
                .filter(i -> flow.excess(i) * limits.get(i).tolerance()
                        > -REACH * limits.get(i).margin())
                .toArray();
    }

    /** The candidates with the lowest estimates, the lowest first. */
    static <T> List<T> lowest(List<T> candidates, int count, ToDoubleFunction<T> estimate) {
        double[] values = candidates.stream().mapToDouble(estimate).toArray();
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .limit(count)
                .map(candidates::get)
                .toList();
    }
}

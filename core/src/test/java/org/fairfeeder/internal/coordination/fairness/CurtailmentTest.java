package org.fairfeeder.internal.coordination.fairness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairfeeder.options.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CurtailmentTest {
    /** Three homes could export 1, 3 and 6 kW. The fourth exports from its battery, and the fifth imports. */
    private static final double[] NET_KW = {-1, -3, -6, -2, 4};

    private static final boolean[] SURPLUS = {true, true, true, false, false};

    private static Curtailment curtailment(Pools pools) {
        return new Curtailment(
                pools,
                DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(5).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "EGALITARIAN, 0.5, 1, 2, 2",
        "EGALITARIAN, 0.15, 0.5, 0.5, 0.5",
        "PROPORTIONAL, 0.5, 0.5, 1.5, 3",
        "UNIFORM, 0.5, 0, 1, 4",
        "UNIFORM, 0.1, 0, 0, 1",
        "UNIFORM, 1, 1, 3, 6",
        "EGALITARIAN, 1, 1, 3, 6",
        "UNIFORM, 0, 0, 0, 0"
    })
    void sharesAsWorkedByHand(Rule rule, double depth, double first, double second, double third) {
        Pools pools = new Pools(FairnessRule.of(rule), new int[5]);
        Allocation allocation = new Allocation(pools);
        allocation.depth[0] = depth;

        curtailment(pools).allocate(NET_KW, SURPLUS, allocation);

        assertThat(allocation.shareKw).containsExactly(new double[] {first, second, third, 0, 0}, within(1e-9));
    }

    /** With 2 kW forced on the third home, 8 kW is left. At a level of 1.5 the rule takes 1 + 1.5 + 0 of it. */
    @Test
    void whatAnInverterForcesCountsTowardsItsShare() {
        Pools pools = new Pools(FairnessRule.of(Rule.EGALITARIAN), new int[5]);
        Curtailment curtailment = curtailment(pools);
        curtailment.forcedKw[2] = 2;
        Allocation allocation = new Allocation(pools);
        allocation.depth[0] = 2.5 / 8;

        curtailment.allocate(NET_KW, SURPLUS, allocation);

        assertThat(allocation.shareKw).containsExactly(new double[] {1, 1.5, 1.5, 0, 0}, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(Rule.class)
    void slopesMatchFiniteDifferences(Rule rule) {
        Pools pools = new Pools(FairnessRule.of(rule), new int[5]);
        Curtailment curtailment = new Curtailment(pools, new double[] {9, 9, 5.5, 9, 9});
        curtailment.forcedKw[0] = 0.1;
        Allocation allocation = new Allocation(pools);
        Arrays.fill(allocation.depth, 0, Math.min(3, pools.count()), 0.45);
        double[] perKw = {0.3, -0.7, 1.9, 0.5, 1.1};
        double[] netKw = NET_KW.clone();
        DoubleSupplier value = () -> {
            curtailment.allocate(netKw, SURPLUS, allocation);
            return IntStream.range(0, 5)
                    .mapToDouble(h -> perKw[h] * (netKw[h] + Math.max(allocation.shareKw[h], curtailment.floorKw[h])))
                    .sum();
        };
        double before = value.getAsDouble();
        curtailment.measure(netKw, SURPLUS, allocation);
        Slopes slopes = new Slopes(curtailment, new boolean[5]);
        slopes.find(netKw, SURPLUS, allocation, Slopes.SHARP_KW, Slopes.SHARP_KW);
        double[] row = new double[10];

        slopes.chain(perKw, perKw, allocation, row);

        for (int h = 0; h < 5; h++) {
            netKw[h] += 1e-4;
            assertThat(row[h]).as("home %d", h).isCloseTo((value.getAsDouble() - before) / 1e-4, within(1e-4));
            netKw[h] = NET_KW[h];
        }
        curtailment.move(0, 1e-4, allocation);
        assertThat(row[5]).isCloseTo((value.getAsDouble() - before) / 1e-4, within(1e-4));
    }
}

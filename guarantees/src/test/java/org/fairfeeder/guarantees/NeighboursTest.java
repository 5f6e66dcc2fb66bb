package org.fairfeeder.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.testing.Adversary;
import org.fairfeeder.testing.Adversary.State;
import org.fairfeeder.testing.RandomCircuits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Envelopes hold on an independent power flow while the homes that are not controlled miss their forecasts by the margin. */
class NeighboursTest {
    private static final double MARGIN_KW = 0.1;

    private static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theWorstMixAndPointsInsideKeepTheLimits(int seed) {
        Case whole = RandomCircuits.feasible(seed);
        List<Home> homes = new ArrayList<>();
        for (Home home : whole.homes()) {
            homes.add(homes.size() % 3 == 2 ? home.withBattery(Battery.NONE).withControlled(false) : home);
        }
        Case input = whole.withHomes(homes);
        Envelopes envelopes = FairFeeder.envelopes(
                input,
                Scenario.LETTERED.get(2 + seed % 5).withVoltVar(false),
                EnvelopeTerms.USUAL.withForecastMarginKw(MARGIN_KW).withExportFloorKw(seed % 2),
                Options.defaults());

        assertThat(envelopes.checks()).anyMatch(EnvelopeCheck::passed);
        Adversary adversary = new Adversary(input, false);
        Random random = new Random(seed);
        for (int t = 0; t < input.horizon().count(); t++) {
            if (envelopes.checks().get(t).passed()) {
                List<List<State>> choices = choices(envelopes, adversary, t);
                assertThat(adversary.worstExcess(choices))
                        .as("the worst mix in interval %d", t)
                        .isLessThanOrEqualTo(1);
                for (int sample = 0; sample < 10; sample++) {
                    assertThat(adversary.excess(choices.stream()
                                    .map(states -> inside(states, random))
                                    .toList()))
                            .as("a point inside in interval %d", t)
                            .isLessThanOrEqualTo(1);
                }
            }
        }
    }

    private static List<List<State>> choices(Envelopes envelopes, Adversary adversary, int t) {
        Iterator<HomeEnvelope> controlled = envelopes.homes().iterator();
        List<List<State>> choices = new ArrayList<>();
        for (Home home : envelopes.input().homes()) {
            if (home.controlled()) {
                HomeEnvelope limits = controlled.next();
                choices.add(adversary.within(
                        home,
                        t,
                        limits.exportLimitKw().get(t),
                        limits.importLimitKw().get(t),
                        envelopes.checks().get(t).anyDemand()));
            } else {
                double netKw = Math.max(
                        -home.maxExportKw(),
                        home.demandKw().get(t)
                                - Math.min(home.inverterKva(), home.pvKw().get(t)));
                choices.add(List.of(
                        new State(netKw - MARGIN_KW, home.demandKvar(t), 0),
                        new State(netKw + MARGIN_KW, home.demandKvar(t), 0)));
            }
        }
        return choices;
    }

    private static State inside(List<State> states, Random random) {
        State from = states.get(random.nextInt(states.size()));
        State to = states.get(random.nextInt(states.size()));
        double share = random.nextDouble();
        return new State(
                from.gridKw() + share * (to.gridKw() - from.gridKw()),
                from.demandKvar() + share * (to.demandKvar() - from.demandKvar()),
                0);
    }
}

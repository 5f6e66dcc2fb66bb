package org.fairfeeder.internal.uses.envelopes;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.solve.NetForecasts;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;

/** Margins from past data. The forecast is taken to be the values of the day before. */
public final class PastErrors {
    /** A margin covers this share of the past intervals. */
    private static final double COVERED = 0.95;

    private PastErrors() {}

    /**
     * Returns some terms with the margins that a past case shows. The homes' errors mostly cancel. So the margin on forecasts covers the
     * mean error of the homes that are not controlled, on the worst phase of the worst feeder. The margin on the source covers its worst phase.
     */
    public static EnvelopeTerms applyTo(EnvelopeTerms terms, Case past) {
        Horizon horizon = past.horizon();
        long day = Duration.ofDays(1).dividedBy(horizon.interval());
        if (day == 0 || horizon.count() < 2 * day) {
            throw new IllegalArgumentException(
                    "the past case has less than two days. Give at least two, so that one can forecast the next.");
        }
        Register register = new Register(past, Grid.of(past), Scenario.D, Grouping.PHASE);
        Map<Integer, HomePlan> plans = NetForecasts.of(past, register);
        double[][] meanKw = new double[register.groupNames.size()][horizon.count()];
        int[] homes = new int[meanKw.length];
        plans.keySet().forEach(h -> homes[register.group[h]]++);
        plans.forEach((h, plan) -> {
            for (int t = 0; t < horizon.count(); t++) {
                meanKw[register.group[h]][t] += plan.gridKw(t, register.grid.noLoadVoltageV(t), register.maxExportKw[h])
                        / homes[register.group[h]];
            }
        });
        List<double[]> sourceV = past.sourceVoltages().stream()
                .map(given -> {
                    double toNominal = past.network().nominalVoltageV()
                            * horizon.count()
                            / given.voltageV().sum();
                    return Numbers.array(
                            horizon.count(), t -> toNominal * given.voltageV().get(t));
                })
                .toList();
        return terms.withForecastMarginKw(margin(List.of(meanKw), (int) day))
                .withSourceMarginV(margin(sourceV, (int) day));
    }

    /** The largest margin that any of the series needs, rounded up to two decimals. */
    private static double margin(List<double[]> all, int day) {
        double margin = 0;
        for (double[] series : all) {
            double[] errors = Numbers.array(series.length - day, t -> Math.abs(series[t + day] - series[t]));
            Arrays.sort(errors);
            margin = Math.max(margin, errors[(int) Math.ceil(COVERED * errors.length) - 1]);
        }
        return Math.max(0, Math.ceil(100 * margin - 1e-6) / 100);
    }
}

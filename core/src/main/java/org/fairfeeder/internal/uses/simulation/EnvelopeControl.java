package org.fairfeeder.internal.uses.simulation;

import java.util.List;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.HomeStep;
import org.fairfeeder.internal.home.Household;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;

/** Orders from homes that each minimise their own bill within their operating envelopes. */
final class EnvelopeControl {
    private final Envelopes envelopes;

    EnvelopeControl(Envelopes envelopes) {
        this.envelopes = envelopes;
    }

    Orders next(int now, Register window, List<Household> outlooks) {
        HomeStep step = new HomeStep(window.prices);
        double[] batteryKw = new double[outlooks.size()];
        double[] curtailedKw = new double[outlooks.size()];
        for (int h = 0; h < batteryKw.length; h++) {
            Household home = outlooks.get(h);
            HomeEnvelope envelope = envelopes.homes().get(h);
            for (int t = 0; t < window.intervals(); t++) {
                step.envelopeExportKw[t] = envelope.exportLimitKw().get(now + t);
                step.envelopeImportKw[t] = envelope.importLimitKw().get(now + t);
                step.forcedKw[t] = home.solar.forcedKw(t, window.grid.noLoadVoltageV(t));
            }
            HomePlan plan = step.planAlone(home);
            batteryKw[h] = plan.batteryKw()[0];
            curtailedKw[h] =
                    Math.max(0, -plan.netKw(0) - Math.min(step.envelopeExportKw[0], window.exportLimitKw[0][h]));
        }
        return new Orders(
                batteryKw,
                curtailedKw,
                Numbers.array(
                        outlooks.size(),
                        h -> envelopes.homes().get(h).exportLimitKw().get(now)),
                Numbers.array(
                        outlooks.size(),
                        h -> envelopes.homes().get(h).importLimitKw().get(now)),
                envelopes.checks().get(now).passed());
    }
}

package org.fairfeeder.internal.uses.simulation;

import java.util.List;
import org.fairfeeder.internal.home.HomeStep;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Home;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;

/** Orders from homes that each minimise their own bill within their operating envelopes. */
final class EnvelopeControl {
    private final Envelopes envelopes;

    EnvelopeControl(Envelopes envelopes) {
        this.envelopes = envelopes;
    }

    Orders next(int now, Register window, List<Home> outlooks) {
        HomeStep step = new HomeStep(window.prices);
        double[] batteryKw = new double[outlooks.size()];
        double[] curtailedKw = new double[outlooks.size()];
        for (int h = 0; h < batteryKw.length; h++) {
            Home home = outlooks.get(h);
            HomeEnvelope envelope = envelopes.homes().get(h);
            for (int t = 0; t < window.intervals(); t++) {
                step.envelopeExportKw[t] = envelope.exportLimitKw().get(now + t);
                step.envelopeImportKw[t] = envelope.importLimitKw().get(now + t);
                step.forcedKw[t] = window.curves[h].forcedKw(
                        home.inverterKva(), home.pvKw().get(t), window.grid.noLoadVoltageV(t));
            }
            step.prices = window.homePrices[h];
            step.enoughKwh = envelope.home().battery().initialKwh();
            step.planAlone(home, window.maxExportKw[h]);
            double netKw = home.demandKw().get(0) - home.pvKw().get(0) + step.batteryKw[0];
            batteryKw[h] = step.batteryKw[0];
            curtailedKw[h] = Math.max(0, -netKw - Math.min(step.envelopeExportKw[0], window.exportLimitKw[0][h]));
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

package org.fairfeeder.internal.uses.simulation;

import java.util.List;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.HomeStep;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;

/** Makes the orders for homes that each minimise their own bill within their operating envelopes. */
record EnvelopeControl(Envelopes envelopes) {
    Orders next(int now, Register window, List<Premises> outlooks) {
        HomeStep step = new HomeStep(window.prices);
        int count = outlooks.size();
        boolean passed = envelopes.checks().get(now).passed();
        Orders orders = new Orders(new double[count], new double[count], new double[count], new double[count], passed);
        for (int h = 0; h < count; h++) {
            HomeEnvelope envelope = envelopes.homes().get(h);
            for (int t = 0; t < window.intervals(); t++) {
                step.envelopeExportKw[t] = envelope.exportLimitKw().get(now + t);
                step.envelopeImportKw[t] = envelope.importLimitKw().get(now + t);
                step.forcedKw[t] = outlooks.get(h).solar.forcedKw(t, window.grid.noLoadVoltageV(t));
            }
            HomePlan plan = step.planAlone(outlooks.get(h));
            double mostExportKw = Math.min(step.envelopeExportKw[0], window.exportLimitKw[0][h]);
            orders.batteryKw()[h] = plan.batteryKw()[0];
            orders.curtailedKw()[h] = Math.max(0, -plan.netKw(0) - mostExportKw);
            orders.exportLimitKw()[h] = step.envelopeExportKw[0];
            orders.importLimitKw()[h] = step.envelopeImportKw[0];
        }
        return orders;
    }
}

package org.fairfeeder.internal.uses.simulation;

import java.util.Iterator;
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
        List<HomePlan> plans = outlooks.stream().map(HomePlan::new).toList();
        Iterator<HomeEnvelope> issued = envelopes.homes().iterator();
        Orders orders = new Orders(plans, new double[count], new double[count], new double[count], passed);
        for (int h = 0; h < count; h++) {
            if (!window.controlled[h]) {
                continue;
            }
            HomeEnvelope envelope = issued.next();
            for (int t = 0; t < window.intervals(); t++) {
                step.envelopeExportKw[t] = envelope.exportLimitKw().get(now + t);
                step.envelopeImportKw[t] = envelope.importLimitKw().get(now + t);
                step.forcedKw[t] = outlooks.get(h).solar.forcedKw(t, window.grid.noLoadVoltageV(t));
            }
            HomePlan plan = plans.get(h);
            plan.expect(window.grid::noLoadVoltageV, t -> 1);
            step.planAlone(plan);
            double mostExportKw = Math.min(step.envelopeExportKw[0], window.exportLimitKw[0][h]);

            orders.curtailedKw()[h] = Math.max(
                    window.hybrid[h] ? plan.forcedKw(0, window.grid.noLoadVoltageV(0)) : 0,
                    -plan.netKw(0) - mostExportKw);
            orders.exportLimitKw()[h] = step.envelopeExportKw[0];
            orders.importLimitKw()[h] = step.envelopeImportKw[0];
        }
        return orders;
    }
}

package org.fairfeeder.testing;

import java.util.stream.DoubleStream;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;

/** A power flow of homes at constant power, which shares no code with the product's. */
public interface Oracle {
    static Oracle of(Case input) {
        return input.network() instanceof BalancedNetwork balanced
                ? new ReferenceFlow(balanced, input.homes())
                : new ReferenceCircuit(input.network().asCircuit().circuit(), input.homes());
    }

    /** Solves for what each home draws. */
    void solve(double[] kw, double[] kvar);

    double homeVolts(int home);

    /** Every voltage that the limits apply to. */
    DoubleStream limitedVolts();

    /** Every current and transformer's power, as a share of its rating. */
    DoubleStream loadings();

    double sourceKw();

    double sourceKvar();
}

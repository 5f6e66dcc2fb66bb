package org.fairfeeder.testing;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;

/**
 * Two homes behind a source that may export only 12 kW, on lines of almost no impedance. For one hour at noon, "big" has 10 kW and
 * is paid 0.10 a kWh, and "small" has 5 kW and is paid 0.05. So 3 kWh must be lost, and it is cheapest to take them all from "small".
 * The benefits are 1.00 and 0.25. Each home loses the same share of its benefit as of its solar.
 */
public final class TwoExporters {
    private TwoExporters() {}

    public static Case onDay(int day) {
        return Case.of(
                        "two",
                        new BalancedNetwork(
                                Source.of("s", 230).withLimitsKw(100, 12),
                                230,
                                216,
                                253,
                                List.of(Line.of("s", "b", 1e-5, 0))),
                        new Horizon(LocalDateTime.of(2024, 6, day, 12, 0), Duration.ofHours(1), 1),
                        Tariff.flat(0.3, 0.1),
                        Home.of("big", "b", 0).withPv(10, 10),
                        Home.of("small", "b", 0).withPv(5, 5).withTariff(Tariff.flat(0.3, 0.05)))
                .withVoltVar(VoltVarCurve.NONE);
    }
}

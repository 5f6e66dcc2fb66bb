package org.fairfeeder.live;

import java.util.Map;
import org.fairfeeder.model.Case;

/**
 * The data that an agent has about its homes when a round begins.
 *
 * @param forecasts the homes, with their forecasts and prices. The network of this case is not used
 * @param measuredKwh the present charge of batteries in kWh, by the name of the home. If a battery is not listed, its
 *     charge comes from the schedule that its home follows. Without such a schedule, its initial charge is used
 */
public record Outlook(Case forecasts, Map<String, Double> measuredKwh) {
    /** Copies the map. */
    public Outlook {
        measuredKwh = Map.copyOf(measuredKwh);
    }
}

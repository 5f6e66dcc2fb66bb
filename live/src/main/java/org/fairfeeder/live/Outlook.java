package org.fairfeeder.live;

import java.util.Map;
import org.fairfeeder.model.Case;

/**
 * What some homes know when a round begins.
 *
 * @param forecasts the homes, with their prices. Its network is not used
 * @param measuredKwh the charge of batteries now, by their homes' names. Any other is taken from the schedule that its
 *     home is following, or else is its initial charge
 */
public record Outlook(Case forecasts, Map<String, Double> measuredKwh) {
    /** Copies the map. */
    public Outlook {
        measuredKwh = Map.copyOf(measuredKwh);
    }
}

package org.fairfeeder.live;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;

/**
 * How one round of planning ended.
 *
 * @param id which is larger in each later round
 * @param refusal why nothing was issued, if so
 * @param homes what was issued to each home that answered
 * @param silent the names of those that did not
 * @param dropped the messages dropped since the coordinator started, by reason
 */
public record Round(
        long id,
        Horizon horizon,
        Optional<String> refusal,
        List<Order> homes,
        List<String> silent,
        Duration duration,
        Traffic traffic,
        Map<String, Long> dropped) {
    /** One home's verified power at its connection, positive when importing, and its export limit. */
    public record Order(String home, Series gridKw, Series exportLimitKw) {}

    /** The number of questions that each home was asked, and the bytes of all the questions and answers, without MQTT's own. */
    public record Traffic(int questions, long bytesToHomes, long bytesFromHomes) {}

    /** Copies the collections. */
    public Round {
        homes = List.copyOf(homes);
        silent = List.copyOf(silent);
        dropped = Collections.unmodifiableMap(new TreeMap<>(dropped));
    }
}

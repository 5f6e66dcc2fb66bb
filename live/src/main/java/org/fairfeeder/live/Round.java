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
 * The outcome of one round of planning.
 *
 * @param id the number of the round, which increases from each round to the next
 * @param refusal the reason why nothing was issued, or why only the default limits were. It is empty if schedules were issued
 * @param homes what was issued to each home that answered
 * @param silent the names of the homes that did not answer
 * @param dropped the number of messages dropped since the coordinator started, by reason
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
    /**
     * One home's verified power at its connection and its export limit, in kW. The power is positive for import. An envelope orders no
     * power, so it is 0 there.
     *
     * @param additions holds every further field. Do not use it directly: use the {@code with} methods and the accessors
     */
    public record Order(String home, Series gridKw, Series exportLimitKw, Additions additions) {
        record Additions(Optional<Series> importLimitKw) {}

        /** Creates an order with no import limit. */
        public Order(String home, Series gridKw, Series exportLimitKw) {
            this(home, gridKw, exportLimitKw, new Additions(Optional.empty()));
        }

        /** This order with import limits in kW. */
        public Order withImportLimitKw(Series kw) {
            return new Order(home, gridKw, exportLimitKw, new Additions(Optional.of(kw)));
        }

        /** The import limits, which only an envelope has. */
        public Optional<Series> importLimitKw() {
            return additions.importLimitKw();
        }
    }

    /**
     * The number of questions that each home was asked, and the total bytes of the questions and of the accepted
     * answers. The bytes do not include the overhead of MQTT.
     */
    public record Traffic(int questions, long bytesToHomes, long bytesFromHomes) {}

    /** Copies the collections. */
    public Round {
        homes = List.copyOf(homes);
        silent = List.copyOf(silent);
        dropped = Collections.unmodifiableMap(new TreeMap<>(dropped));
    }
}

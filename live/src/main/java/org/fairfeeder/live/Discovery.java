package org.fairfeeder.live;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairfeeder.text.Text;

/** The messages by which Home Assistant finds a home's set point, as one device with a sensor for each value. */
final class Discovery {
    private record Sensor(String key, String name) {}

    private static final List<Sensor> SENSORS = List.of(
            new Sensor("battery_kw", "Battery set point"),
            new Sensor("export_limit_kw", "Export limit"),
            new Sensor("import_limit_kw", "Import limit"),
            new Sensor("fallback_kw", "Fallback export limit"),
            new Sensor("until", "Valid until"),
            new Sensor("source", "Source"));

    private Discovery() {}

    /** Throws {@link IllegalArgumentException} unless the messages can go to a broker that is the home's alone. */
    static void check(Agent.Setup setup, String prefix) {
        if (!prefix.matches("[A-Za-z0-9_-]+(/[A-Za-z0-9_-]+)*")) {
            throw new IllegalArgumentException("the discovery prefix is " + Text.quoted(prefix)
                    + ". Give the one that is set in Home Assistant, such as homeassistant.");
        } else if (setup.homeBroker()
                .filter(own -> !place(own).equals(place(setup.broker())))
                .isEmpty()) {
            throw new IllegalArgumentException(
                    "Home Assistant's discovery goes only to a broker inside the home. Give a --home-broker that is not the coordinator's broker.");
        }
    }

    private static String place(Broker broker) {
        URI url = broker.url();
        return (Broker.isLoopback(url) ? "localhost" : url.getHost().toLowerCase(Locale.ROOT)) + ":" + broker.port();
    }

    /** The bytes of each message, by topic. */
    static Map<String, byte[]> messages(String prefix, Topics topics, String home) {
        String device = "fairfeeder__" + plain(topics.feeder()) + "__" + plain(home);
        Map<String, byte[]> messages = new LinkedHashMap<>();
        for (Sensor sensor : SENSORS) {
            String id = device + "__" + sensor.key;
            Draft config = Draft.foreign()
                    .text("name", sensor.name)
                    .text("unique_id", id)
                    .text("state_topic", topics.setPoint(home))
                    // A key that the set point lacks gives None, which Home Assistant shows as unknown.
                    .text("value_template", "{{ value_json.get('" + sensor.key + "') }}")
                    .object(
                            "device",
                            about -> about.texts("identifiers", List.of(device))
                                    .text("name", "FairFeeder " + Topics.nameOf(home)));
            if (sensor.key.endsWith("_kw")) {
                config.text("device_class", "power")
                        .text("unit_of_measurement", "kW")
                        .text("state_class", "measurement");
            } else if (sensor.key.equals("source")) {
                config.text("json_attributes_topic", topics.setPoint(home));
            }
            messages.put(prefix + "/sensor/" + id + "/config", config.bytes());
        }
        return messages;
    }

    /** Home Assistant allows no percent sign in an ID. Different identifiers stay different, and none gets two underscores together. */
    private static String plain(String identifier) {
        return identifier.replace("_", "%5F").replace('%', '_');
    }
}

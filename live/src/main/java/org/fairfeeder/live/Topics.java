package org.fairfeeder.live;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.fairfeeder.text.Text;

/** The MQTT topics of one feeder. A topic names a home by the home's identifier. */
record Topics(String feeder) {
    /** The coordinator's user name. The name contains a full stop, so it cannot be the identifier of any home. */
    static final String COORDINATOR = "fairfeeder.coordinator";

    static Topics of(String feederName) {
        return new Topics(Text.identifier(feederName));
    }

    /** The name that an identifier was made from. */
    static String nameOf(String identifier) {
        return URLDecoder.decode(identifier, StandardCharsets.UTF_8);
    }

    private String root() {
        return "fairfeeder/" + feeder + "/";
    }

    String status() {
        return root() + "status";
    }

    /** Returns the topic filter that matches every message from the coordinator to a home. */
    String allTo(String home) {
        return root() + "to/" + home + "/+";
    }

    String ask(String home) {
        return root() + "to/" + home + "/ask";
    }

    String schedule(String home) {
        return root() + "to/" + home + "/schedule";
    }

    String clock(String home) {
        return root() + "to/" + home + "/clock";
    }

    String from(String home) {
        return root() + "from/" + home;
    }

    /** Returns the topic for a home's set points, which is used on the home's own broker. */
    String setPoint(String home) {
        return root() + "setpoint/" + home;
    }

    /** Returns the topic on which coordinators tell each other that they are running. */
    String presence() {
        return root() + "coordinator";
    }

    /**
     * Returns a client identifier that ends with a random part, so that nobody can guess it. A broker disconnects a
     * client when another client connects with the same identifier, and an access list does not prevent this.
     */
    String secretClientOf(String name) {
        return clientOf(name) + "/" + UUID.randomUUID();
    }

    String clientOf(String home) {
        return "fairfeeder/" + feeder + "/" + home;
    }
}

package org.fairfeeder.live;

import java.util.UUID;
import org.fairfeeder.text.Text;

/** The topics of one feeder. A home appears in them by its identifier. */
record Topics(String feeder) {
    /** Its user name has a point, which no home's identifier can. */
    static final String COORDINATOR = "fairfeeder.coordinator";

    static Topics of(String feederName) {
        return new Topics(Text.identifier(feederName));
    }

    private String root() {
        return "fairfeeder/" + feeder + "/";
    }

    String status() {
        return root() + "status";
    }

    /** Everything from the coordinator to a home. */
    String allTo(String home) {
        return root() + "to/" + home + "/+";
    }

    String ask(String home) {
        return root() + "to/" + home + "/ask";
    }

    String schedule(String home) {
        return root() + "to/" + home + "/schedule";
    }

    String from(String home) {
        return root() + "from/" + home;
    }

    /** On a home's own broker. */
    String setPoint(String home) {
        return root() + "setpoint/" + home;
    }

    /** Where coordinators tell each other that they are running. */
    String presence() {
        return root() + "coordinator";
    }

    /**
     * A broker disconnects a client when another takes its identifier, and an access list does not cover identifiers.
     * So this one has a part that nobody can guess.
     */
    String secretClientOf(String name) {
        return clientOf(name) + "/" + UUID.randomUUID();
    }

    String clientOf(String home) {
        return "fairfeeder/" + feeder + "/" + home;
    }
}

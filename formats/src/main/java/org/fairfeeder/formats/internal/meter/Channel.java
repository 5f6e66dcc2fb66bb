package org.fairfeeder.formats.internal.meter;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.internal.Place;

/** One quantity of one meter, from every file that has some of it. A meter's channels of one quantity add up. */
final class Channel {
    final String name;
    final Quantity quantity;
    final Place first;
    final List<Run> runs = new ArrayList<>();

    /** Whether it is a register that can be fitted or removed, and so counts as 0 before its first day and after its last. */
    final boolean register;

    // The span of all its readings on the local clock, those outside the times asked for included.
    LocalDateTime firstSeen = LocalDateTime.MAX;
    LocalDateTime lastSeen = LocalDateTime.MIN;

    Channel(String name, Quantity quantity, boolean register, Place first) {
        this.name = name;
        this.quantity = quantity;
        this.register = register;
        this.first = first;
    }

    void see(LocalDateTime from, LocalDateTime until) {
        firstSeen = from.isBefore(firstSeen) ? from : firstSeen;
        lastSeen = until.isAfter(lastSeen) ? until : lastSeen;
    }
}

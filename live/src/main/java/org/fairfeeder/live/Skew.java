package org.fairfeeder.live;

import org.fairfeeder.text.Text;

/** When a home's clock differs too much from the coordinator's, and what both sides then say. */
final class Skew {
    /** This is well above the time that a message takes to arrive, which the measurement includes. */
    private static final long MOST_SECONDS = 10;

    private Skew() {}

    static boolean matters(long aheadSeconds) {
        return aheadSeconds > MOST_SECONDS || aheadSeconds < -MOST_SECONDS;
    }

    static String inWords(String home, long aheadSeconds) {
        String clock = "the clock of home " + Text.quoted(home);
        return matters(aheadSeconds)
                ? "warning: " + clock + " is " + Math.abs(aheadSeconds) + " s "
                        + (aheadSeconds > 0 ? "ahead of" : "behind")
                        + " the coordinator's, so its limits change at the wrong times. Set both clocks by NTP, and check their time zones."
                : clock + " agrees with the coordinator's again";
    }
}

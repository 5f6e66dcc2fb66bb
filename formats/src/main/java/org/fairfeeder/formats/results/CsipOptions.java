package org.fairfeeder.formats.results;

import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Who issues CSIP-AUS documents, when, and in which version. Start from {@link #issuedAt}.
 *
 * @param issued the time of issue. A client lets the later of two overlapping controls win, so a revision must have a
 *     later one
 * @param enterpriseNumber the issuer's private enterprise number from IANA, in which every mRID ends; 0 for none
 * @param replyTo where clients post their responses; empty if the server adds it
 */
public record CsipOptions(Instant issued, long enterpriseNumber, Optional<URI> replyTo, Version version) {
    /** The versions of CSIP-AUS that can be written. The limits are the same in each, and the namespace differs. */
    public enum Version {
        V1_2("1.2", "https://csipaus.org/ns"),
        V1_3("1.3", "https://csipaus.org/ns/v1.3");

        private final String label;
        final String namespace;

        Version(String label, String namespace) {
            this.label = label;
            this.namespace = namespace;
        }

        /** Such as "1.2". */
        public String label() {
            return label;
        }
    }

    /** Checks the values, and drops any part of a second. */
    public CsipOptions {
        issued = issued.truncatedTo(ChronoUnit.SECONDS);
        if (enterpriseNumber < 0 || enterpriseNumber > 0xFFFF_FFFFL) {
            throw new IllegalArgumentException("the enterprise number is " + enterpriseNumber
                    + ". Give one from 0 to 4294967295, as IANA lists it.");
        }
    }

    /** Version 1.2, with no enterprise number and no address for responses. */
    public static CsipOptions issuedAt(Instant issued) {
        return new CsipOptions(issued, 0, Optional.empty(), Version.V1_2);
    }

    /** These options with the issuer's enterprise number. */
    public CsipOptions withEnterpriseNumber(long number) {
        return new CsipOptions(issued, number, replyTo, version);
    }

    /** These options with an address for responses. */
    public CsipOptions withReplyTo(URI address) {
        return new CsipOptions(issued, enterpriseNumber, Optional.of(address), version);
    }

    /** These options in another version. */
    public CsipOptions withVersion(Version other) {
        return new CsipOptions(issued, enterpriseNumber, replyTo, other);
    }
}

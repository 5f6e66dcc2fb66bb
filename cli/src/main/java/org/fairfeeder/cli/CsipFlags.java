package org.fairfeeder.cli;

import java.net.URI;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import org.fairfeeder.formats.results.CsipOptions;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for issuing CSIP-AUS documents. */
final class CsipFlags {
    @Option(
            names = "--issued-at",
            paramLabel = "TIME",
            order = 40,
            description =
                    "The time of issue, with an offset, such as 2024-11-30T06:00Z. Fix it to get the same files again (default: now).")
    @Nullable
    String issued;

    @Option(
            names = "--enterprise-number",
            paramLabel = "PEN",
            order = 41,
            description =
                    "Your private enterprise number from IANA, in which every mRID must end (default: 0, which is for trials).")
    long enterpriseNumber;

    @Option(
            names = "--reply-to",
            paramLabel = "URI",
            order = 42,
            description =
                    "Where clients post their responses, such as /rsps/1/rsp (default: left for your server to add).")
    @Nullable
    URI replyTo;

    @Option(
            names = "--csip-version",
            paramLabel = "VERSION",
            order = 43,
            description = "The version of CSIP-AUS to write: 1.2 or 1.3 (default: 1.2).")
    String version = "1.2";

    CsipOptions options() {
        CsipOptions.Version chosen = Arrays.stream(CsipOptions.Version.values())
                .filter(each -> each.label().equals(version))
                .findFirst()
                .orElseThrow(
                        () -> new UsageException("--csip-version is " + Text.quoted(version) + ". Give 1.2 or 1.3."));
        CsipOptions options = UsageException.guard(() -> CsipOptions.issuedAt(issued())
                .withEnterpriseNumber(enterpriseNumber)
                .withVersion(chosen));
        return replyTo == null ? options : options.withReplyTo(replyTo);
    }

    private Instant issued() {
        Instant now = Instant.now();
        String given = issued;
        if (given == null) {
            return now;
        }
        Instant fixed;
        try {
            fixed = OffsetDateTime.parse(given).toInstant();
        } catch (DateTimeParseException unreadable) {
            throw new UsageException("--issued-at is " + Text.quoted(given)
                    + ". Give a time with an offset, such as 2024-11-30T06:00Z or 2024-11-30T17:00+11:00.");
        }
        if (fixed.isAfter(now)) {
            throw new UsageException(
                    "--issued-at is in the future, which a control's status may not be. Give an earlier time, or leave it out.");
        }
        return fixed;
    }
}

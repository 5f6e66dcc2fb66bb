package org.fairfeeder.cli;

import java.time.DateTimeException;
import java.time.ZoneId;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the local clock. */
final class TimeZoneOption {
    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            order = 5,
            description = "The local clock, such as Australia/Sydney, for an input that states none.")
    @Nullable
    String name;

    @Nullable
    ZoneId zone() {
        try {
            return name == null ? null : ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw new UsageException(
                    "--time-zone is " + Text.quoted(String.valueOf(name)) + ". Give a name such as Australia/Sydney.");
        }
    }
}

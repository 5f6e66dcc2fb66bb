package org.fairfeeder.cli;

import java.time.Duration;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that every solving command takes. */
final class SearchOptions {
    @Mixin
    GroupsOption groups = new GroupsOption();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            order = 22,
            description = "Stop searching after this long in all, and give the best verified schedules so far.")
    @Nullable
    Double seconds;

    @Mixin
    PaperOptions paper = new PaperOptions();

    /** The options that can change a result, as they would be typed. */
    String words(Method method) {
        StringBuilder words = new StringBuilder(method == Method.EXACT ? "" : " --method " + method.label());
        paper.given.forEach((setting, value) ->
                words.append(' ').append(PaperOptions.flag(setting)).append(' ').append(Text.plain(value)));
        return words + groups.words() + (seconds == null ? "" : " --time-limit " + Text.plain(seconds));
    }

    /** Returns the search options for the given method. */
    Options options(Method method) {
        if (method != Method.PAPER && !paper.given.isEmpty()) {
            throw new UsageException(
                    PaperOptions.flag(paper.given.keySet().iterator().next())
                            + " belongs to the paper's method. Add --method paper.");
        }
        Options options = UsageException.guard(() -> paper.applyTo(Options.defaults())
                .withMethod(method)
                .withGrouping(groups.chosen)
                .withThreads(threads.most));
        if (seconds == null) {
            return options;
        } else if (!(seconds >= 0)) {
            throw new UsageException("the time limit is " + Text.plain(seconds) + " seconds. Give 0 or more.");
        }
        return options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }
}

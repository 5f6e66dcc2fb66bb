package org.fairfeeder.formats.internal.meter;

import java.util.List;

/** Fills the gaps of a channel. An interval that has some readings keeps them, and only its missing time is filled. */
final class Filling {
    private Filling() {}

    /**
     * Fills the gaps that can be filled, and marks them as no longer missing.
     *
     * @param way "zero"; "linear", which interpolates between the complete intervals on either side; or "nearest-day",
     *     which copies the same time of day from the nearest day that has it
     */
    static void fill(Resampled channel, String way, long stepSeconds) {
        int count = channel.missing.length;
        int stride = way.equals("nearest-day") ? (86_400 % stepSeconds == 0 ? (int) (86_400 / stepSeconds) : count) : 1;
        int[] before = new int[count];
        int[] after = new int[count];
        for (int t = 0; t < count; t++) {
            before[t] = channel.missing[t] == 0 ? t : t < stride ? -1 : before[t - stride];
            int mirror = count - 1 - t;
            after[mirror] =
                    channel.missing[mirror] == 0 ? mirror : mirror + stride >= count ? -1 : after[mirror + stride];
        }
        for (int t = 0; t < count; t++) {
            if (channel.missing[t] == 0 || (before[t] < 0 && after[t] < 0 && !way.equals("zero"))) {
                continue;
            }
            int first = before[t] < 0 ? after[t] : before[t];
            int second = after[t] < 0 ? before[t] : after[t];
            double along = first == second ? 0 : (double) (t - first) / (second - first);
            double weight = way.equals("linear") ? along : along > 0.5 ? 1 : 0;
            for (double[] kw : way.equals("zero") ? List.<double[]>of() : List.of(channel.above, channel.below)) {
                kw[t] += ((1 - weight) * kw[first] + weight * kw[second]) * channel.missing[t] / stepSeconds;
            }
            channel.missing[t] = 0;
        }
    }
}

package org.fairfeeder.internal.coordination.exact;

import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.register.Register;

/**
 * Which sharing groups count as being curtailed in one interval, so that their homes may not discharge into a surplus.
 *
 * <p>A group counts from the round in which it has a share until some rounds after its last. If that lapses, the limit
 * holds without curtailment, and the group's batteries may be about to use the room. Their first overshoot must then be
 * met by a price, and not by another ban. So curtailment stays closed to the group until it has been worth its cost
 * for several rounds running.
 */
final class CurtailingGroups {
    private final int[] group;
    private final int[] lastShareRound;
    private final int[] lastWantedRound;
    private final int[] wantedRounds;

    CurtailingGroups(Register register) {
        group = register.group;
        lastShareRound = new int[register.groupNames.size()];
        lastWantedRound = new int[lastShareRound.length];
        wantedRounds = new int[lastShareRound.length];
    }

    private boolean counts(int g, int round) {
        return lastShareRound[g] > 0 && round < lastShareRound[g] + Tuning.LINGERING_ROUNDS;
    }

    /** Whether a home's group may be given a share in this round. */
    boolean open(int home, int round) {
        int g = group[home];
        return lastShareRound[g] == 0
                || counts(g, round)
                || (wantedRounds[g] >= Tuning.ROUNDS_TO_REOPEN && lastWantedRound[g] >= round - 1);
    }

    /** Notes that curtailing this home's group would have been worth its cost in this round. */
    void wanted(int home, int round) {
        int g = group[home];
        if (lastWantedRound[g] < round) {
            wantedRounds[g] = lastWantedRound[g] == round - 1 ? wantedRounds[g] + 1 : 1;
            lastWantedRound[g] = round;
        }
    }

    /** Takes in a round's shares, and flags the homes of every group that counts. */
    void update(double[] shareKw, int round, boolean[] flags) {
        for (int h = 0; h < group.length; h++) {
            if (shareKw[h] > 0) {
                lastShareRound[group[h]] = round;
            }
        }
        for (int h = 0; h < group.length; h++) {
            flags[h] = counts(group[h], round);
        }
    }

    /** Whether a group that had no share in this round still counts, so that its batteries are held back for nothing. */
    boolean lingering(int round) {
        for (int g = 0; g < lastShareRound.length; g++) {
            if (counts(g, round) && lastShareRound[g] < round) {
                return true;
            }
        }
        return false;
    }

    /** Also flags the groups that have one of these shares, until the next update, and says whether that was news. */
    boolean flagOnce(double[] shareKw, boolean[] flags) {
        boolean[] added = new boolean[lastShareRound.length];
        boolean news = false;
        for (int h = 0; h < group.length; h++) {
            added[group[h]] |= shareKw[h] > 0 && !flags[h];
        }
        for (int h = 0; h < group.length; h++) {
            flags[h] |= added[group[h]];
            news |= added[group[h]];
        }
        return news;
    }
}

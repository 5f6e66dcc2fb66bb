package org.fairfeeder.internal.coordination.exact;

import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.register.Register;

/**
 * Tracks which sharing groups count as curtailed in one interval. Their homes may not discharge during a surplus.
 *
 * <p>A group counts from the first round in which it has a share, until some rounds after the last such round. When it
 * stops counting, the limit holds without curtailment, and its batteries may start to use the room. If they overshoot,
 * a price should correct them, and not another ban on discharging. So the group gets no new share until curtailment
 * has been worth its cost for several rounds in a row.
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

    /**
     * Whether some group still counts although it had no share in this round. Its batteries are then held back
     * needlessly.
     */
    boolean lingering(int round) {
        for (int g = 0; g < lastShareRound.length; g++) {
            if (counts(g, round) && lastShareRound[g] < round) {
                return true;
            }
        }
        return false;
    }

    /** Also flags each group that has one of these shares, until the next update. Returns whether any flag is new. */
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

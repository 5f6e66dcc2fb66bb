package org.fairfeeder.internal.coordination.fairness;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The sets of homes that have one level. These are the sharing groups, or single homes if the rule is not shared. */
public final class Pools {
    public final FairnessRule rule;

    /** Pool p's homes are {@code member[start[p]]} up to {@code member[start[p + 1]]}. */
    final int[] start;

    final int[] member;

    public Pools(FairnessRule rule, int[] groupOfHome) {
        this.rule = rule;
        int homes = groupOfHome.length;
        int[] poolOfHome =
                rule.isShared() ? groupOfHome : IntStream.range(0, homes).toArray();
        int pools = Arrays.stream(poolOfHome).max().orElse(-1) + 1;
        start = new int[pools + 1];
        for (int pool : poolOfHome) {
            start[pool + 1]++;
        }
        for (int p = 0; p < pools; p++) {
            start[p + 1] += start[p];
        }
        member = new int[homes];
        int[] next = start.clone();
        for (int h = 0; h < homes; h++) {
            member[next[poolOfHome[h]]++] = h;
        }
    }

    public int count() {
        return start.length - 1;
    }
}

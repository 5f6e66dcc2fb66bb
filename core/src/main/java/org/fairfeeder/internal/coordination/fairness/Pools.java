package org.fairfeeder.internal.coordination.fairness;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairfeeder.options.Rule;

/**
 * The sets of homes that have one level between them. Under a fair rule these are the sharing groups. The efficient
 * rule is the proportional one with a pool for each home.
 */
public final class Pools {
    final Rule rule;

    /** Pool p's homes are {@code member[start[p]]} up to {@code member[start[p + 1]]}. */
    final int[] start;

    final int[] member;

    public Pools(Rule rule, int[] groupOfHome) {
        this.rule = rule == Rule.EFFICIENT ? Rule.PROPORTIONAL : rule;
        int homes = groupOfHome.length;
        int[] poolOfHome = rule == Rule.EFFICIENT ? IntStream.range(0, homes).toArray() : groupOfHome;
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

    /** The homes of a pool. */
    public int[] members(int pool) {
        return Arrays.copyOfRange(member, start[pool], start[pool + 1]);
    }

    public int count() {
        return start.length - 1;
    }
}

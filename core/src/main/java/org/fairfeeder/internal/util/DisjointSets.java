package org.fairfeeder.internal.util;

/** Union-find over the numbers from 0. */
public final class DisjointSets {
    private final int[] parent;
    private final int[] size;

    public DisjointSets(int count) {
        parent = new int[count];
        size = new int[count];
        for (int i = 0; i < count; i++) {
            parent[i] = i;
            size[i] = 1;
        }
    }

    /** Returns the member that represents the given member's set. */
    public int root(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** The number of members in the given member's set. */
    public int size(int member) {
        return size[root(member)];
    }

    /** Merges the sets of two members, and returns whether they were separate sets. */
    public boolean join(int one, int other) {
        int kept = root(one);
        int merged = root(other);
        if (kept == merged) {
            return false;
        }
        parent[merged] = kept;
        size[kept] += size[merged];
        return true;
    }
}

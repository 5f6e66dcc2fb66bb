package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairfeeder.result.LimitKind;

/** A grid's limits, sorted into families, each with the index of what it is about. Immutable. */
final class LimitTable {
    final List<Limit> limits;

    /** For each limit, an index that means something to the grid, such as a node or a line. */
    final int[] element;

    /** Family f holds the limits from {@code familyStart[f]} up to {@code familyStart[f + 1]}. */
    final int[] familyStart;

    /** A family's landmarks come first, and end here. It has at least one. */
    final int[] likelyEnd;

    private record Member(Limit limit, int element) {}

    private record Family(List<Member> likely, List<Member> others) {}

    /** Gathers the limits. */
    static final class Builder {
        private final SortedMap<Long, Family> families = new TreeMap<>();

        /**
         * Adds a limit, unless it has no bound.
         *
         * @param region limits of one kind in one region are a family
         * @param likely whether it is among the few that are likeliest to be the tightest of their family
         */
        @SuppressWarnings("EnumOrdinal") // only to sort within this process
        void add(long region, Limit limit, int element, boolean likely) {
            if (Double.isFinite(limit.bound())) {
                long key = region * LimitKind.values().length + limit.kind().ordinal();
                Family family =
                        families.computeIfAbsent(key, unused -> new Family(new ArrayList<>(), new ArrayList<>()));
                (likely ? family.likely : family.others).add(new Member(limit, element));
            }
        }

        LimitTable build() {
            return new LimitTable(families.values());
        }
    }

    private LimitTable(Collection<Family> families) {
        List<Member> members = new ArrayList<>();
        familyStart = new int[families.size() + 1];
        likelyEnd = new int[families.size()];
        int index = 0;
        for (Family family : families) {
            likelyEnd[index] = members.size() + Math.max(1, family.likely.size());
            members.addAll(family.likely);
            members.addAll(family.others);
            familyStart[++index] = members.size();
        }
        limits = members.stream().map(Member::limit).toList();
        element = members.stream().mapToInt(Member::element).toArray();
    }

    int familyCount() {
        return likelyEnd.length;
    }
}

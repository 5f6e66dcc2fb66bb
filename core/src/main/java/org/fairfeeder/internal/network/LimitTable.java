package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairfeeder.result.LimitKind;

/** A grid's limits, sorted into families. Immutable. */
final class LimitTable {
    /** The rank of a limit that is seldom the tightest of its family. */
    static final int UNLIKELY = Integer.MAX_VALUE;

    final List<Limit> limits;

    /** For each limit, the index of the phasor or the winding that it bounds. */
    final int[] element;

    /** For each limit, its bound. The searches of a family read this flat copy. */
    final double[] bound;

    /** Family f holds the limits from {@code familyStart[f]} up to {@code familyStart[f + 1]}. */
    final int[] familyStart;

    /**
     * For each family, the index just after its last likely limit. The likely limits are those that are often the
     * tightest. They come first in their family, and every family has at least one.
     */
    final int[] likelyEnd;

    /** For each limit, the next one that is no limit on one of the {@link InnerVoltages}. It may be in the next family. */
    final int[] nextOuter;

    private record Member(Limit limit, int element, int rank) {}

    /** Gathers the limits. */
    static final class Builder {
        private final SortedMap<Long, List<Member>> families = new TreeMap<>();

        /**
         * Adds a limit, unless its bound is infinite.
         *
         * @param region identifies a feeder and a phase. The limits of one kind in one region form a family
         * @param rank the limit's place in its family, or {@link #UNLIKELY}. Of two equally tight limits, the one with
         *     the lower rank is chosen
         */
        @SuppressWarnings("EnumOrdinal") // only to sort within this process
        void add(long region, Limit limit, int element, int rank) {
            if (Double.isFinite(limit.bound())) {
                long key = region * LimitKind.values().length + limit.kind().ordinal();
                families.computeIfAbsent(key, unused -> new ArrayList<>()).add(new Member(limit, element, rank));
            }
        }

        /** The set holds the phasors of the {@link InnerVoltages}. */
        LimitTable build(BitSet inner) {
            return new LimitTable(families.values(), inner);
        }
    }

    private LimitTable(Collection<List<Member>> families, BitSet inner) {
        List<Member> members = new ArrayList<>();
        familyStart = new int[families.size() + 1];
        likelyEnd = new int[families.size()];
        int index = 0;
        for (List<Member> family : families) {
            family.sort(Comparator.comparingInt(Member::rank));
            long likely =
                    family.stream().filter(member -> member.rank < UNLIKELY).count();
            likelyEnd[index] = members.size() + (int) Math.max(1, likely);
            members.addAll(family);
            familyStart[++index] = members.size();
        }
        limits = members.stream().map(Member::limit).toList();
        bound = limits.stream().mapToDouble(Limit::bound).toArray();
        element = members.stream().mapToInt(Member::element).toArray();
        nextOuter = new int[element.length];
        for (int limit = element.length - 1, next = element.length; limit >= 0; limit--) {
            nextOuter[limit] = next;
            LimitKind kind = limits.get(limit).kind();
            next = (kind == LimitKind.MAX_VOLTAGE || kind == LimitKind.MIN_VOLTAGE) && inner.get(element[limit])
                    ? next
                    : limit;
        }
    }

    int familyCount() {
        return likelyEnd.length;
    }
}

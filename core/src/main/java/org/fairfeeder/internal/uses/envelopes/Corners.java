package org.fairfeeder.internal.uses.envelopes;

import java.util.List;
import java.util.Optional;

/** Searches that must all pass, such as one for each voltage that the source may have. */
final class Corners {
    private final List<CornerSearch> searches;
    private int interval = -1;

    Corners(List<CornerSearch> searches) {
        this.searches = searches;
    }

    /** Moves to an interval, unless it is there already. */
    Corners at(int t) {
        if (t != interval) {
            interval = t;
            searches.forEach(search -> search.advanceTo(t));
        }
        return this;
    }

    /** The corners that are checked while the limits widen. They have not been solved, so they have no limit. */
    List<CornerSearch.Finding> known() {
        return searches.stream()
                .flatMap(search ->
                        search.watched().stream().map(corner -> new CornerSearch.Finding(search, corner, -1, 0)))
                .toList();
    }

    /** A watched corner that breaks a limit, if there is one. */
    Optional<CornerSearch.Finding> broken() {
        for (CornerSearch search : searches) {
            Optional<CornerSearch.Finding> broken = search.broken();
            if (broken.isPresent()) {
                return broken;
            }
        }
        return Optional.empty();
    }

    /** The worst corner that the searches find. */
    CornerSearch.Finding search() {
        return searches.stream()
                .map(CornerSearch::search)
                .min(CornerSearch.WORST_FIRST)
                .orElseThrow();
    }
}

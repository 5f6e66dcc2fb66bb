package org.fairfeeder.circuit;

import org.fairfeeder.text.Text;

/**
 * Why a power flow has no solution.
 *
 * @param iterations the Newton iterations of the last attempt, or the rounds of the controls if they hunt
 * @param bus where the mismatch was largest after those iterations
 * @param node the number of that node at its bus, or 0 in a balanced circuit
 * @param mismatchKva the power that did not balance at that node
 * @param solvedShare the largest share of the load, from 0 to 1, for which a solution was found
 * @param controlsHunt whether each power flow had a solution, but the controls never stopped moving
 */
public record FlowFailure(
        int iterations, String bus, int node, double mismatchKva, double solvedShare, boolean controlsHunt) {
    /** The failure as one or two sentences. */
    public String inWords() {
        if (controlsHunt) {
            return "The voltage controls were still moving after " + iterations + " rounds.";
        }
        return "A solution was found for " + (solvedShare < 0.01 ? "less than 1" : "up to " + (int) (100 * solvedShare))
                + "% of the power. Beyond that, Newton's method stopped after "
                + Text.count(iterations, "iteration", "iterations") + ", with its worst mismatch at bus "
                + Text.quoted(bus) + (node == 0 ? "" : " node " + node)
                + (Double.isFinite(mismatchKva) ? " (" + Text.plain(Text.significant(mismatchKva, 2)) + " kVA)." : ".");
    }
}

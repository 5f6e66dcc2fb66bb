/** The fairness rules, and the curtailment that follows from them. */
package org.fairfeeder.internal.coordination.fairness;

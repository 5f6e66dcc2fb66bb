/** Solves and verifies the scenarios of one case. */
package org.fairfeeder.internal.uses.solve;

/** Internal: the fairness rules, exactly and to first order. */
package org.fairfeeder.internal.sharing;

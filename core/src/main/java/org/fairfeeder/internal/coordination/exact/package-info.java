/** The coordinator's side of the exact method. */
package org.fairfeeder.internal.coordination.exact;

/** Internal: the coordinator's side of the exact method. */
package org.fairfeeder.internal.exact;

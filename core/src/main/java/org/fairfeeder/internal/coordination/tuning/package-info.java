/** The settings of the exact method. */
package org.fairfeeder.internal.coordination.tuning;

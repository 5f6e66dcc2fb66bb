/** Public API: a case, as immutable values. An absent limit is {@link java.lang.Double#POSITIVE_INFINITY}. */
package org.fairfeeder.model;

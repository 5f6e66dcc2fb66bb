/** Time limits and progress. */
package org.fairfeeder.internal.clock;

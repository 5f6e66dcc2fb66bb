/** Operation on a rolling horizon, from forecasts. */
package org.fairfeeder.internal.uses.simulation;

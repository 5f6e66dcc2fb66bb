/** Running a feeder from forecasts: operating envelopes, and simulations over many days. */
package org.fairfeeder.operation;

/** Checks a schedule with a fresh power flow, and works out the figures of its result. */
package org.fairfeeder.internal.verification;

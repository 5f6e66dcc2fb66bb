/** The limits that are sent to homes: envelopes, the export limits of a plan, and the fallback limit. */
package org.fairfeeder.internal.uses.envelopes;

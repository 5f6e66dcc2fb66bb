/** What a search hands to the verification. */
package org.fairfeeder.internal.schedule;

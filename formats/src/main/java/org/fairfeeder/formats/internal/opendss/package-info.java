/**
 * Internal: reads and writes OpenDSS scripts. OpenDSS applies each property as it meets it, and many have side effects
 * on others, so every class here does the same, in the same order.
 */
package org.fairfeeder.formats.internal.opendss;

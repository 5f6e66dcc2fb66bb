/** Public API: generated cases. Nothing in them is measured data. */
package org.fairfeeder.examples;

/** Public API: what reading and writing files can report. */
package org.fairfeeder.formats;

/** Public API: the case folder, format 1. */
package org.fairfeeder.formats.casefolder;

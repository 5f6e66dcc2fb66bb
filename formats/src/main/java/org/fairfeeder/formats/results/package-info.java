/** Public API: the result folder, format 1. */
package org.fairfeeder.formats.results;

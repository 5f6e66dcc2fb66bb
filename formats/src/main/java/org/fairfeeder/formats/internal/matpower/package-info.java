/** Internal: reads MATPOWER cases. They are MATLAB programs, of which this evaluates assignments and arithmetic alone. */
package org.fairfeeder.formats.internal.matpower;

/** Internal: text, tables and folders, shared by every format. */
package org.fairfeeder.formats.internal;

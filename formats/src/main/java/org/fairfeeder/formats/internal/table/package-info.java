/** Internal: rows of cells from any way that a table is saved, and the numbers and times in them. Every table is read through here. */
package org.fairfeeder.formats.internal.table;

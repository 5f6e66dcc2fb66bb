/** Threads, the log, disjoint sets and fast comparisons. */
package org.fairfeeder.internal.util;

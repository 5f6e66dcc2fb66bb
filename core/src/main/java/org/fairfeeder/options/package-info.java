/** Public API: what to solve for, and how. */
package org.fairfeeder.options;

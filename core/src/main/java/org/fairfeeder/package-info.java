/** Public API: the entry point. Packages under {@code org.fairfeeder.internal} are not API, and change freely. */
package org.fairfeeder;

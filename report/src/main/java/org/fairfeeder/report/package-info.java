/** Results as one HTML file that works offline. */
package org.fairfeeder.report;

/** Planning a feeder: the remedies for lost solar and broken limits, and how much more solar it can take. */
package org.fairfeeder.planning;

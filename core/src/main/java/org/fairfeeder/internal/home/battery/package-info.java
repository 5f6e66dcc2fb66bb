/** The exact solver for one battery. */
package org.fairfeeder.internal.home.battery;

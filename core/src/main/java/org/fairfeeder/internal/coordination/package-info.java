/** Runs the chosen method. Nothing here or below can see a home's demand, PV or devices. */
package org.fairfeeder.internal.coordination;

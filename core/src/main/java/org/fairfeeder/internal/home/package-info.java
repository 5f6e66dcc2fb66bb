/** Internal: what happens inside a home. Only this side of a method reads demand, PV and batteries. */
package org.fairfeeder.internal.home;

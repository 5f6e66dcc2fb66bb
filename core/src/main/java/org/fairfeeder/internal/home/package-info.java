/** The devices behind one meter, and the problem that a home solves for them. */
package org.fairfeeder.internal.home;

/** The coordinator's side of the method of Gebbran et al. */
package org.fairfeeder.internal.coordination.paper;

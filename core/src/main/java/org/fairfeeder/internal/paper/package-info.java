/** Internal: the coordinator's side of Algorithm 1 of Gebbran et al. */
package org.fairfeeder.internal.paper;

/** Many feeders over many days. Only {@link org.fairfeeder.fleet.Fleet} and {@link org.fairfeeder.fleet.Job} are for programs to call. */
package org.fairfeeder.fleet;

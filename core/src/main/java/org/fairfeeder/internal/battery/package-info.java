/** Internal: the best use of one battery, given what its power costs in each interval. */
package org.fairfeeder.internal.battery;

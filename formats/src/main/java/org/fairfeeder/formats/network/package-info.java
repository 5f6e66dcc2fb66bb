/** Public API: network files from OpenDSS, pandapower and MATPOWER, solved as written or turned into a case. */
package org.fairfeeder.formats.network;

/** Internal: reads pandapower's JSON, with the models that its {@code runpp} and {@code runpp_3ph} use. */
package org.fairfeeder.formats.internal.pandapower;

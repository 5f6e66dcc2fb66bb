/** Public API: demand and PV from meter files, in any layout that FairFeeder reads. */
package org.fairfeeder.formats.profiles;

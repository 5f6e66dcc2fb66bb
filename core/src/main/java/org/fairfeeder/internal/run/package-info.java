/** Internal: wires a case to a method and its verification. */
package org.fairfeeder.internal.run;

/** What the nodes of a circuit are: phases, neutrals or neither. */
package org.fairfeeder.wiring;

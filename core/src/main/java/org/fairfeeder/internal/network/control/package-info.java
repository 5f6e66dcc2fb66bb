/** How regulators and capacitor controls decide to move, and the loop in which they come to rest. */
package org.fairfeeder.internal.network.control;

/** Tariffs by interval. Both the coordinator and the homes know them. */
package org.fairfeeder.internal.prices;

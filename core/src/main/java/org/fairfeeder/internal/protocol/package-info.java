/** What the coordinator and the homes tell each other. */
package org.fairfeeder.internal.protocol;

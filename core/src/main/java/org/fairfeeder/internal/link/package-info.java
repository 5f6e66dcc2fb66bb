/** Internal: everything that the coordinator knows of the homes, and everything that passes between them. */
package org.fairfeeder.internal.link;

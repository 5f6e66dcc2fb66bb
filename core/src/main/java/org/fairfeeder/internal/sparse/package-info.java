/** Internal: sparse LU on 2×2 blocks, with an order that is found once. */
package org.fairfeeder.internal.sparse;

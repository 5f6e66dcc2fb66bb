/** LU factorisation of sparse matrices of 2×2 blocks. */
package org.fairfeeder.internal.network.sparse;

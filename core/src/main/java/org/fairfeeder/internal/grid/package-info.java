/** Internal: network physics. Everything above it sees only {@code Grid} and {@code PowerFlow}. */
package org.fairfeeder.internal.grid;

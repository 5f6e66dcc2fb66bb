/** What a network operator has on file about the network and each connection. */
package org.fairfeeder.internal.register;

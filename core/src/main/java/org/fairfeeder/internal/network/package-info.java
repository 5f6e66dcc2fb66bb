/** The network model, its power flow, and the gradients of its limits. */
package org.fairfeeder.internal.network;

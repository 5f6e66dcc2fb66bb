/** A small quadratic program, for the devices of one home together. */
package org.fairfeeder.internal.home.qp;

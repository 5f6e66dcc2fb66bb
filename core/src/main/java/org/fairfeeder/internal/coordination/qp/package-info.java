/** Quadratic programs with a diagonal Hessian, bounds and a few dense rows. */
package org.fairfeeder.internal.coordination.qp;

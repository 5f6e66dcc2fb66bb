/** Internal: quadratic programs with a diagonal Hessian and a few dense rows. */
package org.fairfeeder.internal.qp;

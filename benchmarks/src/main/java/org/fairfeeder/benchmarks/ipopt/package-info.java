/** The whole horizon as one nonlinear program in Ipopt. */
package org.fairfeeder.benchmarks.ipopt;

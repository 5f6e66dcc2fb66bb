/** Timings of FairFeeder and its peers. Not part of the product. */
package org.fairfeeder.benchmarks;

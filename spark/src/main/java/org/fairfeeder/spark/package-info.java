/** The fleet on Apache Spark. Nothing here is for programs to call. */
package org.fairfeeder.spark;

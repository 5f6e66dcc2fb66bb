/** Internal: small tools that know nothing about feeders. */
package org.fairfeeder.internal.util;

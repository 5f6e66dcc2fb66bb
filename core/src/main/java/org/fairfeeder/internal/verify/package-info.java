/** Internal: from what a method decided to a checked result. Nothing here trusts the method's own figures. */
package org.fairfeeder.internal.verify;

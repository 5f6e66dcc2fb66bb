/** Operation: what may be issued to homes, and how it turns out. */
package org.fairfeeder.internal.operate;

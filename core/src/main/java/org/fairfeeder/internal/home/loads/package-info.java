/** The windows in which flexible loads must get their energy. */
package org.fairfeeder.internal.home.loads;

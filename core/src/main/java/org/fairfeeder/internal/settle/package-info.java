/** Internal: from the homes' plans to a schedule that passes the exact power flow. Both methods end here. */
package org.fairfeeder.internal.settle;

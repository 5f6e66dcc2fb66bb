/**
 * Public API: what a solve gives back. The records' accessors are the API. Their constructors are not, since later
 * releases add components.
 */
package org.fairfeeder.result;

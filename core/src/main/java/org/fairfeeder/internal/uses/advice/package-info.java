/** The search for remedies. Estimates only choose what to try, and every figure comes from a verified solve. */
package org.fairfeeder.internal.uses.advice;

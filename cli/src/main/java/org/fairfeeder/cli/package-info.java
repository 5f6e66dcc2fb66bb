/** The {@code fairfeeder} command. Its commands and options are the interface; its classes are not. */
package org.fairfeeder.cli;

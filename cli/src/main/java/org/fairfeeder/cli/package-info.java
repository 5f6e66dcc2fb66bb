/** The {@code fairfeeder} command. The commands and options are the public interface, but the classes are not. */
package org.fairfeeder.cli;

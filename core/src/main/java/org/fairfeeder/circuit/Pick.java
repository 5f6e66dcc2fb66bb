package org.fairfeeder.circuit;

/** Which figure a control acts on, if it measures several phases. */
public enum Pick {
    MEAN,
    HIGHEST,
    LOWEST
}

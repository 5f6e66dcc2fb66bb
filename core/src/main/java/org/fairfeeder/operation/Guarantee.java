package org.fairfeeder.operation;

import java.util.Locale;

/** The situations in which operating envelopes keep the network's limits. */
public enum Guarantee {
    /** Each controlled home may export, import or be idle, whatever the others do. */
    ANY_MIX,
    /** All controlled homes export together, or all import together. Most networks check only this. */
    TOGETHER;

    /** The name used in commands and files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

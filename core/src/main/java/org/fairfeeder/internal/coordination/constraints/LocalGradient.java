package org.fairfeeder.internal.coordination.constraints;

/**
 * A limit's gradient for the homes of its own area. It only steers the iterations of a town's program, so it is kept for
 * several steps, and in single precision. Immutable.
 */
final class LocalGradient {
    /** The number of the working set's update in which it was measured. */
    final int update;

    private final float[] values;

    LocalGradient(int update, int[] homes, double[] perKw, double[] perKvar) {
        this.update = update;
        values = new float[2 * homes.length];
        for (int i = 0; i < homes.length; i++) {
            values[2 * i] = (float) perKw[homes[i]];
            values[2 * i + 1] = (float) perKvar[homes[i]];
        }
    }

    void writeTo(int[] homes, double[] perKw, double[] perKvar) {
        for (int i = 0; i < homes.length; i++) {
            perKw[homes[i]] = values[2 * i];
            perKvar[homes[i]] = values[2 * i + 1];
        }
    }
}

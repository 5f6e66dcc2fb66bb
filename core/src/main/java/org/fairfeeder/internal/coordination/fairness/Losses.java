package org.fairfeeder.internal.coordination.fairness;

/**
 * How the PV that each home loses follows a program's variables, to first order. It holds {@link Slopes} as a sparse map, so
 * that the map can be applied in both directions and to a few homes at a time. Scratch space for one thread.
 *
 * <pre>
 * lost[h] = own[h] × z[h] + part[h] × (its pool's variable + Σ over the pool of pooled[k] × z[k])
 * </pre>
 */
public final class Losses {
    /** For each home, the number of its pool's variable among the pools' variables, or −1 if it has none. */
    public final int[] variable;

    /** The kvar that a home absorbs for each kW of PV that it loses. The caller fills it. */
    public final double[] kvarPerKw;

    /** The number of variables before the pools' variables. They are the homes' net powers z, if the program has those. */
    public final int homeVariables;

    /** The number of the pools' variables. */
    public int pools;

    final double[] own;
    final double[] pooled;
    final double[] part;
    private final double[] sums;

    public Losses(int homes, boolean withNetPowers) {
        homeVariables = withNetPowers ? homes : 0;
        variable = new int[homes];
        kvarPerKw = new double[homes];
        own = new double[homes];
        pooled = new double[homes];
        part = new double[homes];
        sums = new double[homes];
    }

    /** Turns a step in the variables into the further kW and kvar that each home draws. */
    public void spread(double[] step, double[] moreKw, double[] moreKvar) {
        System.arraycopy(step, homeVariables, sums, 0, pools);
        for (int h = 0; h < homeVariables; h++) {
            if (variable[h] >= 0) {
                sums[variable[h]] += pooled[h] * step[h];
            }
        }
        for (int h = 0; h < variable.length; h++) {
            double netKw = homeVariables > 0 ? step[h] : 0;
            double lostKw = own[h] * netKw + (variable[h] >= 0 ? part[h] * sums[variable[h]] : 0);
            moreKw[h] = netKw + lostKw;
            moreKvar[h] = kvarPerKw[h] * lostKw;
        }
    }

    /**
     * Turns a gradient by what some homes draw into one by the variables. This is the transpose of {@link #spread}. It
     * writes only the entries of those homes and of their pools.
     */
    public void gather(int[] homes, double[] perKw, double[] perKvar, double[] row) {
        for (int h : homes) {
            if (variable[h] >= 0) {
                row[homeVariables + variable[h]] = 0;
            }
        }
        for (int h : homes) {
            if (variable[h] >= 0) {
                row[homeVariables + variable[h]] += part[h] * (perKw[h] + kvarPerKw[h] * perKvar[h]);
            }
        }
        for (int i = 0; homeVariables > 0 && i < homes.length; i++) {
            int h = homes[i];
            double ofPool = variable[h] >= 0 ? pooled[h] * row[homeVariables + variable[h]] : 0;
            row[h] = perKw[h] + own[h] * (perKw[h] + kvarPerKw[h] * perKvar[h]) + ofPool;
        }
    }
}

package org.fairfeeder.internal.coordination.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairfeeder.internal.coordination.fairness.Losses;
import org.fairfeeder.internal.coordination.qp.CoupledQp;
import org.fairfeeder.internal.coordination.qp.CoupledRows;
import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.coordination.tuning.TownTuning;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.Linearisation;
import org.fairfeeder.internal.network.LocalArea;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.network.TownPlan;
import org.fairfeeder.result.LimitKind;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a town, where hundreds of limits may bind. They are never written out. The limits behind each distribution
 * transformer form one block of a {@link CoupledQp}, and those on the trunk form another.
 */
public final class TownRows extends NetworkRows implements CoupledRows {
    /** A row of the source's power has this in place of a limit. */
    private static final int SOURCE = -1;

    /** For a limit, {@code most} is the most that it may add to a price. For the source it is the multiplier's cap. */
    private record Row(int limit, int block, double most) {}

    private final TownPlan plan;
    private final Linearisation linearisation;
    private final Losses losses;
    private final Consumer<Losses> describe;
    private final CoupledQp coupled;
    private final CoupledQp.Effort effort;
    private final List<Row> rows = new ArrayList<>();

    /** The trunk's block comes after those of the areas. */
    private final int trunk;

    private final int[] allHomes;

    /** Each block's variables, or null if they have not been listed in this solve. */
    private final int[] @Nullable [] variables;

    private final double[] kw;
    private final double[] kvar;
    private final double[] scratch;

    /** The root of how far a typical home's power moves for a unit of price. */
    private double give;

    private WorkingSet workingSet;

    /** The argument {@code describe} fills {@code losses} for the program that is about to be solved. */
    public TownRows(
            Grid grid, PowerFlow flow, RowQp qp, Losses losses, Consumer<Losses> describe, CoupledQp.Effort effort) {
        super(grid, flow, qp);
        this.losses = losses;
        this.describe = describe;
        this.effort = effort;
        workingSet = WorkingSet.forSteps(grid);
        plan = grid.townPlan();
        linearisation = flow.newLinearisation();
        trunk = plan.areas.size();
        allHomes = IntStream.range(0, grid.homeCount()).toArray();
        variables = new int[trunk + 1][];
        kw = new double[allHomes.length];
        kvar = new double[allHomes.length];
        scratch = new double[qp.hessian.length];
        int mostHomes =
                plan.areas.stream().mapToInt(area -> area.homes.length).max().orElse(0);
        coupled = new CoupledQp(qp, this, trunk + 1, 2 * mostHomes);
    }

    @Override
    public void addLimits(WorkingSet limits, double backOff, double maxPrice) {
        workingSet = limits;
        rows.clear();
        linearisation.clear();
        coupled.reset();
        super.addLimits(limits, backOff, maxPrice);
    }

    @Override
    void addLimit(int limit, double offset, double maxPrice, double guess) {
        int block = plan.areaOfLimit[limit] == TownPlan.TRUNK ? trunk : plan.areaOfLimit[limit];
        rows.add(new Row(limit, block, maxPrice));
        linearisation.addLimit(limit);
        coupled.addRow(block, offset, 0, guess);
    }

    @Override
    int addSourceKw(double cap, double softness, double guess) {
        rows.add(new Row(SOURCE, trunk, cap));
        coupled.addRow(trunk, flow.sourceKw(), softness, guess);
        return linearisation.addSourceKw();
    }

    @Override
    public boolean solve() {
        describe.accept(losses);
        Arrays.fill(variables, null);
        double sum = 0;
        for (int j = 0; j < losses.homeVariables + losses.pools; j++) {
            sum += qp.high[j] > qp.low[j] ? 1 / qp.hessian[j] : 0;
        }
        give = Math.sqrt(sum / allHomes.length);
        return coupled.solve(effort);
    }

    @Override
    double multiplier(int row) {
        return coupled.multiplier(row);
    }

    @Override
    public void multiply(double[] step, double[] products) {
        losses.spread(step, kw, kvar);
        linearisation.changes(kw, kvar, products);
    }

    @Override
    public void combine(double[] weights, double[] sum) {
        boolean any = false;
        for (int i = 0; i < rows.size() && !any; i++) {
            any = weights[i] != 0;
        }
        if (any) {
            linearisation.gradientOfSum(weights, kw, kvar);
            losses.gather(allHomes, kw, kvar, sum);
        } else {
            Arrays.fill(sum, 0);
        }
    }

    private int[] homes(int block) {
        return block == trunk ? allHomes : plan.areas.get(block).homes;
    }

    @Override
    public int[] variables(int block) {
        int[] known = variables[block];
        if (known != null) {
            return known;
        }
        int[] homes = homes(block);
        int count = losses.homeVariables > 0 ? homes.length : 0;
        int[] found = Arrays.copyOf(homes, count + homes.length);
        BitSet seen = new BitSet();
        for (int h : homes) {
            if (losses.variable[h] >= 0 && !seen.get(losses.variable[h])) {
                seen.set(losses.variable[h]);
                found[count++] = losses.homeVariables + losses.variable[h];
            }
        }
        int[] listed = Arrays.copyOf(found, count);
        variables[block] = listed;
        return listed;
    }

    @Override
    public double estimate(int index, double[] coefficients) {
        Row row = rows.get(index);
        int[] listed = variables(row.block);
        coefficients[listed.length] = 0;
        if (row.block == trunk) {
            linearisation.gradient(index, kw, kvar);
        } else {
            LocalArea area = plan.areas.get(row.block);
            LocalGradient known = workingSet.gradient[index];
            if (known == null || workingSet.updates - known.update >= TownTuning.GRADIENT_STEPS) {
                linearisation.gradientWithin(area, index, kw, kvar);
                workingSet.gradient[index] = new LocalGradient(workingSet.updates, area.homes, kw, kvar);
            } else {
                known.writeTo(area.homes, kw, kvar);
            }
            Limit limit = grid.limits().get(row.limit);
            double sign = limit.kind() == LimitKind.MAX_VOLTAGE ? 1 : limit.kind() == LimitKind.MIN_VOLTAGE ? -1 : 0;
            coefficients[listed.length] = sign * give * area.outsideVPerKw / (limit.toNominal() * limit.tolerance());
        }
        losses.gather(homes(row.block), kw, kvar, scratch);
        for (int k = 0; k < listed.length; k++) {
            coefficients[k] = scratch[listed[k]];
        }
        return row.limit == SOURCE ? row.most : cap(row.most, homes(row.block), kw, kvar);
    }
}

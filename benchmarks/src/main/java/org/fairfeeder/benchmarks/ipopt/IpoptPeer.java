package org.fairfeeder.benchmarks.ipopt;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fairfeeder.model.Case;

/**
 * Scenario D, solved by the system's Ipopt.
 *
 * @param seconds inside Ipopt's solve, without building the program
 * @param callbackSeconds the part of that spent in Java, on values and derivatives
 */
public record IpoptPeer(double cost, double seconds, double callbackSeconds, int variables) {
    /** Solves a case. Throws {@link UnsatisfiedLinkError} if Ipopt is not installed. */
    public static IpoptPeer solve(Case input) {
        IpoptLibrary ipopt = Native.load("ipopt", IpoptLibrary.class);
        Program program = new DayProgram(input).program;
        Timer timer = new Timer();
        IpoptLibrary.Objective objective =
                (n, x, newX, out, user) -> timer.write(out, () -> program.values(x.getDoubleArray(0, n), true));
        IpoptLibrary.Objective gradient = (n, x, newX, out, user) ->
                timer.write(out, () -> program.firstDerivatives(x.getDoubleArray(0, n), true));
        IpoptLibrary.Constraints constraints =
                (n, x, newX, m, out, user) -> timer.write(out, () -> program.values(x.getDoubleArray(0, n), false));
        IpoptLibrary.Jacobian jacobian = (n, x, newX, m, count, rows, columns, out, user) -> out == null
                ? pattern(program.jacobianEntries, rows, columns)
                : timer.write(out, () -> program.firstDerivatives(x.getDoubleArray(0, n), false));
        IpoptLibrary.Hessian hessian =
                (n, x, newX, weight, m, weights, newWeights, count, rows, columns, out, user) -> out == null
                        ? pattern(program.hessianEntries, rows, columns)
                        : timer.write(
                                out,
                                () -> program.secondDerivatives(
                                        x.getDoubleArray(0, n), weight, weights.getDoubleArray(0, m)));
        Pointer problem = ipopt.CreateIpoptProblem(
                program.variables.size(),
                column(program.variables, 0),
                column(program.variables, 1),
                program.rows.size(),
                column(program.rows, 0),
                column(program.rows, 1),
                program.jacobianEntries.size(),
                program.hessianEntries.size(),
                0,
                objective,
                constraints,
                gradient,
                jacobian,
                hessian);
        try {
            ipopt.AddIpoptIntOption(problem, "print_level", 0);
            ipopt.AddIpoptStrOption(problem, "sb", "yes");
            // A loose tolerance, in Ipopt's favour. Its adaptive barrier strategy is slower on these programs.
            ipopt.AddIpoptNumOption(problem, "tol", 1e-4);
            double[] cost = new double[1];
            long started = System.nanoTime();
            int status = ipopt.IpoptSolve(problem, column(program.variables, 2), null, cost, null, null, null, null);
            double seconds = (System.nanoTime() - started) / 1e9;
            if (status != 0 && status != 1) {
                throw new IllegalStateException("Ipopt ended with status " + status);
            }
            double constant = input.gridCost().constant()
                    * input.horizon().count()
                    * input.horizon().intervalHours();
            return new IpoptPeer(cost[0] + constant, seconds, timer.nanos / 1e9, program.variables.size());
        } finally {
            ipopt.FreeIpoptProblem(problem);
            Reference.reachabilityFence(List.of(objective, gradient, constraints, jacobian, hessian));
        }
    }

    private static double[] column(List<double[]> table, int column) {
        return table.stream().mapToDouble(row -> row[column]).toArray();
    }

    private static int pattern(Map<List<Integer>, Integer> entries, Pointer rows, Pointer columns) {
        entries.forEach((entry, position) -> {
            rows.setInt(4L * position, entry.get(0));
            columns.setInt(4L * position, entry.get(1));
        });
        return 1;
    }

    private static final class Timer {
        long nanos;

        int write(Pointer out, Supplier<double[]> computed) {
            long started = System.nanoTime();
            double[] values = computed.get();
            out.write(0, values, 0, values.length);
            nanos += System.nanoTime() - started;
            return 1;
        }
    }
}

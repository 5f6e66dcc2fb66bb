package org.fairfeeder.benchmarks.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of Ipopt's C interface that is used here. Its Bool is an int. */
public interface IpoptLibrary extends Library {
    /** The objective, or its gradient. */
    interface Objective extends Callback {
        int invoke(int n, Pointer x, int newX, Pointer out, @Nullable Pointer user);
    }

    /** The constraints' values. */
    interface Constraints extends Callback {
        int invoke(int n, Pointer x, int newX, int m, Pointer out, @Nullable Pointer user);
    }

    /** The Jacobian's pattern if {@code values} is null, and otherwise its values. */
    interface Jacobian extends Callback {
        int invoke(
                int n,
                Pointer x,
                int newX,
                int m,
                int count,
                Pointer rows,
                Pointer columns,
                @Nullable Pointer values,
                @Nullable Pointer user);
    }

    /** The same for the lower triangle of the Lagrangian's Hessian. */
    interface Hessian extends Callback {
        int invoke(
                int n,
                Pointer x,
                int newX,
                double objectiveWeight,
                int m,
                Pointer weights,
                int newWeights,
                int count,
                Pointer rows,
                Pointer columns,
                @Nullable Pointer values,
                @Nullable Pointer user);
    }

    Pointer CreateIpoptProblem(
            int n,
            double[] lowX,
            double[] highX,
            int m,
            double[] lowG,
            double[] highG,
            int jacobianCount,
            int hessianCount,
            int indexStyle,
            Objective objective,
            Constraints constraints,
            Objective gradient,
            Jacobian jacobian,
            Hessian hessian);

    int AddIpoptStrOption(Pointer problem, String key, String value);

    int AddIpoptNumOption(Pointer problem, String key, double value);

    int AddIpoptIntOption(Pointer problem, String key, int value);

    int IpoptSolve(
            Pointer problem,
            double[] x,
            @Nullable Pointer g,
            double[] objective,
            @Nullable Pointer weights,
            @Nullable Pointer lowWeights,
            @Nullable Pointer highWeights,
            @Nullable Pointer user);

    void FreeIpoptProblem(Pointer problem);
}

package org.fairfeeder.benchmarks.ipopt;

/** A smooth function of a few variables, with its exact derivatives. */
interface Term {
    /** The variables, which are distinct. */
    int[] variables();

    /**
     * Returns the value, and writes the derivatives by {@link #variables()}.
     *
     * @param second the lower triangle, row by row
     */
    double evaluate(double[] x, double[] first, double[] second);

    /** Whether every second derivative is zero. */
    default boolean linear() {
        return false;
    }

    /** The coefficient times the variable. */
    record Linear(int variable, double coefficient) implements Term {
        @Override
        public int[] variables() {
            return new int[] {variable};
        }

        @Override
        public double evaluate(double[] x, double[] first, double[] second) {
            first[0] = coefficient;
            return coefficient * x[variable];
        }

        @Override
        public boolean linear() {
            return true;
        }
    }

    /** The coefficient times the variable's square. */
    record Square(int variable, double coefficient) implements Term {
        @Override
        public int[] variables() {
            return new int[] {variable};
        }

        @Override
        public double evaluate(double[] x, double[] first, double[] second) {
            first[0] = 2 * coefficient * x[variable];
            second[0] = 2 * coefficient;
            return coefficient * x[variable] * x[variable];
        }
    }

    /** v w (a cos(θ − φ) + b sin(θ − φ)), for the voltages v∠θ and w∠φ at a line's ends. */
    record Transfer(int v, int w, int theta, int phi, double a, double b) implements Term {
        @Override
        public int[] variables() {
            return new int[] {v, w, theta, phi};
        }

        @Override
        public double evaluate(double[] x, double[] first, double[] second) {
            double cos = Math.cos(x[theta] - x[phi]);
            double sin = Math.sin(x[theta] - x[phi]);
            double wave = a * cos + b * sin;
            double turn = b * cos - a * sin;
            double value = x[v] * x[w] * wave;
            first[0] = x[w] * wave;
            first[1] = x[v] * wave;
            first[2] = x[v] * x[w] * turn;
            first[3] = -first[2];
            second[0] = 0;
            second[1] = wave;
            second[2] = 0;
            second[3] = x[w] * turn;
            second[4] = x[v] * turn;
            second[5] = -value;
            second[6] = -second[3];
            second[7] = -second[4];
            second[8] = value;
            second[9] = -value;
            return value;
        }
    }

    /** The coefficient times max(0, x − corner), with the corner rounded into a hyperbola of the given width. */
    record Ramp(int variable, double coefficient, double corner, double width) implements Term {
        @Override
        public int[] variables() {
            return new int[] {variable};
        }

        @Override
        public double evaluate(double[] x, double[] first, double[] second) {
            double past = x[variable] - corner;
            double root = Math.sqrt(past * past + width * width);
            first[0] = coefficient * (1 + past / root) / 2;
            second[0] = coefficient * width * width / (2 * root * root * root);
            return coefficient * (past + root) / 2;
        }
    }
}

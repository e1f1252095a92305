package org.karush.nlp.method.conic;

/**
 * The cone v₀ ≥ ‖v₁‖. Its scaling is η times the hyperbolic rotation that takes (1, 0) to a point w with w₀² − ‖w₁‖² =
 * 1, and is symmetric.
 */
final class SecondOrderCone extends ScaledCone {
    private final double[] w;
    private double eta;

    /** The hyperbolic length of λ, which is known more exactly than λ's entries give it. */
    private double lambdaLength;

    SecondOrderCone(int start, int end, double[] lambda) {
        super(start, end, lambda);
        w = new double[end - start];
    }

    /**
     * Writes WᵀW as η²I + uuᵀ − vvᵀ, which keeps a long cone sparse, and returns η². Here u and v are the two
     * eigenvectors whose eigenvalues, η²ρ² and η²/ρ², are not η². They go to {@code values} from a position on.
     */
    double expand(double[] values, int position) {
        int size = w.length;
        double tail = Math.sqrt(tailProduct(w, 0, w, 0));
        double rho = w[0] + tail;
        double u = eta * Math.sqrt(tail * rho);
        double v = u / rho;
        values[position] = u;
        values[position + size] = v;
        for (int k = 1; k < size; k++) {
            double direction = tail > 0 ? w[k] / tail : 0;
            values[position + k] = u * direction;
            values[position + size + k] = -v * direction;
        }
        return eta * eta;
    }

    @Override
    int degree() {
        return 1;
    }

    @Override
    void addIdentity(double multiple, double[] v) {
        v[start] += multiple;
    }

    @Override
    boolean update(double[] s, double[] z) {
        double sLength = hyperbolicLength(s);
        double zLength = hyperbolicLength(z);
        if (!(sLength > 0 && zLength > 0)) {
            return false;
        }
        double cosh = (s[start] * z[start] + tailProduct(s, start, z, start)) / (sLength * zLength);
        double gamma = Math.sqrt((1 + Math.max(1, cosh)) / 2);
        double s0 = s[start] / sLength;
        double z0 = z[start] / zLength;
        eta = Math.sqrt(sLength / zLength);
        lambdaLength = Math.sqrt(sLength * zLength);
        lambda[start] = lambdaLength * gamma;
        for (int i = start + 1; i < end; i++) {
            double si = s[i] / sLength;
            double zi = z[i] / zLength;
            w[i - start] = (si - zi) / (2 * gamma);
            lambda[i] = lambdaLength * ((gamma + z0) * si + (gamma + s0) * zi) / (s0 + z0 + 2 * gamma);
        }
        w[0] = Math.sqrt(1 + tailProduct(w, 0, w, 0));
        return true;
    }

    @Override
    void scaleDual(double[] z, double[] result) {
        rotate(z, 1, eta, result);
    }

    @Override
    void scalePrimal(double[] s, double[] result) {
        rotate(s, -1, 1 / eta, result);
    }

    @Override
    void unscalePrimal(double[] v, double[] result) {
        scaleDual(v, result);
    }

    @Override
    void product(double[] a, double[] b, double[] result) {
        double head = a[start] * b[start] + tailProduct(a, start, b, start);
        for (int i = start + 1; i < end; i++) {
            result[i] = a[start] * b[i] + b[start] * a[i];
        }
        result[start] = head;
    }

    @Override
    void divide(double[] v) {
        double head = (lambda[start] * v[start] - tailProduct(lambda, start, v, start)) / (lambdaLength * lambdaLength);
        for (int i = start + 1; i < end; i++) {
            v[i] = (v[i] - head * lambda[i]) / lambda[start];
        }
        v[start] = head;
    }

    /** Rotates λ to the axis, where the answer is the least eigenvalue of the rotated d. */
    @Override
    double inverseStep(double[] d) {
        double head = (lambda[start] * d[start] - tailProduct(lambda, start, d, start)) / lambdaLength;
        double along = (head + d[start]) / (lambda[start] + lambdaLength);
        double squares = 0;
        for (int i = start + 1; i < end; i++) {
            double entry = d[i] - along * lambda[i];
            squares += entry * entry;
        }
        return (Math.sqrt(squares) - head) / lambdaLength;
    }

    /** Applies the rotation, or with a sign of −1 its inverse, and then a factor. */
    private void rotate(double[] v, int sign, double factor, double[] result) {
        double projection = sign * tailProduct(w, 0, v, start);
        double along = sign * (v[start] + projection / (1 + w[0]));
        result[start] = factor * (w[0] * v[start] + projection);
        for (int i = start + 1; i < end; i++) {
            result[i] = factor * (v[i] + along * w[i - start]);
        }
    }

    /** Returns √(v₀² − ‖v₁‖²), or 0 outside the interior. */
    private double hyperbolicLength(double[] v) {
        double tail = Math.sqrt(tailProduct(v, start, v, start));
        return v[start] > tail ? Math.sqrt((v[start] - tail) * (v[start] + tail)) : 0;
    }

    private double tailProduct(double[] a, int aStart, double[] b, int bStart) {
        double sum = 0;
        for (int k = 1; k < w.length; k++) {
            sum += a[aStart + k] * b[bStart + k];
        }
        return sum;
    }
}

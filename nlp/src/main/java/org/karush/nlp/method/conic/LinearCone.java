package org.karush.nlp.method.conic;

/** Nonnegative rows, whose scaling is diagonal. */
final class LinearCone extends ScaledCone {
    private final double[] w;

    LinearCone(int start, int end, double[] lambda) {
        super(start, end, lambda);
        w = new double[end - start];
    }

    /** Returns a row's entry of WᵀW. */
    double squaredScale(int row) {
        return w[row - start] * w[row - start];
    }

    @Override
    int degree() {
        return end - start;
    }

    @Override
    void addIdentity(double multiple, double[] v) {
        for (int i = start; i < end; i++) {
            v[i] += multiple;
        }
    }

    @Override
    boolean update(double[] s, double[] z) {
        for (int i = start; i < end; i++) {
            if (!(s[i] > 0 && z[i] > 0)) {
                return false;
            }
            w[i - start] = Math.sqrt(s[i] / z[i]);
            lambda[i] = Math.sqrt(s[i] * z[i]);
        }
        return true;
    }

    @Override
    void scaleDual(double[] z, double[] result) {
        for (int i = start; i < end; i++) {
            result[i] = z[i] * w[i - start];
        }
    }

    @Override
    void scalePrimal(double[] s, double[] result) {
        for (int i = start; i < end; i++) {
            result[i] = s[i] / w[i - start];
        }
    }

    @Override
    void unscalePrimal(double[] v, double[] result) {
        scaleDual(v, result);
    }

    @Override
    void product(double[] a, double[] b, double[] result) {
        for (int i = start; i < end; i++) {
            result[i] = a[i] * b[i];
        }
    }

    @Override
    void divide(double[] v) {
        for (int i = start; i < end; i++) {
            v[i] /= lambda[i];
        }
    }

    @Override
    double inverseStep(double[] d) {
        double largest = 0;
        for (int i = start; i < end; i++) {
            largest = Math.max(largest, -d[i] / lambda[i]);
        }
        return largest;
    }
}

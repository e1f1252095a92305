package org.karush.nlp.method.fit;

/** What a residual r adds to the misfit: ρ(r), which is r² while r is well within the scale c. */
enum Loss {
    SQUARE,
    /** 2c|r| − c² beyond the scale. */
    HUBER,
    /** 2c(√(r² + c²) − c). */
    SOFT_L1,
    /** c² log(1 + r²/c²). */
    CAUCHY;

    double value(double r, double c) {
        return switch (this) {
            case SQUARE -> r * r;
            case HUBER -> Math.abs(r) <= c ? r * r : c * (2 * Math.abs(r) - c);
            case SOFT_L1 -> 2 * r * (r / (1 + Math.sqrt(stretch(r, c))));
            case CAUCHY -> c * c * Math.log1p(r / c * (r / c));
        };
    }

    /** Returns ρ′(r) / 2r, the weight of the square that touches the loss at r and lies above it. */
    double weight(double r, double c) {
        return switch (this) {
            case SQUARE -> 1;
            case HUBER -> Math.abs(r) <= c ? 1 : c / Math.abs(r);
            case SOFT_L1 -> 1 / Math.sqrt(stretch(r, c));
            case CAUCHY -> 1 / stretch(r, c);
        };
    }

    /** Returns ρ″(r) / 2. */
    double curvature(double r, double c) {
        return switch (this) {
            case SQUARE -> 1;
            case HUBER -> Math.abs(r) <= c ? 1 : 0;
            case SOFT_L1 -> weight(r, c) / stretch(r, c);
            case CAUCHY -> weight(r, c) * (2 * weight(r, c) - 1);
        };
    }

    private static double stretch(double r, double c) {
        return 1 + r / c * (r / c);
    }
}

package org.karush.ad;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;
import org.karush.ad.graph.Op;
import org.karush.core.internal.Handle;

/**
 * A real-valued expression in variables and parameters.
 *
 * <p>An expression never changes, and one that is used twice is stored and differentiated once. It belongs to the model
 * or function whose variables it uses, and building on it adds to that owner, so build from one thread at a time.
 * Karush supplies all the subclasses there are.
 */
@SuppressWarnings("exports") // The superclass holds state that only Karush's own modules may see.
public abstract class Expr extends Handle<Location> {
    /** Not part of the API: only Karush's own modules can supply the argument. */
    protected Expr(Location location) {
        super(location);
    }

    /** Returns a number as an expression, for use in any model: {@code constant(1).div(x)}. */
    public static Expr constant(double value) {
        return new PlainExpr(Locations.number(value));
    }

    /** Returns the sum of the terms, or 0 if there are none. */
    public static Expr sum(Expr... terms) {
        return apply(Op.SUM, terms);
    }

    /** Returns the sum of the terms, or 0 if there are none. */
    public static Expr sum(Collection<? extends Expr> terms) {
        return sum(terms.toArray(new Expr[0]));
    }

    /** Returns the sum of {@code term.apply(i)} for i from 0 to {@code count - 1}. */
    public static Expr sum(int count, IntFunction<? extends Expr> term) {
        Expr[] terms = new Expr[count];
        for (int i = 0; i < count; i++) {
            terms[i] = term.apply(i);
        }
        return sum(terms);
    }

    /**
     * Returns the sum of {@code coefficients[i] * vector[i]}. A coefficient of 0 leaves its term out.
     *
     * @throws IllegalArgumentException if the lengths differ
     */
    public static Expr dot(double[] coefficients, Expr[] vector) {
        requireLength("the array of coefficients", coefficients.length, vector);
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < vector.length; i++) {
            if (coefficients[i] != 0) {
                terms.add(vector[i].times(coefficients[i]));
            }
        }
        return sum(terms);
    }

    /**
     * Returns the sum of {@code coefficients[i] * vector[i]}.
     *
     * @throws IllegalArgumentException if the lengths differ
     */
    public static Expr dot(Expr[] coefficients, Expr[] vector) {
        requireLength("the array of coefficients", coefficients.length, vector);
        return sum(vector.length, i -> coefficients[i].times(vector[i]));
    }

    /**
     * Returns xᵀQx, with no factor of a half. Both triangles of Q count, and zeros leave their terms out.
     *
     * @throws IllegalArgumentException unless the matrix is square, with a row for each entry of the vector
     */
    public static Expr quadraticForm(double[][] matrix, Expr[] vector) {
        requireLength("the matrix", matrix.length, vector);
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < vector.length; i++) {
            requireLength("row " + i + " of the matrix", matrix[i].length, vector);
            for (int j = 0; j <= i; j++) {
                double coefficient = i == j ? matrix[i][i] : matrix[i][j] + matrix[j][i];
                if (coefficient != 0) {
                    terms.add((i == j ? vector[i].squared() : vector[j].times(vector[i])).times(coefficient));
                }
            }
        }
        return sum(terms);
    }

    /** Returns the product of the factors, or 1 if there are none. */
    public static Expr product(Expr... factors) {
        Expr product = constant(1);
        for (Expr factor : factors) {
            product = product.times(factor);
        }
        return product;
    }

    /** Returns the angle of the point (x, y), between -π and π. It is smooth on the axes, apart from its one cut. */
    public static Expr atan2(Expr y, Expr x) {
        return apply(Op.ATAN2, y, x);
    }

    /** Returns the length of the vector (x, y), without overflow. It has no derivative where both are 0. */
    public static Expr hypot(Expr x, Expr y) {
        return apply(Op.HYPOT, x, y);
    }

    /** Chooses between two expressions. The one not chosen may be undefined, and has no effect on derivatives. */
    public static Expr ifThenElse(Relation condition, Expr whenTrue, Expr whenFalse) {
        return apply(Op.IF, condition.truth(), whenTrue, whenFalse);
    }

    /** Returns this plus the other. */
    public final Expr plus(Expr other) {
        return apply(Op.ADD, this, other);
    }

    /** Returns this plus the other. */
    public final Expr plus(double other) {
        return plus(constant(other));
    }

    /** Returns this minus the other. */
    public final Expr minus(Expr other) {
        return apply(Op.SUBTRACT, this, other);
    }

    /** Returns this minus the other. */
    public final Expr minus(double other) {
        return minus(constant(other));
    }

    /** Returns this times the other. */
    public final Expr times(Expr other) {
        return apply(Op.MULTIPLY, this, other);
    }

    /** Returns this times the other. */
    public final Expr times(double other) {
        return times(constant(other));
    }

    /** Returns this divided by the other. */
    public final Expr div(Expr other) {
        return apply(Op.DIVIDE, this, other);
    }

    /** Returns this divided by the other. */
    public final Expr div(double other) {
        return div(constant(other));
    }

    /** Returns this raised to the other. */
    public final Expr pow(Expr other) {
        return apply(Op.POWER, this, other);
    }

    /** Returns this raised to the other. */
    public final Expr pow(double other) {
        return pow(constant(other));
    }

    /** Returns the smaller of this and the other; at a tie, this. */
    public final Expr min(Expr other) {
        return apply(Op.MIN, this, other);
    }

    /** Returns the smaller of this and the other; at a tie, this. */
    public final Expr min(double other) {
        return min(constant(other));
    }

    /** Returns the larger of this and the other; at a tie, this. */
    public final Expr max(Expr other) {
        return apply(Op.MAX, this, other);
    }

    /** Returns the larger of this and the other; at a tie, this. */
    public final Expr max(double other) {
        return max(constant(other));
    }

    /** Returns this times itself. */
    public final Expr squared() {
        return pow(2);
    }

    /** Returns the negation. */
    public final Expr unaryMinus() {
        return apply(Op.NEGATE, this);
    }

    /** Returns the absolute value, whose derivative at 0 is taken to be 1. */
    public final Expr abs() {
        return apply(Op.ABS, this);
    }

    /** Returns the square root. */
    public final Expr sqrt() {
        return apply(Op.SQRT, this);
    }

    /** Returns the cube root, which is negative for a negative value. */
    public final Expr cbrt() {
        return apply(Op.CBRT, this);
    }

    /** Returns e raised to this. */
    public final Expr exp() {
        return apply(Op.EXP, this);
    }

    /** Returns the natural logarithm. */
    public final Expr log() {
        return apply(Op.LOG, this);
    }

    /** Returns the logarithm to base 10. */
    public final Expr log10() {
        return apply(Op.LOG10, this);
    }

    /** Returns log(1 + this), accurate near 0. */
    public final Expr log1p() {
        return apply(Op.LOG1P, this);
    }

    /** Returns exp(this) − 1, accurate near 0. */
    public final Expr expm1() {
        return apply(Op.EXPM1, this);
    }

    /** Returns the sine of an angle in radians. */
    public final Expr sin() {
        return apply(Op.SIN, this);
    }

    /** Returns the cosine of an angle in radians. */
    public final Expr cos() {
        return apply(Op.COS, this);
    }

    /** Returns the tangent of an angle in radians. */
    public final Expr tan() {
        return apply(Op.TAN, this);
    }

    /** Returns the inverse sine. */
    public final Expr asin() {
        return apply(Op.ASIN, this);
    }

    /** Returns the inverse cosine. */
    public final Expr acos() {
        return apply(Op.ACOS, this);
    }

    /** Returns the inverse tangent. */
    public final Expr atan() {
        return apply(Op.ATAN, this);
    }

    /** Returns the hyperbolic sine. */
    public final Expr sinh() {
        return apply(Op.SINH, this);
    }

    /** Returns the hyperbolic cosine. */
    public final Expr cosh() {
        return apply(Op.COSH, this);
    }

    /** Returns the hyperbolic tangent. */
    public final Expr tanh() {
        return apply(Op.TANH, this);
    }

    /** Returns the inverse hyperbolic sine. */
    public final Expr asinh() {
        return apply(Op.ASINH, this);
    }

    /** Returns the inverse hyperbolic cosine. */
    public final Expr acosh() {
        return apply(Op.ACOSH, this);
    }

    /** Returns the inverse hyperbolic tangent. */
    public final Expr atanh() {
        return apply(Op.ATANH, this);
    }

    /** Returns the error function. */
    public final Expr erf() {
        return apply(Op.ERF, this);
    }

    /** Returns the probability that a standard normal variable is at most this. */
    public final Expr normalCdf() {
        return apply(Op.NORMAL_CDF, this);
    }

    /** Returns the logarithm of the gamma function, which is defined for positive values. */
    public final Expr logGamma() {
        return apply(Op.LGAMMA, this);
    }

    /** States that this equals the other. */
    public final Relation eq(Expr other) {
        return new Relation(this, Relation.Kind.EQUAL, other);
    }

    /** States that this equals the other. */
    public final Relation eq(double other) {
        return eq(constant(other));
    }

    /** States that this is at most the other. */
    public final Relation le(Expr other) {
        return new Relation(this, Relation.Kind.AT_MOST, other);
    }

    /** States that this is at most the other. */
    public final Relation le(double other) {
        return le(constant(other));
    }

    /** States that this is at least the other. */
    public final Relation ge(Expr other) {
        return new Relation(this, Relation.Kind.AT_LEAST, other);
    }

    /** States that this is at least the other. */
    public final Relation ge(double other) {
        return ge(constant(other));
    }

    /** States that this is less than the other, a condition that cannot be a constraint. */
    public final Relation lt(Expr other) {
        return new Relation(this, Relation.Kind.LESS, other);
    }

    /** States that this is less than the other, a condition that cannot be a constraint. */
    public final Relation lt(double other) {
        return lt(constant(other));
    }

    /** States that this is greater than the other, a condition that cannot be a constraint. */
    public final Relation gt(Expr other) {
        return new Relation(this, Relation.Kind.GREATER, other);
    }

    /** States that this is greater than the other, a condition that cannot be a constraint. */
    public final Relation gt(double other) {
        return gt(constant(other));
    }

    /** Returns the formula, such as {@code 2 * x + exp(y)}, cut short after about 400 characters. */
    @Override
    public String toString() {
        return Locations.describe(this);
    }

    static Expr apply(Op op, Expr... operands) {
        return new PlainExpr(Locations.apply(op, operands));
    }

    private static void requireLength(String subject, int length, Expr[] vector) {
        if (length != vector.length) {
            throw new IllegalArgumentException(
                    subject + " has length " + length + ", but the vector has length " + vector.length);
        }
    }
}

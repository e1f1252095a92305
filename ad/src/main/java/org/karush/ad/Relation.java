package org.karush.ad;

import org.karush.ad.graph.Locations;
import org.karush.ad.graph.Op;

/** A comparison of two expressions: a constraint of a model, or the condition of {@link Expr#ifThenElse}. */
public final class Relation {
    /** How the left side compares with the right. */
    public enum Kind {
        /** Left = right. */
        EQUAL,
        /** Left ≤ right. */
        AT_MOST,
        /** Left ≥ right. */
        AT_LEAST,
        /** Left &lt; right. */
        LESS,
        /** Left &gt; right. */
        GREATER
    }

    private final Expr left;
    private final Kind kind;
    private final Expr right;

    Relation(Expr left, Kind kind, Expr right) {
        this.left = left;
        this.kind = kind;
        this.right = right;
    }

    /** Returns the left side. */
    public Expr left() {
        return left;
    }

    /** Returns how the sides compare. */
    public Kind kind() {
        return kind;
    }

    /** Returns the right side. */
    public Expr right() {
        return right;
    }

    /** Returns the comparison as a formula, such as {@code x^2 + y <= 4}. */
    @Override
    public String toString() {
        String sign =
                switch (kind) {
                    case EQUAL -> " = ";
                    case AT_MOST -> " <= ";
                    case AT_LEAST -> " >= ";
                    case LESS -> " < ";
                    case GREATER -> " > ";
                };
        return Locations.describeSide(left) + sign + Locations.describeSide(right);
    }

    Expr truth() {
        return switch (kind) {
            case EQUAL -> Expr.apply(Op.EQUAL, left, right);
            case AT_MOST -> Expr.apply(Op.LESS_OR_EQUAL, left, right);
            case AT_LEAST -> Expr.apply(Op.LESS_OR_EQUAL, right, left);
            case LESS -> Expr.apply(Op.LESS, left, right);
            case GREATER -> Expr.apply(Op.LESS, right, left);
        };
    }
}

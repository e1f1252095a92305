package org.karush.nlp.format.ampl;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Conditions, and choices by them. A condition that is known while reading stops evaluation as it would in Java, so it
 * can guard a subscript. One that depends on a variable becomes part of the graph.
 */
final class Logic {
    private Logic() {}

    static final class Comparison extends Expression {
        private final String relation;
        private final Expression left;
        private final Expression right;

        /** Where one side is just the innermost dummy and the other is free of it, the other. */
        @Nullable
        Expression limit;

        /** For each side, the first slot from which on it uses no dummy. */
        private int leftFreeFrom = Integer.MAX_VALUE;

        private int rightFreeFrom = Integer.MAX_VALUE;

        Comparison(int at, Expression left, String relation, Expression right) {
            super(at);
            this.relation = relation;
            this.left = left;
            this.right = right;
        }

        @Override
        long value(Frame frame) {
            frame.budget.work(2, at);
            return frame.algebra.compare(relation, left.value(frame), right.value(frame), at);
        }

        /** Takes what {@link Scope#dummiesSince} says of each side. */
        void noteUses(@Nullable BitSet ofLeft, @Nullable BitSet ofRight) {
            leftFreeFrom = ofLeft == null ? Integer.MAX_VALUE : ofLeft.length();
            rightFreeFrom = ofRight == null ? Integer.MAX_VALUE : ofRight.length();
        }

        /** If this sets a dummy equal to a phrase that uses none from {@code firstSlot} on, returns that phrase. */
        @Nullable
        Expression valueOf(int slot, int firstSlot) {
            if (!relation.equals("=") && !relation.equals("==")) {
                return null;
            }
            if (left instanceof Dummy dummy && dummy.slot == slot && rightFreeFrom <= firstSlot) {
                return right;
            }
            return right instanceof Dummy dummy && dummy.slot == slot && leftFreeFrom <= firstSlot ? left : null;
        }

        /** Whether the relation holds as the side that is not the {@link #limit} goes to an infinity. */
        boolean holdsAt(double infinity, Algebra algebra) {
            long far = Value.of(left.equals(limit) ? -infinity : infinity);
            return algebra.compare(relation, far, Value.ZERO, at) == Value.ONE;
        }
    }

    /** Conditions joined by {@code and} or {@code or}, for each member of an indexing if it is a quantifier. */
    static final class Junction extends Expression {
        private final boolean all;
        private final Indexing indexing;
        private final Expression[] operands;

        Junction(int at, boolean all, Indexing indexing, Expression... operands) {
            super(at);
            this.all = all;
            this.indexing = indexing;
            this.operands = operands;
        }

        @Override
        long value(Frame frame) {
            long result = Value.of(all);
            if (indexing.equals(Indexing.NONE)) {
                return join(result, frame);
            }
            for (Cursor cursor = new Cursor(indexing, frame); result != Value.of(!all) && cursor.next(); ) {
                result = join(result, frame);
            }
            return result;
        }

        @Override
        void addConjunctsTo(List<Expression> conjuncts) {
            if (all && indexing.equals(Indexing.NONE)) {
                for (Expression operand : operands) {
                    operand.addConjunctsTo(conjuncts);
                }
            } else {
                conjuncts.add(this);
            }
        }

        private long join(long soFar, Frame frame) {
            long deciding = Value.of(!all);
            long result = soFar;
            for (Expression operand : operands) {
                frame.budget.work(1, at);
                long next = operand.value(frame);
                if (Value.isNode(next)) {
                    long truth = frame.algebra.choice(next, Value.ONE, Value.ZERO, at);
                    result = Value.isNode(result)
                            ? frame.algebra.choice(result, all ? truth : deciding, all ? deciding : truth, at)
                            : truth;
                } else if ((frame.algebra.number(next, operand.at) != 0) != all) {
                    return deciding;
                }
            }
            return result;
        }
    }

    /** {@code if a then b else if c then d ... else z}, as one list. */
    static final class Choice extends Expression {
        private final Expression[] conditions;

        /** One more than there are conditions. */
        private final Expression[] results;

        Choice(int at, Expression[] conditions, Expression[] results) {
            super(at);
            this.conditions = conditions;
            this.results = results;
        }

        @Override
        long value(Frame frame) {
            long[] undecided = Indexing.NO_SUBSCRIPTS; // Pairs of a condition and its result.
            int count = 0;
            int taken = 0;
            for (; taken < conditions.length; taken++) {
                frame.budget.work(1, at);
                long condition = conditions[taken].value(frame);
                if (Value.isNode(condition)) {
                    undecided = count == 0 ? new long[2 * conditions.length] : undecided;
                    undecided[count++] = condition;
                    undecided[count++] = results[taken].value(frame);
                } else if (frame.algebra.number(condition, conditions[taken].at) != 0) {
                    break;
                }
            }
            long result = results[taken].value(frame);
            for (; count > 0; count -= 2) {
                result = frame.algebra.choice(undecided[count - 2], undecided[count - 1], result, at);
            }
            return result;
        }
    }

    /** {@code member in set}. */
    static final class Membership extends Expression {
        private final Expression[] member;
        private final SetExpression set;

        Membership(int at, Expression[] member, SetExpression set) {
            super(at);
            set.requireDimension(member.length, at);
            this.member = member;
            this.set = set;
        }

        @Override
        long value(Frame frame) {
            return Value.of(set.contains(known(member, frame), frame));
        }
    }

    /** {@code part within whole}. */
    static final class Inclusion extends Expression {
        private final SetExpression part;
        private final SetExpression whole;

        Inclusion(int at, SetExpression part, SetExpression whole) {
            super(at);
            whole.requireDimension(part.dimension, at);
            this.part = part;
            this.whole = whole;
        }

        @Override
        long value(Frame frame) {
            return Value.of(whole.firstOutside(part.members(frame), part.dimension, frame) < 0);
        }
    }
}

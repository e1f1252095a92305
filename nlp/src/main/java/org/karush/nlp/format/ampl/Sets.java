package org.karush.nlp.format.ampl;

import java.util.Arrays;
import java.util.List;

/** The phrases that make sets. */
final class Sets {
    private Sets() {}

    /** A declared set, with its subscripts. */
    static final class Named extends SetExpression {
        private final Symbol symbol;
        private final Expression[] subscripts;

        Named(int at, Symbol symbol, Expression[] subscripts) {
            super(at, symbol.memberDimension);
            this.symbol = symbol;
            this.subscripts = subscripts;
        }

        @Override
        Members members(Frame frame) {
            return compute(frame); // The store keeps it already.
        }

        @Override
        Members compute(Frame frame) {
            return frame.store.members(symbol, Expression.known(subscripts, frame), at);
        }
    }

    /** {@code from .. to by step}. */
    static final class Progression extends SetExpression {
        private final Expression from;
        private final Expression to;
        private final Expression step;

        Progression(int at, Expression from, Expression to, Expression step) {
            super(at, 1);
            this.from = from;
            this.to = to;
            this.step = step;
        }

        @Override
        Members compute(Frame frame) {
            double first = from.number(frame);
            double stride = step.number(frame);
            if (stride == 0 || Double.isInfinite(stride)) {
                throw new Fault(step.at, "the step of a range must be finite and not zero");
            }
            double size = Math.floor((to.number(frame) - first) / stride) + 1;
            if (Double.isNaN(size) || size > Budget.MAX_MEMBERS) {
                throw new Fault(at, "this range is too large: the limit for a set is 100 million members");
            }
            return new Members.Range(first, stride, (int) Math.max(size, 0));
        }
    }

    /** A list of members in braces, or {@code setof}, which has one member for each of an indexing. */
    static final class Listed extends SetExpression {
        private final Indexing indexing;
        private final List<Expression[]> members;

        Listed(int at, Indexing indexing, List<Expression[]> members) {
            super(at, members.isEmpty() ? ANY : members.get(0).length);
            this.indexing = indexing;
            this.members = members;
            for (Expression[] member : members) {
                requireDimension(member.length, member[0].at);
            }
        }

        @Override
        Members compute(Frame frame) {
            Tuples set = new Tuples(dimension);
            for (Cursor cursor = new Cursor(indexing, frame); cursor.next(); ) {
                for (Expression[] member : members) {
                    set.add(Expression.known(member, frame), frame.budget, at);
                }
            }
            return set;
        }
    }

    /** An indexing used as a set; also a product of sets. */
    static final class Indexed extends SetExpression {
        private final Indexing indexing;

        Indexed(Indexing indexing) {
            super(indexing.at, indexing.dimension);
            this.indexing = indexing;
        }

        @Override
        Members compute(Frame frame) {
            Tuples set = new Tuples(dimension);
            for (Cursor cursor = new Cursor(indexing, frame); cursor.next(); ) {
                set.add(cursor.subscripts(), frame.budget, at);
            }
            return set;
        }

        @Override
        boolean contains(long[] tuple, Frame frame) {
            return indexing.bind(tuple, frame);
        }
    }

    /** Sets joined by {@code cross}. */
    static final class Product extends SetExpression {
        private final List<SetExpression> factors;

        Product(int at, int dimension, List<SetExpression> factors) {
            super(at, dimension);
            this.factors = factors;
        }

        @Override
        Members compute(Frame frame) {
            Members[] sets = new Members[factors.size()];
            double size = 1;
            for (int f = 0; f < sets.length; f++) {
                sets[f] = factors.get(f).members(frame);
                size *= sets[f].size();
            }
            Tuples product = new Tuples(dimension);
            frame.budget.requireRoom((long) (size * (double) product.memberBytes()), at);
            long[] tuple = new long[dimension];
            for (int position = 0; position < size; position++) {
                int rest = position;
                for (int f = sets.length - 1, end = dimension; f >= 0; f--) {
                    for (int k = factors.get(f).dimension - 1; k >= 0; k--) {
                        tuple[--end] = sets[f].get(rest % sets[f].size(), k);
                    }
                    rest /= sets[f].size();
                }
                product.add(tuple, frame.budget, at);
            }
            return product;
        }

        @Override
        boolean contains(long[] tuple, Frame frame) {
            int from = 0;
            for (SetExpression factor : factors) {
                if (!factor.contains(Arrays.copyOfRange(tuple, from, from + factor.dimension), frame)) {
                    return false;
                }
                from += factor.dimension;
            }
            return true;
        }
    }

    /**
     * Sets joined from the left by {@code union}, {@code inter}, {@code diff} and {@code symdiff}. The iterated forms
     * have one operand and one operator, and an indexing.
     */
    static final class Combination extends SetExpression {
        private final Indexing indexing;
        private final List<SetExpression> operands;

        /** The operator before each operand, by its first letter. The first set of all is taken as it is. */
        private final String operators;

        Combination(int at, Indexing indexing, List<SetExpression> operands, String operators) {
            super(at, commonDimension(operands));
            this.indexing = indexing;
            this.operands = operands;
            this.operators = operators;
        }

        @Override
        Members compute(Frame frame) {
            if (indexing.equals(Indexing.NONE) && operators.equals("u".repeat(operands.size()))) {
                return union(frame);
            }
            Tuples result = new Tuples(dimension);
            boolean first = true;
            for (Cursor cursor = new Cursor(indexing, frame); cursor.next(); ) {
                for (int k = 0; k < operands.size(); k++) {
                    result = combine(
                            result,
                            first ? 'u' : operators.charAt(k),
                            operands.get(k).members(frame),
                            frame);
                    first = false;
                }
            }
            if (first && operators.equals("i")) {
                throw new Fault(at, "the intersection of no sets is undefined");
            }
            return result;
        }

        private Members union(Frame frame) {
            Members[] sets = new Members[operands.size()];
            Arrays.setAll(sets, k -> operands.get(k).members(frame));
            Tuples grown = sets[0] instanceof Members.Prefix prefix && sets[0].size() > 0 ? prefix.extensible() : null;
            Tuples result = grown != null ? grown : new Tuples(dimension);
            for (int k = grown != null ? 1 : 0; k < sets.length; k++) {
                copy(sets[k], result, false, result, frame);
            }
            return new Members.Prefix(result);
        }

        private Tuples combine(Tuples left, char operator, Members right, Frame frame) {
            Tuples result = operator == 'u' ? left : new Tuples(dimension);
            if (operator != 'u') {
                copy(left, right, operator == 'i', result, frame);
            }
            if (operator == 'u' || operator == 's') {
                copy(right, left, false, result, frame);
            }
            return result;
        }

        /** Adds the members of one set that are, or are not, in another. */
        private void copy(Members from, Members other, boolean shared, Tuples result, Frame frame) {
            frame.budget.work(from.size(), at);
            for (int k = 0; k < from.size(); k++) {
                long[] tuple = from.tuple(k, dimension);
                if ((other.size() > 0 && other.indexOf(tuple) >= 0) == shared) {
                    result.add(tuple, frame.budget, at);
                }
            }
        }
    }

    /** {@code if a then S else if b then T ... else Z}. */
    static final class Chosen extends SetExpression {
        private final Expression[] conditions;
        private final List<SetExpression> results;

        Chosen(int at, Expression[] conditions, List<SetExpression> results) {
            super(at, commonDimension(results));
            this.conditions = conditions;
            this.results = results;
        }

        @Override
        Members compute(Frame frame) {
            int taken = 0;
            while (taken < conditions.length && conditions[taken].number(frame) == 0) {
                taken++;
            }
            frame.budget.work(taken, at);
            return results.get(taken).members(frame);
        }
    }

    private static int commonDimension(List<SetExpression> sets) {
        int dimension = SetExpression.ANY;
        for (SetExpression set : sets) {
            set.requireDimension(dimension, set.at);
            dimension = Math.max(dimension, set.dimension);
        }
        return dimension;
    }
}

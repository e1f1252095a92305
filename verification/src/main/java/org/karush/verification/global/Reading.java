package org.karush.verification.global;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.LogProducts;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.Term;

/**
 * Reads each of the model's functions as a weighted sum of a proof's columns.
 *
 * <p>Linear operations are merged, and so are products, quotients and whole powers. Nothing is multiplied out, so every
 * other node of the graph is a multiple of one monomial. The proof has no say in this: it can only lack a term.
 */
final class Reading {
    /** The terms that the model always evaluates, which are therefore defined at each feasible point. */
    final BitSet evaluated = new BitSet();

    /** The columns that the model always divides by. */
    final BitSet divisors = new BitSet();

    /** The columns that were read on the assumption that they are positive. */
    final BitSet assumedPositive = new BitSet();

    private final Graph graph;
    private final Columns columns;
    private final BitSet varies = new BitSet();
    private final double[] constants;
    private final Map<Integer, Factor> factors = new HashMap<>();

    /** The nodes that have a value at every feasible point, as one in a branch of an "if" need not. */
    private final BitSet always = new BitSet();

    private record Factor(Interval weight, Monomial monomial) {}

    Reading(Problem problem, Columns columns) {
        graph = problem.graph;
        this.columns = columns;
        constants = new double[graph.size()];
        int[] nodes = graph.nodesUnder(problem.functions);
        markAlways(problem.functions, nodes);
        for (int node : nodes) {
            varies.set(node, graph.op(node) == Op.VARIABLE || operands(node).anyMatch(varies::get));
            if (!varies.get(node)) {
                constants[node] = graph.op(node) == Op.PARAMETER
                        ? problem.parameters[graph.index(node)]
                        : Interpreter.apply(graph, node, constants);
            } else if (!isLinear(node)) {
                factors.put(node, read(node));
            }
        }
    }

    Affine form(int node) {
        return resolve(polynomial(node));
    }

    /** A product such as x · log(q / x) is 0 at x = 0, so there too a part may be undefined at a feasible point. */
    private void markAlways(int[] functions, int[] nodes) {
        BitSet excused = new BitSet();
        for (int node : nodes) {
            for (int k = 0; k < 2; k++) {
                if (LogProducts.hasLogarithmAt(graph, node, k)) {
                    int other = graph.operand(node, 1 - k);
                    LogProducts.forEachArgument(graph, graph.operand(node, k), argument -> {
                        if (graph.op(argument) != Op.DIVIDE || graph.first(argument) != other) {
                            excused.set(argument);
                        }
                    });
                }
            }
        }
        Arrays.stream(functions).forEach(always::set);
        for (int node = always.length() - 1; node >= 0; node = always.previousSetBit(node - 1)) {
            for (int k = graph.op(node) == Op.IF ? 0 : graph.operandCount(node) - 1; k >= 0; k--) {
                if (!excused.get(graph.operand(node, k))) {
                    always.set(graph.operand(node, k));
                }
            }
        }
    }

    private boolean isLinear(int node) {
        return switch (graph.op(node)) {
            case NEGATE, ADD, SUBTRACT, SUM -> true;
            case MULTIPLY -> !varies.get(graph.first(node)) || !varies.get(graph.second(node));
            case DIVIDE -> !varies.get(graph.second(node));
            default -> false;
        };
    }

    private Factor read(int node) {
        Op op = graph.op(node);
        return switch (op) {
            case VARIABLE -> plain(graph.index(node));
            case MULTIPLY -> times(factor(graph.first(node)), factor(graph.second(node)), 1, node);
            case DIVIDE -> times(factor(graph.first(node)), factor(graph.second(node)), -1, node);
            case POWER -> power(node);
            case SQRT -> atom(columns.find(Term.power(arguments(node)[0], 0.5)), node);
            case LOG10 -> {
                Factor natural = atom(columns.find(Term.of(Op.LOG, arguments(node))), node);
                yield new Factor(
                        IntervalFunction.of(Op.LOG).range(Interval.of(10)).reciprocal(), natural.monomial);
            }
            case CALL -> {
                Lookup table = Lookup.at(graph, node);
                if (table == null) {
                    throw new InvalidProof("it cannot see inside the function '"
                            + graph.function(node).name() + "'");
                }
                yield atom(columns.find(table, arguments(node)), node);
            }
            default -> atom(columns.find(Term.of(op, arguments(node))), node);
        };
    }

    private Factor power(int node) {
        int base = graph.first(node);
        int exponent = graph.second(node);
        if (!varies.get(exponent)) {
            double power = constants[exponent];
            return Term.isRepetition(power)
                    ? times(plain(Columns.ONE), factor(base), (int) power, node)
                    : atom(columns.find(Term.power(columns.find(form(base)), power)), node);
        }
        Affine logarithm = new Affine();
        if (!varies.get(base) && constants[base] > 0) {
            logarithm.add(form(exponent), IntervalFunction.of(Op.LOG).range(Interval.of(constants[base])));
        } else {
            Term whole = Term.of(Op.POWER, arguments(node));
            if (columns.has(whole)) {
                return atom(columns.find(whole), node);
            }
            assumedPositive.set(whole.first());
            logarithm = Affine.of(columns.product(whole.last(), columns.find(Term.of(Op.LOG, whole.first()))));
        }
        return plain(columns.find(Term.of(Op.EXP, columns.find(logarithm))));
    }

    private Factor times(Factor left, Factor right, int power, int node) {
        if (power < 0 && always.get(node)) {
            right.monomial.powers().keySet().forEach(divisors::set);
        }
        Interval weight = IntervalFunction.power(Interval.of(power)).range(right.weight);
        return new Factor(left.weight.times(weight), left.monomial.times(right.monomial, power, columns.binary));
    }

    private Factor atom(int column, int node) {
        if (always.get(node)) {
            evaluated.set(column);
        }
        return plain(column);
    }

    private Factor plain(int column) {
        return new Factor(Interval.ONE, columns.monomial(column));
    }

    private int[] arguments(int node) {
        return operands(node).map(operand -> columns.find(form(operand))).toArray();
    }

    private IntStream operands(int node) {
        return IntStream.range(0, graph.operandCount(node)).map(k -> graph.operand(node, k));
    }

    private Factor factor(int node) {
        Map<Monomial, Interval> sum = polynomial(node);
        if (sum.size() > 1) {
            return plain(columns.find(resolve(sum)));
        }
        return sum.entrySet().stream()
                .map(only -> new Factor(only.getValue(), only.getKey()))
                .findAny()
                .orElse(new Factor(Interval.ZERO, Monomial.ONE));
    }

    private Affine resolve(Map<Monomial, Interval> polynomial) {
        Affine form = new Affine();
        polynomial.forEach((monomial, weight) -> form.add(columns.find(monomial), weight));
        return form;
    }

    /** Passes weights down through the linear nodes, highest first, so that a shared one is visited once. */
    private Map<Monomial, Interval> polynomial(int root) {
        Map<Monomial, Interval> sum = new LinkedHashMap<>();
        TreeMap<Integer, Interval> pending = new TreeMap<>(Map.of(root, Interval.ONE));
        while (!pending.isEmpty()) {
            Map.Entry<Integer, Interval> next = pending.pollLastEntry();
            int node = next.getKey();
            Interval weight = next.getValue();
            Factor factor = varies.get(node) ? factors.get(node) : new Factor(constant(node), Monomial.ONE);
            if (factor != null) {
                sum.merge(factor.monomial, weight.times(factor.weight), Interval::plus);
                continue;
            }
            boolean scales = graph.op(node) == Op.MULTIPLY || graph.op(node) == Op.DIVIDE;
            for (int k = 0; k < graph.operandCount(node); k++) {
                if (!scales || varies.get(graph.operand(node, k))) {
                    pending.merge(graph.operand(node, k), passed(weight, node, k), Interval::plus);
                }
            }
        }
        sum.values().removeIf(Interval::isZero);
        return sum;
    }

    private Interval passed(Interval weight, int node, int position) {
        return switch (graph.op(node)) {
            case SUM -> weight.times(graph.weight(node, position));
            case NEGATE -> weight.negate();
            case SUBTRACT -> position == 0 ? weight : weight.negate();
            case MULTIPLY -> weight.times(constant(graph.operand(node, 1 - position)));
            case DIVIDE -> weight.divide(constant(graph.second(node)));
            default -> weight;
        };
    }

    private Interval constant(int node) {
        return Interval.of(constants[node]);
    }
}

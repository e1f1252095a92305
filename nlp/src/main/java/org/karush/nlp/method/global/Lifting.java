package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.ExternalFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.LogProducts;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.NumberText;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.Term;

/**
 * States each of the model's functions as a linear form in {@link Terms} (Smith and Pantelides 1999). The rules for
 * what gets a term are part of the proof's format, since the verifier reads the model by them too.
 */
final class Lifting {
    final Terms terms;

    /** The constraints' bodies, and last the objective. */
    final List<Form> functions = new ArrayList<>();

    private final Graph graph;
    private final double[] numbers;
    private final boolean[] constant;
    private final @Nullable Multiple[] multiples;

    /** For each node, the function that first needs it. */
    private final int[] owners;

    /** Whether a node's value must be finite, as it need not be in a branch of an "if" or the logarithm of 0 · log. */
    private final boolean[] unconditional;

    private final Problem problem;
    private @Nullable String obstacle;

    private record Multiple(Interval weight, Powers powers) {}

    /** Throws {@link Deadline.Passed} if time runs out. */
    Lifting(Problem problem, Deadline deadline) {
        this.problem = problem;
        graph = problem.graph;
        terms = new Terms(problem);
        numbers = new double[graph.size()];
        constant = new boolean[graph.size()];
        multiples = new Multiple[graph.size()];
        owners = new int[graph.size()];
        unconditional = new boolean[graph.size()];
        int[] nodes = graph.nodesUnder(problem.functions);
        markUses(nodes);
        for (int k = 0; k < nodes.length; k++) {
            deadline.checkAtStep(k);
            lift(nodes[k]);
        }
        for (int root : problem.functions) {
            deadline.checkAtStep(functions.size());
            functions.add(form(root));
        }
        for (int j = terms.variables; j < terms.count(); j++) {
            if (terms.term(j).isPower()
                    && terms.powers(j).base(0) != j
                    && !Term.isRepetition(terms.term(j).number())) {
                obstacle = "the power " + NumberText.brief(terms.term(j).number()) + " is too high to relax";
            }
        }
    }

    /** Returns what keeps the model from being relaxed, or null if nothing does. */
    @Nullable
    String obstacle() {
        return obstacle;
    }

    private void markUses(int[] nodes) {
        for (int i = 0; i < problem.functions.length; i++) {
            owners[problem.functions[i]] = i;
            unconditional[problem.functions[i]] = true;
        }
        BitSet mayBeInfinite = new BitSet();
        for (int at = nodes.length - 1; at >= 0; at--) {
            int node = nodes[at];
            for (int k = 0; k < 2 && graph.op(node) == Op.MULTIPLY; k++) {
                int cofactor = graph.operand(node, 1 - k);
                if (LogProducts.hasLogarithmAt(graph, node, k)) {
                    LogProducts.forEachArgument(
                            graph,
                            graph.operand(node, k),
                            argument -> mayBeInfinite.set(
                                    argument,
                                    mayBeInfinite.get(argument)
                                            || graph.op(argument) != Op.DIVIDE
                                            || graph.first(argument) != cofactor));
                }
            }
            unconditional[node] &= !mayBeInfinite.get(node);
            for (int k = 0; k < graph.operandCount(node); k++) {
                owners[graph.operand(node, k)] = owners[node];
                unconditional[graph.operand(node, k)] |= unconditional[node] && (k == 0 || graph.op(node) != Op.IF);
            }
        }
    }

    private void lift(int node) {
        Op op = graph.op(node);
        int varying = 0;
        for (int k = 0; k < graph.operandCount(node); k++) {
            varying += constant[graph.operand(node, k)] ? 0 : 1;
        }
        if (varying == 0 && op != Op.VARIABLE) {
            constant[node] = true;
            numbers[node] = op == Op.PARAMETER
                    ? problem.parameters[graph.index(node)]
                    : Interpreter.apply(graph, node, numbers);
            return;
        }
        int first = graph.first(node);
        int second = graph.second(node);
        multiples[node] = switch (op) {
            case NEGATE, ADD, SUBTRACT, SUM -> null;
            case VARIABLE -> once(graph.index(node));
            case MULTIPLY -> varying == 1 ? null : product(node, multiple(first), multiple(second), 1);
            case DIVIDE -> constant[second] ? null : product(node, multiple(first), multiple(second), -1);
            case SQRT -> power(node, 0.5);
            case LOG10 -> new Multiple(logarithm(10).reciprocal(), atom(node, Term.of(Op.LOG, operands(node))).powers);
            case POWER -> constant[second] ? power(node, numbers[second]) : exponential(node);
            default -> atom(node, Term.of(op, operands(node)));
        };
    }

    private Multiple power(int node, double exponent) {
        if (!Double.isFinite(exponent)) {
            refuse(node, "an exponent", "is not finite");
        }
        return Term.isRepetition(exponent)
                ? product(node, once(Form.ONE), multiple(graph.first(node)), (int) exponent)
                : atom(node, Term.power(terms.column(form(graph.first(node))), exponent));
    }

    private Multiple exponential(int node) {
        int base = graph.first(node);
        Form exponent;
        if (constant[base] && numbers[base] > 0) {
            exponent = new Form().add(form(graph.second(node)), logarithm(numbers[base]));
        } else {
            Term power = Term.of(Op.POWER, operands(node));
            if (terms.range(power.first()).lower() <= 0) {
                return atom(node, power);
            }
            exponent = Form.of(terms.column(terms.times(power.last(), terms.logarithm(power.first()))));
        }
        return once(terms.atom(Term.of(Op.EXP, terms.column(exponent)), null));
    }

    private static Interval logarithm(double number) {
        return IntervalFunction.of(Op.LOG).range(Interval.of(number));
    }

    private Multiple product(int node, Multiple left, Multiple right, int power) {
        for (int k = 0; k < right.powers.size() && power < 0 && !unconditional[node]; k++) {
            if (terms.range(right.powers.base(k)).contains(0)) {
                refuse(node, "a divisor", "may be 0 where that does no harm, as in a branch that is not taken");
            }
        }
        Interval weight = IntervalFunction.power(Interval.of(power)).range(right.weight);
        return new Multiple(left.weight.times(weight), left.powers.times(right.powers, power, terms.binary));
    }

    private Multiple atom(int node, Term term) {
        ExternalFunction callee = term.op() == Op.CALL ? graph.function(node) : null;
        int column = terms.atom(term, callee);
        if (callee != null && terms.isOpaque(column)) {
            refuse(node, "the function '" + callee.name() + "'", "has no relaxation");
        } else if (!unconditional[node] && !terms.function(column).isDefined(terms.operandRanges(term))) {
            refuse(
                    node,
                    "the '" + graph.op(node) + "'",
                    "may be undefined where that does no harm, as in a branch that is not taken");
        }
        return once(column);
    }

    private void refuse(int node, String subject, String fault) {
        if (obstacle == null) {
            obstacle = subject + " in " + problem.describeFunction(owners[node]) + " " + fault;
        }
    }

    private Multiple once(int column) {
        return new Multiple(Interval.ONE, terms.powers(column));
    }

    private int[] operands(int node) {
        int[] columns = new int[graph.operandCount(node)];
        Arrays.setAll(columns, k -> terms.column(form(graph.operand(node, k))));
        return columns;
    }

    private Multiple multiple(int node) {
        List<Multiple> summands = summands(node);
        if (summands.size() > 1) {
            return once(terms.column(form(node, summands)));
        }
        return summands.isEmpty() ? new Multiple(Interval.ZERO, Powers.NONE) : summands.get(0);
    }

    private Form form(int node) {
        return form(node, summands(node));
    }

    private Form form(int node, List<Multiple> summands) {
        Form form = new Form();
        summands.forEach(summand -> form.add(terms.column(summand.powers), summand.weight));
        if (!form.isFinite()) {
            refuse(node, "a coefficient", "is not finite");
        }
        return form;
    }

    private List<Multiple> summands(int root) {
        Map<Powers, Interval> total = new LinkedHashMap<>();
        TreeMap<Integer, Interval> shares = new TreeMap<>();
        shares.put(root, Interval.ONE);
        while (!shares.isEmpty()) {
            Map.Entry<Integer, Interval> top = shares.pollLastEntry();
            int node = top.getKey();
            Multiple own = constant[node] ? new Multiple(Interval.of(numbers[node]), Powers.NONE) : multiples[node];
            if (own == null) {
                handDown(node, top.getValue(), shares);
            } else {
                total.merge(own.powers, top.getValue().times(own.weight), Interval::plus);
            }
        }
        List<Multiple> summands = new ArrayList<>();
        total.forEach((powers, weight) -> summands.add(new Multiple(weight, powers)));
        summands.removeIf(summand -> summand.weight.isZero());
        return summands;
    }

    private void handDown(int node, Interval share, Map<Integer, Interval> shares) {
        int first = graph.first(node);
        int second = graph.second(node);
        switch (graph.op(node)) {
            case NEGATE -> shares.merge(first, share.negate(), Interval::plus);
            case DIVIDE -> shares.merge(first, share.divide(Interval.of(numbers[second])), Interval::plus);
            case MULTIPLY ->
                shares.merge(
                        constant[first] ? second : first,
                        share.times(numbers[constant[first] ? first : second]),
                        Interval::plus);
            case SUM -> {
                for (int k = 0; k < graph.operandCount(node); k++) {
                    shares.merge(graph.operand(node, k), share.times(graph.weight(node, k)), Interval::plus);
                }
            }
            default -> {
                shares.merge(first, share, Interval::plus);
                shares.merge(second, graph.op(node) == Op.ADD ? share : share.negate(), Interval::plus);
            }
        }
    }
}

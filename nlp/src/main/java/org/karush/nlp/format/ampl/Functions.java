package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.ad.graph.Op;
import org.karush.core.internal.Spelling;

/** The built-in functions. */
final class Functions {
    private static final Map<String, Op> ELEMENTARY = elementary();
    private static final List<String> OTHERS = List.of(
            "min", "max", "atan2", "hypot", "round", "trunc", "card", "first", "last", "member", "ord", "ord0", "next",
            "prev", "nextw", "prevw");

    private Functions() {}

    static boolean exists(String name) {
        return ELEMENTARY.containsKey(name) || OTHERS.contains(name) || StringFunction.NAMES.contains(name);
    }

    /** Parses a call, from its opening bracket. */
    static Expression parseCall(String name, int at, ExpressionParser parser) {
        if (RandomValue.NAMES.contains(name)) {
            return new RandomValue(name, at, parser);
        }
        if (!exists(name)) {
            throw unknown(name, at, parser.scope);
        }
        int mark = parser.scope.mark();
        List<Syntax> arguments = arguments(name, at, parser);
        Op op = ELEMENTARY.get(name);
        if (op != null) {
            return new Arithmetic.Operation(at, op, expressions(arguments));
        }
        return switch (name) {
            case "min" -> new Arithmetic.Operation(at, Op.MIN, expressions(arguments));
            case "max" -> new Arithmetic.Operation(at, Op.MAX, expressions(arguments));
            case "atan2" -> new Arithmetic.Operation(at, Op.ATAN2, expressions(arguments));
            case "hypot" -> new Arithmetic.Operation(at, Op.HYPOT, expressions(arguments));
            case "round", "trunc" -> new Arithmetic.Rounding(at, name.equals("round"), expressions(arguments));
            default -> {
                parser.scope.structuralSince(mark);
                yield StringFunction.NAMES.contains(name)
                        ? new StringFunction(at, name, expressions(arguments))
                        : new SetFunction(at, name, arguments);
            }
        };
    }

    private static List<Syntax> arguments(String name, int at, ExpressionParser parser) {
        Lexer lexer = parser.lexer;
        lexer.expect("(");
        List<Syntax> arguments = new ArrayList<>();
        Commas commas = new Commas(lexer);
        do {
            arguments.add(parser.phrase(ExpressionParser.UNION));
        } while (commas.accept());
        lexer.expect(")");
        int least = List.of("atan2", "hypot", "member", "substr").contains(name) ? 2 : 1;
        int most =
                switch (name) {
                    case "min", "max" -> Integer.MAX_VALUE;
                    case "next", "prev", "nextw", "prevw", "substr" -> 3;
                    case "atan2", "hypot", "round", "trunc", "member", "ord", "ord0" -> 2;
                    default -> 1;
                };
        commas.requireClear(name.equals("substr") ? 2 : Math.min(most - 1, 1)); // Its numbers are whole.
        if (arguments.size() < least || arguments.size() > most) {
            String wanted = (least == most ? "" : least > 1 ? least + " or " : "at most ")
                    + most
                    + (most == 1 ? " argument" : " arguments");
            throw new Fault(at, name + " takes " + wanted + ", not " + arguments.size());
        }
        return arguments;
    }

    private static Expression[] expressions(List<Syntax> arguments) {
        Expression[] expressions = new Expression[arguments.size()];
        for (int k = 0; k < expressions.length; k++) {
            expressions[k] = arguments.get(k).asExpression();
        }
        return expressions;
    }

    private static Fault unknown(String name, int at, Scope scope) {
        return switch (name) {
            case "gmtime", "str2time", "time2str" ->
                Fault.unsupported(at, "GNU MathProg's functions of time, such as '" + name + "',");
            case "sum", "prod", "product" ->
                new Fault(at, name + " needs an indexing, as in " + name + " {i in 1..n} x[i]");
            case "interpolate", "spline" ->
                new Fault(at, name + " needs an indexing, as in " + name + " {i in 1..n} (x[i], y[i]) at (a)");
            case "ln" -> new Fault(at, "there is no function 'ln'; the natural logarithm is 'log'");
            case "pow" -> new Fault(at, "there is no function 'pow'; write a^b");
            default -> {
                List<String> names = new ArrayList<>(ELEMENTARY.keySet());
                names.addAll(OTHERS);
                names.addAll(scope.visibleNames());
                yield new Fault(at, "there is no function '" + name + "'" + Spelling.suggestion(name, names));
            }
        };
    }

    private static Map<String, Op> elementary() {
        Map<String, Op> functions = new LinkedHashMap<>();
        for (Op op : Op.values()) {
            if (op.arity() == 1 && op != Op.NEGATE) {
                functions.put(op.toString(), op);
            }
        }
        return Collections.unmodifiableMap(functions);
    }
}

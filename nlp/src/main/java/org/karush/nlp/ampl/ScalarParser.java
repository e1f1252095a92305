package org.karush.nlp.ampl;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;
import org.karush.nlp.problem.ProblemBuilder;

/** Reads scalar declarations straight into a builder. */
final class ScalarParser {
    private static final Pattern TOKEN =
            Pattern.compile("(?:\\s|#.*)*+([\\d.]+(?:[eE][-+]?\\d+)?|\\w+(?:\\[\\d+])?|[<>:=]=|.|\\z)");
    private final ProblemBuilder model;
    private final Graph graph;
    private final String source;
    private final String text;
    private final Matcher tokens;
    private String token = "";

    ScalarParser(ProblemBuilder model, String source, String text) {
        this.model = model;
        this.source = source;
        this.text = text;
        graph = model.graph;
        tokens = TOKEN.matcher(text);
        take();
    }

    void statements() {
        while (!token.isEmpty()) {
            String word = take();
            accept("to");
            String name = take();
            switch (word) {
                case "param" -> {
                    expect(":=");
                    int value = expression();
                    if (!graph.isConstant(value)) {
                        throw error("expected a constant");
                    }
                    model.addParameter(name, graph.constantValue(value));
                }
                case "var" -> variable(model.addVariable(name));
                case "minimize", "maximize" -> {
                    expect(":");
                    model.setObjective(name, word.equals("minimize") ? Sense.MINIMIZE : Sense.MAXIMIZE, expression());
                }
                case "subject" -> {
                    expect(":");
                    constraint(name);
                }
                default -> throw error("unknown statement '" + word + "'");
            }
            expect(";");
        }
    }

    private void variable(int index) {
        while (!token.equals(";")) {
            switch (take()) {
                case "," -> {}
                case ">=" -> model.variableLower.setFormula(index, expression());
                case "<=" -> model.variableUpper.setFormula(index, expression());
                case ":=" -> model.start.setFormula(index, expression());
                case "integer" -> model.integer.set(index);
                case "binary" -> {
                    model.integer.set(index);
                    model.variableLower.set(index, 0);
                    model.variableUpper.set(index, 1);
                }
                default -> throw error("expected a bound or a start");
            }
        }
    }

    int constraint(String name) {
        int left = expression();
        String relation = take();
        if (!relation.matches("[<>=]?=")) {
            throw error("expected <=, >= or =");
        }
        int right = expression();
        boolean rising = relation.equals("<=");
        if (!accept(relation)) {
            return model.addComparison(name, left, !rising, !relation.equals(">="), right);
        }
        int index = model.addConstraint(name, right);
        (rising ? model.constraintLower : model.constraintUpper).setFormula(index, left);
        (rising ? model.constraintUpper : model.constraintLower).setFormula(index, expression());
        return index;
    }

    int expression() {
        int node = product();
        while (token.equals("+") || token.equals("-")) {
            node = graph.binary(take().equals("+") ? Op.ADD : Op.SUBTRACT, node, product());
        }
        return node;
    }

    private int product() {
        int node = power();
        while (token.equals("*") || token.equals("/")) {
            node = graph.binary(take().equals("*") ? Op.MULTIPLY : Op.DIVIDE, node, power());
        }
        return node;
    }

    private int power() {
        if (accept("-")) {
            return graph.unary(Op.NEGATE, power());
        }
        int base = primary();
        return accept("^") ? graph.binary(Op.POWER, base, power()) : base;
    }

    private int primary() {
        String word = take();
        if (word.equals("(")) {
            int node = expression();
            expect(")");
            return node;
        }
        if (word.equals("if")) {
            int left = expression();
            boolean greater = accept(">");
            if (!greater) {
                expect("<");
            }
            int right = expression();
            int condition = graph.binary(Op.LESS, greater ? right : left, greater ? left : right);
            expect("then");
            return graph.choice(condition, expression(), accept("else") ? expression() : graph.constant(0));
        }
        if (word.matches("[\\d.].*")) {
            return graph.constant(Double.parseDouble(word));
        }
        if (token.equals("(")) {
            return graph.unary(Op.valueOf(word.toUpperCase(Locale.ROOT)), primary());
        }
        if (model.variableNames.indexOf(word) >= 0) {
            return model.variableNode(model.variableNames.indexOf(word));
        }
        if (model.parameterNames.indexOf(word) >= 0) {
            return model.parameterNode(model.parameterNames.indexOf(word));
        }
        if (word.equals("pi")) {
            return graph.constant(Math.PI);
        }
        throw error("unknown name '" + word + "'");
    }

    private String take() {
        String taken = token;
        token = tokens.find() ? tokens.group(1) : "";
        return taken;
    }

    private boolean accept(String expected) {
        boolean found = token.equals(expected);
        if (found) {
            take();
        }
        return found;
    }

    private void expect(String expected) {
        if (!accept(expected)) {
            throw error("expected '" + expected + "'");
        }
    }

    private InvalidInputException error(String reason) {
        String before = token.isEmpty() ? text : text.substring(0, tokens.start(1));
        return new InvalidInputException(source, (int) before.lines().count(), reason);
    }
}

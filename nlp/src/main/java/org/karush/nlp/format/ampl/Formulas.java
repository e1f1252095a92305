package org.karush.nlp.format.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Names;
import org.karush.core.internal.PlainText;
import org.karush.nlp.problem.ProblemBuilder;

/**
 * Reads the formula strings of the Java API. They have the grammar of a .mod file, and see the model's variables and
 * parameters by name, subscripted names such as {@code x[3]} included.
 */
public final class Formulas {
    private final Sources sources = new Sources();
    private final ProblemBuilder model;
    private final Scope scope;

    private Formulas(ProblemBuilder model) {
        this.model = model;
        scope = new ModelScope(model);
    }

    /**
     * Returns the node of an expression.
     *
     * @throws org.karush.core.InvalidInputException if the text is not one
     */
    public static int expression(ProblemBuilder model, String text) {
        Formulas reader = new Formulas(model);
        try {
            ExpressionParser parser = reader.open(text);
            Expression expression = parser.arithmetic();
            Frame frame = reader.close(parser.lexer);
            return frame.algebra.node(expression.value(frame), expression.at);
        } catch (Fault fault) {
            throw reader.sources.explain(fault);
        }
    }

    /**
     * Adds an equation, an inequality or a two-sided constraint, and returns its index.
     *
     * @throws org.karush.core.InvalidInputException if the text is not one; the model then has no new constraint
     */
    public static int constraint(ProblemBuilder model, String name, String text) {
        Formulas reader = new Formulas(model);
        try {
            ExpressionParser parser = reader.open(text);
            Statement statement = new Statement(parser);
            return statement.addTo(model, name, reader.close(parser.lexer));
        } catch (Fault fault) {
            throw reader.sources.explain(fault);
        }
    }

    private ExpressionParser open(String text) {
        return new ExpressionParser(
                sources.open("formula", PlainText.normalize(text).getBytes(UTF_8)), scope);
    }

    private Frame close(Lexer lexer) {
        lexer.accept(";");
        if (lexer.kind != Lexer.Kind.END) {
            throw lexer.expected("the end of the formula");
        }
        return new Frame(new Store(model, scope));
    }

    /** The names of a model that is being built in Java. */
    private static final class ModelScope extends Scope {
        private final ProblemBuilder model;

        ModelScope(ProblemBuilder model) {
            super(Deadline.none());
            this.model = model;
        }

        @Override
        @Nullable
        Expression existing(String name, Expression[] subscripts, int at) {
            if (subscripts.length > 0) {
                return new Element(at, this, name, subscripts);
            }
            int node = node(name);
            return node < 0 ? null : new Expression.Literal(at, Value.ofNode(node));
        }

        @Override
        List<String> visibleNames() {
            List<String> visible = super.visibleNames();
            for (Names names : List.of(model.variableNames, model.parameterNames)) {
                for (int k = 0; k < names.size(); k++) {
                    visible.add(names.get(k));
                }
            }
            return visible;
        }

        /** Returns the node of a variable or parameter, or -1. */
        int node(String name) {
            int variable = model.variableNames.indexOf(name);
            if (variable >= 0) {
                return model.variableNode(variable);
            }
            int parameter = model.parameterNames.indexOf(name);
            return parameter < 0 ? -1 : model.parameterNode(parameter);
        }
    }

    /** A subscripted name, which can be looked up only once the subscripts have values. */
    private static final class Element extends Expression {
        private final ModelScope scope;
        private final String stem;
        private final Expression[] subscripts;

        Element(int at, ModelScope scope, String stem, Expression[] subscripts) {
            super(at);
            this.scope = scope;
            this.stem = stem;
            this.subscripts = subscripts;
        }

        @Override
        long value(Frame frame) {
            String name = scope.labels.name(stem, known(subscripts, frame));
            int node = scope.node(name);
            if (node < 0) {
                throw scope.undeclared(name, at);
            }
            return Value.ofNode(node);
        }
    }
}

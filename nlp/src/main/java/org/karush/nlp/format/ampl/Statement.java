package org.karush.nlp.format.ampl;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.ProblemBuilder;

/** What a constraint states: an equation, an inequality or a range. */
final class Statement {
    private final Expression left;
    private final String relation;
    private final Expression right;

    /** The far end of a range, whose body is then {@link #right}. */
    private final @Nullable Expression end;

    /** States that a phrase is zero. */
    Statement(Expression zero) {
        left = zero;
        relation = "=";
        right = new Expression.Literal(zero.at, Value.ZERO);
        end = null;
    }

    Statement(ExpressionParser parser) {
        Lexer lexer = parser.lexer;
        left = parser.arithmetic();
        relation = relation(lexer);
        right = parser.arithmetic();
        if (ExpressionParser.isComparison(lexer.token)) {
            int at = lexer.at();
            if (!relation(lexer).equals(relation) || relation.equals("=")) {
                throw new Fault(at, "a two-sided constraint needs <= on both sides, or >= on both sides");
            }
            end = parser.arithmetic();
        } else {
            end = null;
        }
        refuseOtherKinds(lexer);
    }

    /** Adds the constraint to the model, and returns its index. After a fault, nothing has been added. */
    int addTo(ProblemBuilder model, String name, Frame frame) {
        int leftNode = node(left, frame);
        int rightNode = node(right, frame);
        boolean rising = relation.equals("<=");
        if (end == null) {
            return model.addComparison(name, leftNode, !rising, !relation.equals(">="), rightNode);
        }
        int endNode = node(end, frame);
        if (model.varies(leftNode) || model.varies(endNode)) {
            throw new Fault(
                    model.varies(leftNode) ? left.at : end.at,
                    "an end of a two-sided constraint cannot depend on a variable; state it as two constraints");
        }
        int index = model.addConstraint(name, rightNode);
        model.constraintLower.setFormula(index, rising ? leftNode : endNode);
        model.constraintUpper.setFormula(index, rising ? endNode : leftNode);
        return index;
    }

    private static int node(Expression side, Frame frame) {
        return frame.algebra.node(side.value(frame), side.at);
    }

    private static String relation(Lexer lexer) {
        refuseOtherKinds(lexer);
        String relation = lexer.is("==") ? "=" : lexer.token;
        switch (relation) {
            case "<=", ">=", "=" -> lexer.advance();
            case "<", ">" ->
                throw new Fault(lexer.at(), "no optimum can rest on a strict inequality; write " + relation + "=");
            case "<>", "!=" -> throw Fault.unsupported(lexer.at(), "constraints that two things differ");
            default -> throw lexer.expected("<=, >= or =");
        }
        return relation;
    }

    private static void refuseOtherKinds(Lexer lexer) {
        switch (lexer.token) {
            case "complements" -> throw Fault.unsupported(lexer.at(), "complementarity constraints");
            case "==>", "<==", "<==>", "or", "||", "and", "&&" ->
                throw Fault.unsupported(lexer.at(), "logical constraints");
            default -> {}
        }
    }
}

package org.karush.report.text;

import org.karush.core.Status;
import org.karush.core.internal.NumberText;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.report.content.Caller;
import org.karush.report.content.Numbers;
import org.karush.report.content.Phrases;
import org.karush.report.content.Table;
import org.karush.verification.Certificate;

/** The short report on a cone program. */
public final class ConeReport {
    private ConeReport() {}

    /** Returns the report for a terminal; if {@code whole}, no table is cut. */
    public static StringBuilder of(
            String file, ConeSolution solution, Certificate certificate, double seconds, boolean whole, int width) {
        ConeProblem problem = ConeProblem.of(solution);
        Layout text = new Layout(width);
        String size = Numbers.count(problem.variableCount(), "variable") + ", "
                + Numbers.count(problem.blocks.size(), "block");
        String effort = Phrases.effort(solution.iterations(), seconds);
        text.field("Model", file + " (" + size + ")");
        text.field("Status", solution.status() + ", after " + effort);
        text.field("", solution.message());
        text.field("Verdict", certificate.verdict() + ", " + Phrases.assurance(certificate));
        text.field("", certificate.summary());
        if (solution.status() != Status.INFEASIBLE) {
            text.field("Objective", NumberText.rounded(solution.objective(), 8) + " (minimised)");
            text.append(variables(solution, problem, whole), Caller.COMMAND);
        }
        if (solution.status() != Status.UNBOUNDED) {
            text.append(blocks(solution, problem, whole), Caller.COMMAND);
        }
        return text.out;
    }

    private static Table variables(ConeSolution solution, ConeProblem problem, boolean whole) {
        Table table = new Table("Variable", "Value", "Ray");
        double[] x = solution.values();
        double[] ray = solution.status() == Status.UNBOUNDED ? solution.ray() : null;
        for (int j = 0; j < Layout.shown(x.length, whole); j++) {
            table.add(problem.variableNames.get(j), Numbers.text(x[j]), ray == null ? "" : Numbers.text(ray[j]));
        }
        table.noteOmitted(x.length);
        return table;
    }

    /** The trace of a block's dual is the rate at which the objective rises as its least eigenvalue is forced up. */
    private static Table blocks(ConeSolution solution, ConeProblem problem, boolean whole) {
        boolean infeasible = solution.status() == Status.INFEASIBLE;
        Table table = new Table("Block", "Kind", "Order", infeasible ? "Trace of weights" : "Trace of dual");
        double[] duals = solution.duals();
        for (Block block : problem.blocks.subList(0, Layout.shown(problem.blocks.size(), whole))) {
            boolean full = block.cone() == Cone.SEMIDEFINITE;
            double trace = 0;
            for (int i = 0; i < block.order(); i++) {
                trace += duals[block.start() + (full ? Block.packed(i, i) : i)];
            }
            table.add(
                    block.name(),
                    full ? "semidefinite" : "diagonal",
                    Integer.toString(block.order()),
                    Numbers.text(trace));
        }
        table.noteOmitted(problem.blocks.size());
        return table;
    }
}

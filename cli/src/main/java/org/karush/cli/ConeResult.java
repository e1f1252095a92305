package org.karush.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.core.Status;
import org.karush.nlp.Options;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;

/**
 * One SDPA file read, solved and verified, with its two reports.
 *
 * @param seconds the time for reading, set-up and solving, without verifying
 */
record ConeResult(String file, ConeSolution solution, Certificate certificate, double seconds) {
    static ConeResult of(String file, Options options, Terminal terminal) {
        long begin = System.nanoTime();
        ConeProgram program = ConeProgram.read(Path.of(file));
        ConeSolution solution = terminal.interruption.solve(program, options);
        double seconds = (System.nanoTime() - begin) / 1e9;
        return new ConeResult(file, solution, Verifier.verify(solution), seconds);
    }

    boolean isVerifiedOptimal() {
        return solution.status() == Status.OPTIMAL && certificate.isOptimal();
    }

    void put(Json json) throws IOException {
        ConeProblem problem = ConeProblem.of(solution);
        json.put("file", file).put("status", solution.status());
        if (!solution.message().isEmpty()) {
            json.put("message", solution.message());
        }
        json.put("objective", solution.objective())
                .put("iterations", solution.iterations())
                .put("seconds", seconds)
                .put("x", named(problem.variableNames, solution.values()))
                .put("duals", named(problem.rowNames(), solution.duals()));
        if (solution.status() == Status.UNBOUNDED) {
            json.put("ray", named(problem.variableNames, solution.ray()));
        }
        json.put("certificate", certificate.toData());
    }

    /** Returns the report for a terminal; if {@code whole}, no table is cut. */
    StringBuilder text(boolean whole) {
        ConeProblem problem = ConeProblem.of(solution);
        StringBuilder out = new StringBuilder();
        String size = Numbers.count(problem.variableCount(), "variable") + ", "
                + Numbers.count(problem.blocks.size(), "block");
        String effort = Numbers.count(solution.iterations(), "iteration") + " and " + Numbers.text(seconds, 2) + " s";
        TextReport.field(out, "Model", file + " (" + size + ")");
        TextReport.field(out, "Status", solution.status() + ", after " + effort);
        TextReport.field(out, "", solution.message());
        TextReport.field(out, "Verdict", certificate.verdict() + ", " + TextReport.assurance(certificate));
        TextReport.field(out, "", certificate.summary());
        if (solution.status() != Status.INFEASIBLE) {
            TextReport.field(out, "Objective", Numbers.text(solution.objective(), 8) + " (minimised)");
            variables(problem, whole).appendTo(out);
        }
        if (solution.status() != Status.UNBOUNDED) {
            blocks(problem, whole).appendTo(out);
        }
        return out;
    }

    private Table variables(ConeProblem problem, boolean whole) {
        Table table = new Table("Variable", "Value", "Ray");
        double[] x = solution.values();
        double[] ray = solution.status() == Status.UNBOUNDED ? solution.ray() : null;
        for (int j = 0; j < TextReport.shown(x.length, whole); j++) {
            table.add(problem.variableNames.get(j), Numbers.text(x[j]), ray == null ? "" : Numbers.text(ray[j]));
        }
        table.noteOmitted(x.length);
        return table;
    }

    /** The trace of a block's dual is the rate at which the objective rises as its least eigenvalue is forced up. */
    private Table blocks(ConeProblem problem, boolean whole) {
        boolean infeasible = solution.status() == Status.INFEASIBLE;
        Table table = new Table("Block", "Kind", "Order", infeasible ? "Trace of weights" : "Trace of dual");
        double[] duals = solution.duals();
        for (Block block : problem.blocks.subList(0, TextReport.shown(problem.blocks.size(), whole))) {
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

    private static Map<String, Double> named(List<String> names, double[] values) {
        Map<String, Double> vector = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            vector.put(names.get(k), values[k]);
        }
        return vector;
    }
}

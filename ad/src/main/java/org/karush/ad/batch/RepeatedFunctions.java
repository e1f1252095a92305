package org.karush.ad.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Routine;
import org.karush.core.internal.Deadline;

/**
 * Functions that are a few formulas in the same variables, over and over with other data, as the residuals of a fit
 * are. Each is only compared with a {@link Template}, which takes a tenth of the time that analysing it does.
 */
public final class RepeatedFunctions implements Evaluator {
    /** A datum of 0 or 1, or an exponent, can fold a formula into another, so one formula needs several. */
    private static final int MOST_TEMPLATES = 48;

    private final List<Repeats> groups;
    private final Pattern jacobianPattern;
    private final Pattern hessianPattern;
    private final int[] hessianPositions;

    private RepeatedFunctions(List<Repeats> groups, Repeats[] groupOfRow, int variableCount) {
        this.groups = groups;
        jacobianPattern = jacobianPattern(groupOfRow);
        hessianPositions = new int
                [groups.stream().mapToInt(group -> group.kernel.hessian.length).sum()];
        int[] columns = new int[hessianPositions.length];
        int at = 0;
        for (Repeats group : groups) {
            for (int k = 0; k < group.kernel.hessian.length; k++, at++) {
                int u = group.template.variables[group.kernel.hessianRows[k]];
                int v = group.template.variables[group.kernel.hessianColumns[k]];
                hessianPositions[at] = Math.max(u, v);
                columns[at] = Math.min(u, v);
            }
        }
        hessianPattern = Pattern.merge(variableCount, hessianPositions, columns);
    }

    /** Returns the functions compiled, or null if they are not of this form. */
    public static @Nullable RepeatedFunctions of(
            Graph graph, int[] roots, int variableCount, double[] parameters, Deadline deadline) {
        List<Repeats> groups = new ArrayList<>();
        Repeats[] groupOfRow = new Repeats[roots.length];
        Repeats group = null;
        for (int row = 0; row < roots.length; row++) {
            deadline.checkAtStep(row);
            if (group == null || !group.template.matches(roots[row])) {
                group = groupFor(graph, roots[row], variableCount, groups);
            }
            if (group == null) {
                return null;
            }
            group.add(row);
            groupOfRow[row] = group;
        }
        RepeatedFunctions functions = new RepeatedFunctions(groups, groupOfRow, variableCount);
        functions.setParameters(parameters);
        return functions;
    }

    @Override
    public void setParameters(double[] parameters) {
        groups.forEach(group -> group.setParameters(parameters));
    }

    @Override
    public List<Routine> beginSearch(Graph graph) {
        return List.of();
    }

    /** Nothing is known of one function's form, so none counts as affine, or as having a constant term. */
    @Override
    public boolean isAffine(int function) {
        return false;
    }

    @Override
    public boolean hasConstantHessian(int function) {
        return false;
    }

    @Override
    public double constant(int function) {
        return 0;
    }

    @Override
    public void evaluate(double[] x, double[] values, int bare) {
        groups.forEach(group -> group.evaluate(x, values));
    }

    @Override
    public Pattern jacobianPattern() {
        return jacobianPattern;
    }

    @Override
    public void jacobian(double[] values) {
        groups.forEach(group -> group.differentiate(jacobianPattern.start, values));
    }

    @Override
    public Pattern hessianPattern(Deadline deadline) {
        return hessianPattern;
    }

    @Override
    public void hessian(double[] weights, double[] values) {
        Arrays.fill(values, 0, hessianPattern.entryCount(), 0);
        int offset = 0;
        for (Repeats group : groups) {
            group.addHessians(weights, hessianPositions, offset, values);
            offset += group.kernel.hessian.length;
        }
    }

    private static @Nullable Repeats groupFor(Graph graph, int root, int variableCount, List<Repeats> groups) {
        for (Repeats group : groups) {
            if (group.template.matches(root)) {
                return group;
            }
        }
        Template template = groups.size() < MOST_TEMPLATES ? Template.of(graph, root, variableCount) : null;
        if (template == null || !template.matches(root)) {
            return null;
        }
        Repeats group = new Repeats(template);
        groups.add(group);
        return group;
    }

    private static Pattern jacobianPattern(Repeats[] groupOfRow) {
        int[] start = new int[groupOfRow.length + 1];
        for (int row = 0; row < groupOfRow.length; row++) {
            start[row + 1] = Math.addExact(start[row], groupOfRow[row].kernel.gradient.length);
        }
        int[] columns = new int[start[groupOfRow.length]];
        for (int row = 0; row < groupOfRow.length; row++) {
            int[] inputs = groupOfRow[row].kernel.gradientInputs;
            for (int k = 0; k < inputs.length; k++) {
                columns[start[row] + k] = groupOfRow[row].template.variables[inputs[k]];
            }
        }
        return new Pattern(start, columns);
    }
}

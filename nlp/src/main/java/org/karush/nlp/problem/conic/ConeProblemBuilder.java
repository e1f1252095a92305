package org.karush.nlp.problem.conic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.karush.core.Sense;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;

/** Collects a {@link ConeProblem}. */
public final class ConeProblemBuilder {
    public final String name;
    final int firstIndex;
    final List<String> variableNames = new ArrayList<>();
    public final List<Block> blocks = new ArrayList<>();
    final DoubleList costs = new DoubleList();
    public final DoubleList offsets = new DoubleList();
    final Triplets entries = new Triplets();
    Sense sense = Sense.MINIMIZE;
    double constant;

    private final Set<String> usedByVariables = new HashSet<>();
    private final Set<String> usedByBlocks = new HashSet<>();

    /** Starts an empty problem, in whose names the entries of a block count from {@code firstIndex}. */
    public ConeProblemBuilder(String name, int firstIndex) {
        this.name = name;
        this.firstIndex = firstIndex;
    }

    /**
     * Returns the dual of a problem. With rows Ax + b and costs c, it optimises −⟨b, y⟩ in the other sense subject to
     * A*y = c, where y lies in the dual cones, or in their negatives if the problem is to maximise.
     */
    public static ConeProblemBuilder dualOf(ConeProblem primal) {
        ConeProblemBuilder dual = new ConeProblemBuilder("dual of " + primal.name, primal.firstIndex);
        dual.resetObjective(primal.sense == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE, primal.constant);
        for (String rowName : primal.rowNames()) {
            int i = dual.addVariable(rowName);
            dual.setCost(i, -primal.weights[i] * primal.offsets[i]);
        }
        SparseMatrix matrix = primal.matrix;
        for (int j = 0; j < primal.variableCount(); j++) {
            int row = dual.addBlock(primal.variableNames.get(j), Cone.ZERO, 1);
            dual.setOffset(row, -primal.costs[j]);
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                dual.addEntry(row, matrix.row(p), primal.weights[matrix.row(p)] * matrix.value(p));
            }
        }
        for (Block block : primal.blocks) {
            if (block.cone() != Cone.ZERO) {
                String blockName = block.name();
                while (dual.usedByBlocks.contains(blockName)) {
                    blockName += "'";
                }
                int row = dual.addBlock(blockName, block.cone(), block.order());
                for (int i = block.start(); i < block.end(); i++) {
                    dual.addEntry(row++, i, primal.sense.sign());
                }
            }
        }
        return dual;
    }

    public int variableCount() {
        return variableNames.size();
    }

    public int addVariable(String variableName) {
        claim(usedByVariables, "variable", variableName);
        variableNames.add(variableName);
        costs.add(0);
        return costs.size() - 1;
    }

    /** Adds a block of rows that are all zero so far, and returns the first. */
    public int addBlock(String blockName, Cone cone, int order) {
        claim(usedByBlocks, "constraint", blockName);
        Block block = new Block(blockName, cone, offsets.size(), order);
        blocks.add(block);
        for (int i = block.size(); i > 0; i--) {
            offsets.add(0);
        }
        return block.start();
    }

    public void addEntry(int row, int variable, double value) {
        if (value != 0) {
            entries.add(row, variable, value);
        }
    }

    public void setOffset(int row, double value) {
        offsets.set(row, value);
    }

    /** Makes the objective a constant, to which {@link #setCost} adds terms. */
    public void resetObjective(Sense newSense, double newConstant) {
        sense = newSense;
        constant = newConstant;
        for (int j = 0; j < costs.size(); j++) {
            costs.set(j, 0);
        }
    }

    public void setCost(int variable, double value) {
        costs.set(variable, value);
    }

    public ConeProblem build() {
        return new ConeProblem(this);
    }

    private static void claim(Set<String> used, String kind, String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a " + kind + " needs a name");
        }
        if (!used.add(name)) {
            throw new IllegalArgumentException("there is already a " + kind + " named '" + name + "'");
        }
    }
}

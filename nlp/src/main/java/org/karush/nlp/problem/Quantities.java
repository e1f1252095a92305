package org.karush.nlp.problem;

import java.util.function.IntToDoubleFunction;
import org.karush.ad.graph.Graph;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;

/** A list of bounds or starts, each a number or a formula in the parameters. */
public final class Quantities {
    /** Stands in place of a formula's node where the quantity is a number. */
    public static final int NUMBER = -1;

    private final Graph graph;
    private final DoubleList numbers = new DoubleList();

    /** No longer than it must be to hold the last formula. */
    private final IntList formulas = new IntList();

    Quantities(Graph graph) {
        this.graph = graph;
    }

    void add(double number) {
        numbers.add(number);
    }

    void copyFrom(Quantities other) {
        for (int i = 0; i < other.numbers.size(); i++) {
            numbers.add(other.numbers.get(i));
        }
        for (int i = 0; i < other.formulas.size(); i++) {
            formulas.add(other.formulas.get(i));
        }
    }

    public void set(int index, double number) {
        numbers.set(index, number);
        if (index < formulas.size()) {
            formulas.set(index, NUMBER);
        }
    }

    /** Sets a quantity to a node that depends on no variable. */
    public void setFormula(int index, int node) {
        if (graph.isConstant(node)) {
            set(index, graph.constantValue(node));
            return;
        }
        while (formulas.size() <= index) {
            formulas.add(NUMBER);
        }
        formulas.set(index, node);
    }

    /** Returns the node of a quantity, or {@link #NUMBER}. */
    public int formula(int index) {
        return index < formulas.size() ? formulas.get(index) : NUMBER;
    }

    /** Returns a quantity that is not a formula. */
    public double number(int index) {
        return numbers.get(index);
    }

    int[] formulas() {
        return formulas.toArray();
    }

    void addFormulasTo(IntList nodes) {
        for (int i = 0; i < formulas.size(); i++) {
            if (formulas.get(i) != NUMBER) {
                nodes.add(formulas.get(i));
            }
        }
    }

    double[] resolve(IntToDoubleFunction valueOfNode) {
        double[] values = numbers.toArray();
        for (int i = 0; i < formulas.size(); i++) {
            if (formulas.get(i) != NUMBER) {
                values[i] = valueOfNode.applyAsDouble(formulas.get(i));
            }
        }
        return values;
    }
}

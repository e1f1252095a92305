package org.karush.ad.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.core.internal.IntList;

/** The functions that match one {@link Template}, in blocks. All have the same inputs, so no input is gathered. */
final class Repeats {
    private static final int BLOCK = 256;

    final Template template;
    final Kernel kernel;

    private final IntList rows = new IntList();
    private final List<double[][]> blocks = new ArrayList<>();
    private final int[] parameters;
    private double[][] last = {};

    Repeats(Template template) {
        this.template = template;
        kernel = template.kernel;
        parameters = new int[kernel.datumCount];
        Arrays.setAll(parameters, template::parameterOf);
    }

    /** Adds the function that the template has just matched. */
    void add(int row) {
        int place = rows.size() % BLOCK;
        if (place == 0) {
            last = newBlock();
            blocks.add(last);
        }
        for (int d = 0; d < parameters.length; d++) {
            if (parameters[d] < 0) {
                last[kernel.inputCount + d][place] = template.datum(d);
            }
        }
        rows.add(row);
    }

    void setParameters(double[] values) {
        for (int d = 0; d < parameters.length; d++) {
            if (parameters[d] >= 0) {
                Arrays.fill(last[kernel.inputCount + d], values[parameters[d]]);
            }
        }
    }

    void evaluate(double[] x, double[] values) {
        for (int i = 0; i < kernel.inputCount; i++) {
            Arrays.fill(last[i], x[template.variables[i]]);
        }
        int[] targets = rows.array();
        for (int first = 0; first < rows.size(); first += BLOCK) {
            int count = Math.min(BLOCK, rows.size() - first);
            double[] from = run(Kernel.VALUE, first, count)[kernel.value >> 1];
            double sign = sign(kernel.value);
            for (int i = 0; i < count; i++) {
                values[targets[first + i]] = sign * from[i];
            }
        }
    }

    /** Writes each function's derivatives from its place in {@code start} on. */
    void differentiate(int[] start, double[] entries) {
        int[] targets = rows.array();
        for (int first = 0; first < rows.size(); first += BLOCK) {
            int count = Math.min(BLOCK, rows.size() - first);
            double[][] registers = run(Kernel.GRADIENT, first, count);
            for (int k = 0; k < kernel.gradient.length; k++) {
                double[] from = registers[kernel.gradient[k] >> 1];
                double sign = sign(kernel.gradient[k]);
                for (int i = 0; i < count; i++) {
                    entries[start[targets[first + i]] + k] = sign * from[i];
                }
            }
        }
    }

    /** Adds the weighted second derivatives at the positions from {@code offset} on. A weight of 0 hides a NaN. */
    void addHessians(double[] weights, int[] positions, int offset, double[] hessian) {
        int[] targets = rows.array();
        for (int first = 0; first < rows.size() && kernel.hessian.length > 0; first += BLOCK) {
            int count = Math.min(BLOCK, rows.size() - first);
            double[][] registers = run(Kernel.HESSIAN, first, count);
            for (int k = 0; k < kernel.hessian.length; k++) {
                double[] from = registers[kernel.hessian[k] >> 1];
                double total = 0;
                for (int i = 0; i < count; i++) {
                    double weight = weights[targets[first + i]];
                    total += weight == 0 ? 0 : weight * from[i];
                }
                hessian[positions[offset + k]] += sign(kernel.hessian[k]) * total;
            }
        }
    }

    private double[][] run(int phase, int first, int count) {
        double[][] registers = blocks.get(first / BLOCK);
        kernel.run(phase, registers, count);
        return registers;
    }

    private static double sign(int output) {
        return (output & 1) == 0 ? 1 : -1;
    }

    /** The blocks share the inputs, the parameters, and every register that no later phase reads. */
    private double[][] newBlock() {
        double[][] block = new double[kernel.kept.length][];
        for (int register = 0; register < block.length; register++) {
            int datum = register - kernel.inputCount;
            boolean own = kernel.kept[register] && datum >= 0 && (datum >= parameters.length || parameters[datum] < 0);
            block[register] = own || blocks.isEmpty() ? new double[BLOCK] : last[register];
            if (!Double.isNaN(kernel.literals[register]) && (own || blocks.isEmpty())) {
                Arrays.fill(block[register], kernel.literals[register]);
            }
        }
        return block;
    }
}

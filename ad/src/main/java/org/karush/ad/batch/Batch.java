package org.karush.ad.batch;

import java.util.Arrays;
import org.karush.core.internal.IntList;

/**
 * The terms that have one shape and can be evaluated at the same stage. They run through their kernel in blocks small
 * enough to stay in cache. Only the registers that a later phase reads take memory for every term.
 */
final class Batch implements Step {
    private static final int BLOCK = 256;

    final Kernel kernel;
    private final int stage;

    // Filled term by term.
    final IntList targets = new IntList();
    final IntList inputs = new IntList();
    final IntList gradientPositions = new IntList();
    final Numbers coefficients = new Numbers();
    final Numbers data = new Numbers();

    private double[][][] blocks = {};
    private double[] scales = {};
    private double[] weights = {};

    Batch(Kernel kernel, int stage) {
        this.kernel = kernel;
        this.stage = stage;
    }

    @Override
    public int stage() {
        return stage;
    }

    @Override
    public void load(double[] factors) {
        boolean first = blocks.length == 0;
        if (first) {
            allocate();
        }
        scales = coefficients.resolve(factors);
        if (!first && data.areConstant()) {
            return;
        }
        double[] values = data.resolve(factors);
        for (int term = 0, k = 0; k < values.length; term++) {
            double[][] registers = blocks[term / BLOCK];
            for (int d = 0; d < kernel.datumCount; d++) {
                registers[kernel.inputCount + d][term % BLOCK] = values[k++];
            }
        }
        data.dropIfConstant();
    }

    @Override
    public void addValues(double[] slots) {
        for (int first = 0; first < scales.length; first += BLOCK) {
            double[][] registers = blocks[first / BLOCK];
            int count = Math.min(BLOCK, scales.length - first);
            for (int i = 0; i < kernel.inputCount; i++) {
                gather(slots, inputs.array(), first * kernel.inputCount + i, kernel.inputCount, registers[i], count);
            }
            kernel.run(Kernel.VALUE, registers, count);
            scatter(registers, kernel.value, scales, first, count, targets.array(), first, 1, slots);
        }
    }

    @Override
    public void addGradients(double[] partials) {
        int stride = kernel.gradient.length;
        int[] positions = gradientPositions.array();
        for (int first = 0; first < scales.length; first += BLOCK) {
            double[][] registers = blocks[first / BLOCK];
            int count = Math.min(BLOCK, scales.length - first);
            kernel.run(Kernel.GRADIENT, registers, count);
            for (int k = 0; k < stride; k++) {
                scatter(
                        registers,
                        kernel.gradient[k],
                        scales,
                        first,
                        count,
                        positions,
                        first * stride + k,
                        stride,
                        partials);
            }
        }
    }

    @Override
    public int hessianEntryCount() {
        return Math.multiplyExact(targets.size(), kernel.hessian.length);
    }

    @Override
    public void listHessianEntries(int[] rows, int[] columns, int offset) {
        int at = offset;
        for (int base = 0; base < inputs.size(); base += kernel.inputCount) {
            for (int k = 0; k < kernel.hessian.length; k++, at++) {
                int u = inputs.get(base + kernel.hessianRows[k]);
                int v = inputs.get(base + kernel.hessianColumns[k]);
                rows[at] = Math.max(u, v);
                columns[at] = Math.min(u, v);
            }
        }
    }

    @Override
    public void addHessians(double[] adjoints, int[] positions, int offset, double[] hessian) {
        int stride = kernel.hessian.length;
        int[] slots = targets.array();
        for (int first = 0; first < scales.length && stride > 0; first += BLOCK) {
            double[][] registers = blocks[first / BLOCK];
            int count = Math.min(BLOCK, scales.length - first);
            kernel.run(Kernel.HESSIAN, registers, count);
            for (int i = 0; i < count; i++) {
                weights[i] = scales[first + i] * adjoints[slots[first + i]];
            }
            for (int k = 0; k < stride; k++) {
                scatter(
                        registers,
                        kernel.hessian[k],
                        weights,
                        0,
                        count,
                        positions,
                        offset + first * stride + k,
                        stride,
                        hessian);
            }
        }
    }

    private static void gather(double[] from, int[] indices, int at, int stride, double[] to, int count) {
        for (int i = 0, k = at; i < count; i++, k += stride) {
            to[i] = from[indices[k]];
        }
    }

    /** Adds a weighted output to the places that the positions name. A weight of zero hides an undefined output. */
    private static void scatter(
            double[][] registers,
            int output,
            double[] weights,
            int firstWeight,
            int count,
            int[] positions,
            int at,
            int stride,
            double[] to) {
        double[] from = registers[output >> 1];
        double sign = (output & 1) == 0 ? 1 : -1;
        for (int i = 0, k = at; i < count; i++, k += stride) {
            double weight = weights[firstWeight + i];
            if (weight != 0) {
                to[positions[k]] += sign * weight * from[i];
            }
        }
    }

    private void allocate() {
        if (targets.size() > BLOCK) {
            targets.trim();
            inputs.trim();
            gradientPositions.trim();
        }
        int length = Math.min(BLOCK, targets.size());
        weights = new double[length];
        blocks = new double[(targets.size() + BLOCK - 1) / BLOCK][kernel.kept.length][];
        for (int block = 0; block < blocks.length; block++) {
            for (int register = 0; register < kernel.kept.length; register++) {
                if (block > 0 && !kernel.kept[register]) {
                    blocks[block][register] = blocks[0][register];
                    continue;
                }
                blocks[block][register] = new double[length];
                if (!Double.isNaN(kernel.literals[register])) {
                    Arrays.fill(blocks[block][register], kernel.literals[register]);
                }
            }
        }
    }
}

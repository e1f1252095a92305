package org.karush.ad.batch;

import java.util.Arrays;
import org.karush.ad.graph.ScalarFunction;

/** The kernel of a user's function, whose derivatives are dense in its arguments. */
final class CallKernel extends Kernel {
    private final ScalarFunction function;
    private final double[] arguments;

    CallKernel(ScalarFunction function, int arity) {
        this.function = function;
        arguments = new double[arity];
        inputCount = arity;
        int registers = arity;
        value = 2 * registers++;
        gradient = new int[arity];
        gradientInputs = new int[arity];
        hessian = new int[arity * (arity + 1) / 2];
        hessianRows = new int[hessian.length];
        hessianColumns = new int[hessian.length];
        for (int i = 0, k = 0; i < arity; i++) {
            gradient[i] = 2 * registers++;
            gradientInputs[i] = i;
            for (int j = 0; j <= i; j++, k++) {
                hessian[k] = 2 * registers++;
                hessianRows[k] = i;
                hessianColumns[k] = j;
            }
        }
        kept = new boolean[registers];
        Arrays.fill(kept, 0, arity, true);
        literals = new double[registers];
        Arrays.fill(literals, Double.NaN);
    }

    @Override
    void run(int phase, double[][] registers, int count) {
        for (int term = 0; term < count; term++) {
            for (int i = 0; i < inputCount; i++) {
                arguments[i] = registers[i][term];
            }
            if (phase == VALUE) {
                registers[value >> 1][term] = function.value(arguments);
            } else if (phase == GRADIENT) {
                double[] first = function.gradient(arguments);
                for (int i = 0; i < inputCount; i++) {
                    registers[gradient[i] >> 1][term] = first[i];
                }
            } else {
                double[][] second = function.hessian(arguments);
                for (int k = 0; k < hessian.length; k++) {
                    registers[hessian[k] >> 1][term] = second[hessianRows[k]][hessianColumns[k]];
                }
            }
        }
    }
}

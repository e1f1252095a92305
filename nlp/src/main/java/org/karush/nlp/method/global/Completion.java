package org.karush.nlp.method.global;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.karush.ad.interval.Interval;

/** Sets the continuous variables that only take up the slack of one row, as a variable for the objective does. */
final class Completion {
    private final Formulation model;

    /** For each such variable, its row. */
    private final SortedMap<Integer, Row> slacks = new TreeMap<>();

    private final boolean total;

    Completion(Formulation model) {
        this.model = model;
        int[] uses = new int[model.columns];
        for (int j = model.variables; j < model.terms.own(); j++) {
            Arrays.stream(model.terms.term(j).operands()).forEach(operand -> uses[operand] += 2);
        }
        model.constraints.forEach(row -> Arrays.stream(row.columns).forEach(j -> uses[j]++));
        for (Row row : model.constraints) {
            Arrays.stream(row.columns)
                    .filter(j -> j < model.variables && uses[j] == 1 && isFree(j))
                    .findFirst()
                    .ifPresent(j -> slacks.put(j, row));
        }
        total = IntStream.range(0, model.variables).allMatch(j -> !isFree(j) || slacks.containsKey(j));
    }

    /** Whether the discrete variables decide all the others, so that no local solve is needed. */
    boolean isTotal() {
        return total;
    }

    /** Gives each such variable the cheapest value that its row allows, or the nearest that its bounds do. */
    void apply(double[] x) {
        double[] values = slacks.isEmpty() ? x : model.lift(x);
        slacks.forEach((j, row) -> {
            double weight = row.weights[Arrays.binarySearch(row.columns, j)];
            values[j] = 0;
            double rest = row.activity(values);
            double least = ((weight > 0 ? row.lower : row.upper) - rest) / weight;
            double most = ((weight > 0 ? row.upper : row.lower) - rest) / weight;
            double price = model.objective.weight(j).midpoint();
            double wanted = price > 0 ? least : price < 0 ? most : Math.max(least, Math.min(most, x[j]));
            Interval range = model.terms.range(j);
            double value = Math.max(range.lower(), Math.min(range.upper(), wanted));
            x[j] = Double.isFinite(value) ? value : x[j];
        });
    }

    private boolean isFree(int variable) {
        return !model.isDiscrete(variable) && !model.terms.range(variable).isPoint();
    }
}

package org.karush.lp;

import org.karush.core.Sense;

/** Builds {@link LinearProgram#dual}, from c = Aᵀy + z with each multiplier signed by the bound that it belongs to. */
final class Dual {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final LinearProgram primal;
    private final LinearProgram dual = new LinearProgram();
    private final boolean minimizing;

    private Dual(LinearProgram primal) {
        this.primal = primal;
        minimizing = primal.sense() == Sense.MINIMIZE;
    }

    static LinearProgram of(LinearProgram primal) {
        return new Dual(primal).build();
    }

    private LinearProgram build() {
        dual.setName(primal.name());
        dual.setSense(minimizing ? Sense.MAXIMIZE : Sense.MINIMIZE);
        dual.setConstant(primal.constant());
        for (int j = 0; j < primal.variableCount(); j++) {
            // The multiplier of a bound of zero costs nothing, so it is the slack of an inequality.
            boolean mayFall = (minimizing ? primal.lower(j) : primal.upper(j)) == 0;
            boolean mayRise = (minimizing ? primal.upper(j) : primal.lower(j)) == 0;
            dual.addRow(
                    primal.variableName(j), mayFall ? -INFINITY : primal.cost(j), mayRise ? INFINITY : primal.cost(j));
        }
        for (int i = 0; i < primal.rowCount(); i++) {
            copyRow(i, addFirstMultiplier(primal.rowName(i), primal.rowLower(i), primal.rowUpper(i)));
        }
        for (int i = 0; i < primal.rowCount(); i++) {
            if (primal.rowLower(i) != primal.rowUpper(i) && Double.isFinite(primal.rowUpper(i) - primal.rowLower(i))) {
                copyRow(i, addMultiplier(primal.rowName(i) + ".upper", primal.rowUpper(i), false));
            }
        }
        for (int j = 0; j < primal.variableCount(); j++) {
            if (primal.lower(j) != 0 && primal.lower(j) > -INFINITY) {
                dual.setCoefficient(j, addMultiplier(primal.variableName(j) + ".lower", primal.lower(j), true), 1);
            }
            if (primal.upper(j) != 0 && primal.upper(j) < INFINITY) {
                dual.setCoefficient(j, addMultiplier(primal.variableName(j) + ".upper", primal.upper(j), false), 1);
            }
        }
        return dual;
    }

    private int addFirstMultiplier(String name, double lower, double upper) {
        if (lower == upper) {
            return dual.addVariable(name, -INFINITY, INFINITY, lower);
        }
        if (lower > -INFINITY) {
            return addMultiplier(name, lower, true);
        }
        return upper < INFINITY ? addMultiplier(name, upper, false) : dual.addVariable(name, 0, 0, 0);
    }

    private int addMultiplier(String name, double bound, boolean isLower) {
        boolean positive = isLower == minimizing;
        return dual.addVariable(
                dual.unusedVariableName(name), positive ? 0 : -INFINITY, positive ? INFINITY : 0, bound);
    }

    private void copyRow(int row, int multiplier) {
        Entries entries = primal.row(row);
        for (int k = 0; k < entries.size(); k++) {
            dual.setCoefficient(entries.index(k), multiplier, entries.value(k));
        }
    }
}

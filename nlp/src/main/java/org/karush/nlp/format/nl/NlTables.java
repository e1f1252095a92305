package org.karush.nlp.format.nl;

import java.util.ArrayList;
import java.util.List;
import org.karush.ad.graph.Axis;
import org.karush.ad.graph.Lookup;
import org.karush.core.internal.NumberText;

/**
 * Spells a table in the operators of a .nl file. A linear table of one argument is a piecewise-linear term. Any other
 * is a binary search by {@code if} for its cell, and that cell's polynomial.
 */
final class NlTables {
    private final Lookup table;
    private final int[] arguments;
    private final List<Object> items = new ArrayList<>();

    private NlTables(Lookup table, int[] arguments) {
        this.table = table;
        this.arguments = arguments;
    }

    /** Returns pieces of text, and among them the arguments' nodes as integers. */
    static Object[] spell(Lookup table, int x, int y) {
        NlTables text = new NlTables(table, new int[] {x, y});
        if (table.dimension() == 1 && !table.isSpline() && table.axis(0).pieceCount() > 1) {
            text.piecewiseLinear();
        } else {
            text.search(0, 0, 0, table.axis(0).pieceCount());
        }
        return text.items.toArray();
    }

    private void piecewiseLinear() {
        Axis axis = table.axis(0);
        items.add("o0\n" + number(table.value(0)) + "o64\n" + axis.pieceCount() + "\n");
        for (int p = 0; p < axis.pieceCount(); p++) {
            items.add((p == 0 ? "" : number(axis.from(p))) + number(table.coefficient(p, 0, 1, 0)));
        }
        items.add(arguments[0]);
    }

    /** Chooses among the pieces [from, to) of one axis. On the second axis, p is the piece chosen on the first. */
    private void search(int argument, int p, int from, int to) {
        if (to - from > 1) {
            int middle = (from + to) >>> 1;
            items.addAll(List.of(
                    "o35\no22\n",
                    arguments[argument],
                    number(table.axis(argument).from(middle))));
            search(argument, p, from, middle);
            search(argument, p, middle, to);
        } else if (argument == 0) {
            search(1, from, 0, table.axis(1).pieceCount());
        } else {
            polynomial(p, from);
        }
    }

    private void polynomial(int p, int q) {
        for (int i = 0; i < table.axis(0).order(); i++) {
            boolean higher = i + 1 < table.axis(0).order();
            items.add(higher ? "o0\n" : "");
            for (int j = 0; j < table.axis(1).order(); j++) {
                boolean more = j + 1 < table.axis(1).order();
                items.add((more ? "o0\n" : "") + number(table.coefficient(p, q, i, j)));
                if (more) {
                    timesOffset(1, q);
                }
            }
            if (higher) {
                timesOffset(0, p);
            }
        }
    }

    private void timesOffset(int argument, int piece) {
        items.addAll(List.of(
                "o2\no1\n", arguments[argument], number(table.axis(argument).origin(piece))));
    }

    private static String number(double value) {
        return "n" + NumberText.exact(value) + "\n";
    }
}

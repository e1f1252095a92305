package org.karush.nlp.method.barrier;

import org.karush.core.internal.DoubleList;

/** Pairs of infeasibility and objective that a new point must beat in at least one (Fletcher and Leyffer 2002). */
final class Filter {
    private final DoubleList entries = new DoubleList();

    boolean accepts(double infeasibility, double objective) {
        for (int k = 0; k < entries.size(); k += 2) {
            if (infeasibility >= entries.get(k) && objective >= entries.get(k + 1)) {
                return false;
            }
        }
        return true;
    }

    /** Adds a pair, and drops those that it makes redundant. */
    void add(double infeasibility, double objective) {
        for (int k = entries.size() - 2; k >= 0; k -= 2) {
            if (entries.get(k) >= infeasibility && entries.get(k + 1) >= objective) {
                entries.set(k + 1, entries.get(entries.size() - 1));
                entries.set(k, entries.get(entries.size() - 2));
                entries.pop();
                entries.pop();
            }
        }
        entries.add(infeasibility);
        entries.add(objective);
    }

    void clear() {
        entries.clear();
    }
}

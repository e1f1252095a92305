package org.karush.linalg.ldl;

import java.util.Arrays;

/** Fetches the entries of one segment from the caller's triplets. */
final class TripletMap {
    private static final int ABSENT = -1;

    private final Plan plan;
    /** The first triplet of each entry; the diagonal follows the off-diagonal entries. */
    private final int[] firstTriplets;
    /** Segment s has the further triplets from {@code repeatStarts[s]} up to {@code repeatStarts[s + 1]}. */
    private final int[] repeatStarts;

    private final int[] repeatedTriplets;
    private final int[] repeatedEntries;

    /** Inverts the map from triplets to entries. */
    TripletMap(Plan plan, int[] entryOfTriplet, int[] frontOfVariable) {
        this.plan = plan;
        int diagonal = plan.entryRows.length;
        firstTriplets = new int[diagonal + plan.size];
        Arrays.fill(firstTriplets, ABSENT);
        repeatStarts = new int[plan.segmentCount() + 2];
        for (int t = 0; t < entryOfTriplet.length; t++) {
            if (firstTriplets[entryOfTriplet[t]] == ABSENT) {
                firstTriplets[entryOfTriplet[t]] = t;
                entryOfTriplet[t] = ABSENT;
            } else {
                repeatStarts[segmentOf(entryOfTriplet[t], frontOfVariable) + 2]++;
            }
        }
        for (int s = 1; s < repeatStarts.length; s++) {
            repeatStarts[s] += repeatStarts[s - 1];
        }
        repeatedTriplets = new int[repeatStarts[repeatStarts.length - 1]];
        repeatedEntries = new int[repeatedTriplets.length];
        for (int t = 0; t < entryOfTriplet.length; t++) {
            if (entryOfTriplet[t] != ABSENT) {
                int k = repeatStarts[segmentOf(entryOfTriplet[t], frontOfVariable) + 1]++;
                repeatedTriplets[k] = t;
                repeatedEntries[k] = entryOfTriplet[t];
            }
        }
    }

    private int segmentOf(int entry, int[] frontOfVariable) {
        int diagonal = plan.entryRows.length;
        return plan.segmentOfFront[frontOfVariable[entry < diagonal ? plan.entryColumns[entry] : entry - diagonal]];
    }

    void fetch(int segment, double[] values, double[] entries) {
        int from = plan.firstVariable(segment);
        int to = plan.firstVariable(segment + 1);
        for (int e = plan.entryStarts[from], end = plan.entryStarts[to]; e < end; e++) {
            entries[e] = values[firstTriplets[e]];
        }
        for (int e = plan.entryRows.length + from, end = plan.entryRows.length + to; e < end; e++) {
            entries[e] = firstTriplets[e] == ABSENT ? 0 : values[firstTriplets[e]];
        }
        for (int k = repeatStarts[segment], end = repeatStarts[segment + 1]; k < end; k++) {
            entries[repeatedEntries[k]] += values[repeatedTriplets[k]];
        }
    }
}

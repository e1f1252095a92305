package org.karush.linalg.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;

/**
 * Approximate minimum degree (Amestoy, Davis and Duff 1996), with the degree turned into an estimate of the new fill
 * (Rothberg and Eisenstat 1998), which saves a quarter of the work on meshes.
 *
 * <p>An eliminated node becomes an element: the list of the variables that it has made a clique. A variable lists its
 * elements first, then the variables that it still meets directly. Variables with equal lists are merged. The element
 * that absorbs another is its parent, so the elimination tree and the sizes of its fronts come at no further cost. New
 * elements are appended to the pool and nothing is compacted, as together they are no longer than the row lists of the
 * factor.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int ABSORBED = 0;
    private static final int SCORE_STEPS = 3;

    private final int size;
    private final int @Nullable [] stages;
    private int[] pool;
    private int poolEnd;
    private final int[] starts;
    private final int[] lengths;
    private final int[] elementCounts;
    /** Rows in a variable: zero once merged or eliminated, and negated while in the newest element. */
    private final int[] weights;
    /** A variable's approximate external degree, or the weight of an element's variables. */
    private final int[] degrees;
    /** For an element, {@code stamp} plus its weight outside the newest element, or {@link #ABSORBED}. */
    private final int[] marks;

    private final int[] hashHeads;
    private final int[] hashLinks;
    private final int[] hashes;
    /** Circular lists of the nodes that are eliminated together. */
    private final int[] nextMember;

    private final int[] groupOfElement;
    private final BucketQueue queue;
    private final int[] parents;
    private final int[] pivotCounts;
    private final int[] borderSizes;
    private final int[] order;
    private int groupCount;
    private int orderedCount;
    private int remainingWeight;
    private int stamp = 2;
    private int stage;

    private MinimumDegree(Graph graph, int @Nullable [] stages) {
        this.stages = stages;
        size = graph.size;
        poolEnd = graph.starts[size];
        pool = Arrays.copyOf(graph.neighbours, poolEnd + poolEnd / 2 + 2 * size);
        starts = Arrays.copyOf(graph.starts, size);
        weights = Arrays.copyOf(graph.weights, size);
        lengths = new int[size];
        elementCounts = new int[size];
        degrees = new int[size];
        marks = new int[size];
        hashHeads = new int[Integer.highestOneBit(Math.min(size, 2048) * 2 + 1)];
        hashLinks = new int[size];
        hashes = new int[size];
        nextMember = new int[size];
        groupOfElement = new int[size];
        parents = new int[size];
        pivotCounts = new int[size];
        borderSizes = new int[size];
        order = new int[size];
        remainingWeight = graph.totalWeight();
        queue = new BucketQueue(size, SCORE_STEPS * remainingWeight);
        Arrays.fill(hashHeads, NONE);
        for (int v = 0; v < size; v++) {
            int degree = 0;
            for (int p = graph.starts[v]; p < graph.starts[v + 1]; p++) {
                degree += weights[pool[p]];
            }
            degrees[v] = degree;
            lengths[v] = graph.degree(v);
            marks[v] = 1;
            nextMember[v] = v;
        }
    }

    /**
     * Orders a graph.
     *
     * @param stages if given, a node waits for all nodes of lower stages, counted from 0
     */
    static EliminationTree order(Graph graph, int @Nullable [] stages, Deadline deadline) {
        return new MinimumDegree(graph, stages).run(deadline);
    }

    private EliminationTree run(Deadline deadline) {
        for (stage = 0; remainingWeight > 0; stage++) {
            for (int v = size - 1; v >= 0; v--) {
                if (weights[v] > 0 && isDue(v)) {
                    queue.add(v, score(v, 0));
                }
            }
            for (int pivot = queue.poll(); pivot != NONE; pivot = queue.poll()) {
                deadline.checkAtStep(groupCount);
                eliminate(pivot);
            }
        }
        return new EliminationTree(groupCount, parents, pivotCounts, borderSizes, order);
    }

    /** Returns the root of the fill outside a known clique, with a discount for eliminating many rows at once. */
    private int score(int v, int clique) {
        double fill = degrees[v] * (degrees[v] - 1.0) - clique * (clique - 1.0);
        return (int) (SCORE_STEPS * Math.sqrt(weights[v] == 1 ? fill : fill / Math.sqrt(weights[v])));
    }

    private boolean isDue(int variable) {
        return stages == null || stages[variable] <= stage;
    }

    private void eliminate(int pivot) {
        groupOfElement[pivot] = groupCount;
        parents[groupCount] = NONE;
        pivotCounts[groupCount] = weights[pivot];
        weights[pivot] = 0;
        int first = poolEnd;
        int border = formElement(pivot);
        if (stamp > Integer.MAX_VALUE - 2 * (remainingWeight + size)) {
            resetMarks();
        }
        int largestElement = measureOverlaps(first);
        for (int p = first; p < poolEnd; p++) {
            border -= updateVariable(pool[p], pivot);
        }
        stamp += largestElement + 1;
        mergeEqualVariables(first);
        remainingWeight -= pivotCounts[groupCount];
        requeue(first, border);
        starts[pivot] = first;
        lengths[pivot] = poolEnd - first;
        degrees[pivot] = border;
        borderSizes[groupCount++] = border;
        int member = pivot;
        do {
            order[orderedCount++] = member;
            member = nextMember[member];
        } while (member != pivot);
    }

    /** Appends the union of the pivot's elements and variables to the pool, and returns its weight. */
    private int formElement(int pivot) {
        if (poolEnd + size > pool.length) {
            pool = Arrays.copyOf(pool, pool.length + pool.length / 2 + size);
        }
        int firstVariable = starts[pivot] + elementCounts[pivot];
        int weight = 0;
        for (int p = starts[pivot]; p < firstVariable; p++) {
            int element = pool[p];
            weight += collect(starts[element], starts[element] + lengths[element]);
            absorb(element);
        }
        return weight + collect(firstVariable, starts[pivot] + lengths[pivot]);
    }

    private int collect(int from, int to) {
        int total = 0;
        for (int p = from; p < to; p++) {
            int v = pool[p];
            int weight = weights[v];
            if (weight > 0) {
                total += weight;
                weights[v] = -weight;
                pool[poolEnd++] = v;
                if (isDue(v)) {
                    queue.remove(v);
                }
            }
        }
        return total;
    }

    private void absorb(int element) {
        marks[element] = ABSORBED;
        parents[groupOfElement[element]] = groupCount;
    }

    /** Marks each element that meets the newest with its weight outside it, and returns the largest weight. */
    private int measureOverlaps(int first) {
        int largest = 0;
        for (int p = first; p < poolEnd; p++) {
            int v = pool[p];
            int weight = -weights[v];
            for (int q = starts[v], end = q + elementCounts[v]; q < end; q++) {
                int element = pool[q];
                int mark = marks[element];
                if (mark >= stamp) {
                    marks[element] = mark - weight;
                } else if (mark != ABSORBED) {
                    marks[element] = stamp + degrees[element] - weight;
                    largest = Math.max(largest, degrees[element]);
                }
            }
        }
        return largest;
    }

    /**
     * Prunes a variable's list and bounds its degree outside the newest element. A variable with nothing outside is
     * eliminated with the pivot; its weight is then returned.
     */
    private int updateVariable(int v, int pivot) {
        int start = starts[v];
        int firstVariable = start + elementCounts[v];
        int end = start;
        int outside = 0;
        int hash = 0;
        for (int q = start; q < firstVariable; q++) {
            int element = pool[q];
            int mark = marks[element];
            if (mark > stamp) {
                outside = Math.min(outside + mark - stamp, remainingWeight);
                hash += element;
                pool[end++] = element;
            } else if (mark == stamp) {
                absorb(element);
            }
        }
        int elementsEnd = end;
        for (int q = firstVariable, last = start + lengths[v]; q < last; q++) {
            int other = pool[q];
            if (weights[other] > 0) {
                outside += weights[other];
                hash += other;
                pool[end++] = other;
            }
        }
        if (end == start) {
            int weight = -weights[v];
            pivotCounts[groupCount] += weight;
            join(pivot, v);
            return weight;
        }
        // The list has lost the pivot or one of its elements, so there is room for the new element.
        pool[end] = pool[elementsEnd];
        pool[elementsEnd] = pivot;
        elementCounts[v] = elementsEnd + 1 - start;
        lengths[v] = end + 1 - start;
        degrees[v] = Math.min(degrees[v], outside);
        hashes[v] = hash;
        int bucket = hash & (hashHeads.length - 1);
        hashLinks[v] = hashHeads[bucket];
        hashHeads[bucket] = v;
        return 0;
    }

    private void mergeEqualVariables(int first) {
        for (int p = first; p < poolEnd; p++) {
            if (weights[pool[p]] == 0) {
                continue;
            }
            int bucket = hashes[pool[p]] & (hashHeads.length - 1);
            for (int v = hashHeads[bucket]; v != NONE; v = hashLinks[v]) {
                if (hashLinks[v] != NONE && weights[v] != 0) {
                    mergeInto(v);
                }
            }
            hashHeads[bucket] = NONE;
        }
    }

    private void mergeInto(int v) {
        boolean marked = false;
        for (int other = hashLinks[v]; other != NONE; other = hashLinks[other]) {
            if (hashes[other] != hashes[v]
                    || weights[other] == 0
                    || lengths[other] != lengths[v]
                    || (stages != null && stages[other] != stages[v])) {
                continue;
            }
            if (!marked) {
                for (int q = starts[v], end = q + lengths[v]; q < end; q++) {
                    marks[pool[q]] = stamp;
                }
                marked = true;
            }
            if (isAllMarked(other)) {
                weights[v] += weights[other];
                join(v, other);
            }
        }
        if (marked) {
            stamp++;
        }
    }

    private boolean isAllMarked(int v) {
        for (int q = starts[v], end = q + lengths[v]; q < end; q++) {
            if (marks[pool[q]] != stamp) {
                return false;
            }
        }
        return true;
    }

    private void join(int principal, int other) {
        int next = nextMember[principal];
        nextMember[principal] = nextMember[other];
        nextMember[other] = next;
        weights[other] = 0;
    }

    /** Drops merged variables from the newest element, and queues the others by their new degrees. */
    private void requeue(int first, int border) {
        int end = first;
        for (int p = first; p < poolEnd; p++) {
            int v = pool[p];
            int weight = -weights[v];
            if (weight > 0) {
                weights[v] = weight;
                degrees[v] = Math.min(degrees[v] + border, remainingWeight) - weight;
                pool[end++] = v;
                if (isDue(v)) {
                    queue.add(v, score(v, border - weight));
                }
            }
        }
        poolEnd = end;
    }

    private void resetMarks() {
        for (int v = 0; v < size; v++) {
            marks[v] = Math.min(marks[v], 1);
        }
        stamp = 2;
    }
}

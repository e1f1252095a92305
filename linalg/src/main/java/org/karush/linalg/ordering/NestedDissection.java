package org.karush.linalg.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;

/**
 * Nested dissection (George 1973) with multilevel separators (Karypis and Kumar 1998). It only assigns stages: minimum
 * degree then orders the small parts, knowing their borders, and after them the separators from the deepest up.
 *
 * <p>Each split is the better of two. One is found on a coarsened graph and refined on the way back. The other is a
 * breadth-first front from a remote node, which finds the short diagonal cuts of regular meshes that coarsening blurs.
 */
final class NestedDissection {
    private static final int MOST_LEVELS = 6;
    private static final int SMALLEST_SPLIT = 200;
    private static final int COARSEST_SIZE = 100;
    private static final int COARSE_TRIALS = 4;
    /** A chain is at least this many times as long as it is wide. */
    private static final int CHAIN_ASPECT = 200;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Deadline deadline;
    private final GainHeap heap;
    private final int[] queue;
    private final int[] stages;

    private NestedDissection(int size, Deadline deadline) {
        this.deadline = deadline;
        heap = new GainHeap(size);
        queue = new int[size];
        stages = new int[size];
    }

    /** Returns the stage of each node for {@link MinimumDegree}. */
    static int[] stages(Graph graph, Deadline deadline) {
        NestedDissection dissection = new NestedDissection(graph.size, deadline);
        int[] names = new int[graph.size];
        for (int v = 0; v < names.length; v++) {
            names[v] = v;
        }
        dissection.dissect(graph, names, MOST_LEVELS);
        return dissection.stages;
    }

    /**
     * Returns stages that cut a long thin graph, such as that of a trajectory, in the middle; or null for any other.
     * Elimination then proceeds from both ends, with no more fill than from one and with work for two threads.
     */
    static int @Nullable [] halveChain(Graph graph) {
        int[] queue = new int[graph.size];
        int reached = graph.search(0, queue, graph.size / CHAIN_ASPECT);
        if (reached <= graph.size / 2) {
            return null;
        }
        byte[] sides = Separator.grownFrom(graph, queue[reached - 1], queue).sides;
        for (int v = 0; v < graph.size; v++) {
            queue[v] = sides[v] == Separator.CUT ? 1 : 0;
        }
        return queue;
    }

    private void dissect(Graph graph, int[] names, int stage) {
        if (stage == 0 || graph.size < SMALLEST_SPLIT) {
            return;
        }
        deadline.check();
        int remote = graph.farthestFrom(graph.farthestFrom(0, queue), queue);
        Separator direct = Separator.grownFrom(graph, remote, queue).refine(heap);
        Separator multilevel = multilevel(graph);
        Separator best = multilevel.cost() < direct.cost() ? multilevel : direct;
        if (best.cost() == Double.POSITIVE_INFINITY) {
            return;
        }
        int[] sizes = new int[3];
        int[] numbers = new int[graph.size];
        for (int v = 0; v < graph.size; v++) {
            numbers[v] = sizes[best.sides[v]]++;
            if (best.sides[v] == Separator.CUT) {
                stages[names[v]] = stage;
            }
        }
        for (int side = 0; side < 2; side++) {
            int[] partNames = new int[sizes[side]];
            for (int v = 0; v < graph.size; v++) {
                if (best.sides[v] == side) {
                    partNames[numbers[v]] = names[v];
                }
            }
            dissect(graph.part(best.sides, side, numbers, sizes[side]), partNames, stage - 1);
        }
    }

    private Separator multilevel(Graph graph) {
        if (graph.size > COARSEST_SIZE) {
            int[] partners = matchHeavyEdges(graph);
            int[] merged = new int[graph.size];
            int count = 0;
            for (int v = 0; v < graph.size; v++) {
                merged[v] = partners[v] >= 0 && partners[v] < v ? merged[partners[v]] : count++;
            }
            if (count < 0.9 * graph.size) {
                byte[] coarseSides = multilevel(graph.contract(partners, merged, count)).sides;
                byte[] sides = new byte[graph.size];
                for (int v = 0; v < graph.size; v++) {
                    sides[v] = coarseSides[merged[v]];
                }
                return new Separator(graph, sides).refine(heap);
            }
        }
        Separator best =
                Separator.grownFrom(graph, graph.farthestFrom(0, queue), queue).refine(heap);
        for (int trial = 1; trial < COARSE_TRIALS; trial++) {
            Separator other = Separator.grownFrom(graph, random.nextInt(graph.size), queue)
                    .refine(heap);
            best = other.cost() < best.cost() ? other : best;
        }
        return best;
    }

    /** Pairs each node with the free neighbour to which it is most strongly tied for their weight. */
    private static int[] matchHeavyEdges(Graph graph) {
        int[] partners = new int[graph.size];
        Arrays.fill(partners, -1);
        int heaviest = 2 * graph.totalWeight() / COARSEST_SIZE;
        for (int v = 0; v < graph.size; v++) {
            if (partners[v] >= 0) {
                continue;
            }
            long bestTie = 0;
            long bestWeight = 1;
            for (int p = graph.starts[v]; p < graph.starts[v + 1]; p++) {
                int other = graph.neighbours[p];
                int weight = graph.weights[v] + graph.weights[other];
                if (partners[other] < 0 && weight <= heaviest && graph.tie(p) * bestWeight > bestTie * weight) {
                    bestTie = graph.tie(p);
                    bestWeight = weight;
                    partners[v] = other;
                }
            }
            if (partners[v] >= 0) {
                partners[partners[v]] = v;
            }
        }
        return partners;
    }
}

package org.karush.linalg.ordering;

import java.util.Arrays;

/**
 * A set of nodes that splits a graph in two, improved by moves in the manner of Fiduccia and Mattheyses (1982).
 *
 * <p>A pass pushes the separator one way only: a node leaves it for one side, and its neighbours on the other side
 * enter. The pass goes on for a while after the last gain, and is then undone back to its best point.
 */
final class Separator {
    /** The side of a node in the separator. The two parts are 0 and 1. */
    static final byte CUT = 2;

    private static final int MOST_PASSES = 8;
    private static final int MOST_FRUITLESS_MOVES = 200;

    final byte[] sides;
    private final Graph graph;
    private final int[] sideWeights = new int[3];
    private int[] members = new int[64];
    private int memberCount;

    Separator(Graph graph, byte[] sides) {
        this.graph = graph;
        this.sides = sides;
        for (int v = 0; v < graph.size; v++) {
            sideWeights[sides[v]] += graph.weights[v];
            if (sides[v] == CUT) {
                addMember(v);
            }
        }
    }

    /** Returns the front of a breadth-first search when half of the graph lies behind it. */
    static Separator grownFrom(Graph graph, int seed, int[] queue) {
        byte[] sides = new byte[graph.size];
        Arrays.fill(sides, (byte) 1);
        int behind = 0;
        int ahead = graph.totalWeight();
        for (int head = 0, end = 0, next = seed; behind < ahead; head++) {
            if (head == end) {
                while (sides[next] != 1) {
                    next = (next + 1) % graph.size;
                }
                queue[end++] = next;
                ahead -= graph.weights[next];
            }
            int v = queue[head];
            sides[v] = 0;
            behind += graph.weights[v];
            for (int p = graph.starts[v]; p < graph.starts[v + 1]; p++) {
                int other = graph.neighbours[p];
                if (sides[other] == 1) {
                    sides[other] = CUT;
                    ahead -= graph.weights[other];
                    queue[end++] = other;
                }
            }
        }
        return new Separator(graph, sides);
    }

    int weight() {
        return sideWeights[CUT];
    }

    /** Returns the weight against that of the pairs of nodes that are split: infinite if a part is empty. */
    double cost() {
        double pairs = (double) sideWeights[0] * sideWeights[1];
        double parts = sideWeights[0] + sideWeights[1];
        return (sideWeights[CUT] + 0.5) * parts * parts / Math.max(pairs, Double.MIN_VALUE);
    }

    Separator refine(GainHeap heap) {
        int side = sideWeights[0] < sideWeights[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, side = 1 - side) {
            failures = push((byte) side, heap) ? 0 : failures + 1;
        }
        return this;
    }

    /**
     * Runs one pass, and returns whether it gained. The member list is its log: a move is entered as its complement.
     */
    private boolean push(byte side, GainHeap heap) {
        heap.clear();
        for (int k = 0; k < memberCount; k++) {
            heap.add(members[k], gain(members[k], side));
        }
        int patience = Math.min(MOST_FRUITLESS_MOVES, 3 * memberCount);
        int start = memberCount;
        int bestCount = memberCount;
        double bestCost = cost();
        for (int fruitless = 0; !heap.isEmpty() && fruitless < patience; fruitless++) {
            move(heap.poll(), side, heap);
            if (cost() < bestCost) {
                bestCost = cost();
                bestCount = memberCount;
                fruitless = 0;
            }
        }
        while (memberCount > bestCount) {
            int entry = members[--memberCount];
            place(entry < 0 ? ~entry : entry, entry < 0 ? CUT : (byte) (1 - side));
        }
        memberCount = 0;
        for (int k = 0; k < bestCount; k++) {
            if (members[k] >= 0 && sides[members[k]] == CUT) {
                members[memberCount++] = members[k];
            }
        }
        return bestCount > start;
    }

    private void move(int v, byte side, GainHeap heap) {
        place(v, side);
        addMember(~v);
        for (int p = graph.starts[v]; p < graph.starts[v + 1]; p++) {
            int entering = graph.neighbours[p];
            if (sides[entering] != 1 - side) {
                continue;
            }
            place(entering, CUT);
            addMember(entering);
            int gain = graph.weights[entering];
            for (int q = graph.starts[entering]; q < graph.starts[entering + 1]; q++) {
                int other = graph.neighbours[q];
                if (sides[other] == CUT) {
                    heap.raise(other, graph.weights[entering]);
                } else if (sides[other] != side) {
                    gain -= graph.weights[other];
                }
            }
            heap.add(entering, gain);
        }
    }

    private int gain(int v, byte side) {
        int gain = graph.weights[v];
        for (int p = graph.starts[v]; p < graph.starts[v + 1]; p++) {
            int other = graph.neighbours[p];
            gain -= sides[other] == 1 - side ? graph.weights[other] : 0;
        }
        return gain;
    }

    private void place(int v, byte side) {
        sideWeights[sides[v]] -= graph.weights[v];
        sideWeights[side] += graph.weights[v];
        sides[v] = side;
    }

    private void addMember(int entry) {
        if (memberCount == members.length) {
            members = Arrays.copyOf(members, 2 * memberCount);
        }
        members[memberCount++] = entry;
    }
}

package org.karush.lp.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.karush.core.Sense;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpOptions;

/**
 * Named nodes with supplies, joined by directed arcs with capacities and costs. A node exists once it is mentioned.
 * Arcs are numbered from 0, and may be parallel. Whole supplies and capacities give whole flows.
 *
 * <pre>{@code
 * Network roads = new Network();
 * roads.addArc("mill", "depot", 10, 2);
 * roads.addArc("depot", "shop", 8, 1);
 * roads.maximumFlow("mill", "shop").value();        // 8
 * roads.shortestPaths("mill").distance("shop");     // 3
 * }</pre>
 */
public final class Network {
    private final List<String> nodes = new ArrayList<>();
    private final List<Double> supplies = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<Arc> arcs = new ArrayList<>();

    /** Starts with no nodes. */
    public Network() {}

    /** Sets how much more must leave a node than enter it. A demand is a negative supply, and the default is 0. */
    public void setSupply(String node, double supply) {
        if (!Double.isFinite(supply)) {
            throw new IllegalArgumentException("the supply of node '" + node + "' is " + supply);
        }
        supplies.set(mention(node), supply);
    }

    /** Adds an arc whose flow may be from 0 to a capacity, which may be infinite, and returns its number. */
    public int addArc(String from, String to, double capacity, double cost) {
        return addArc(from, to, 0, capacity, cost);
    }

    /** Adds an arc whose flow may be from a minimum to a capacity, and returns its number. */
    public int addArc(String from, String to, double minimum, double capacity, double cost) {
        if (!(Double.isFinite(minimum) && minimum <= capacity && Double.isFinite(cost))) {
            throw new IllegalArgumentException("arc " + from + "->" + to + " cannot have the minimum " + minimum
                    + ", the capacity " + capacity + " and the cost " + cost);
        }
        arcs.add(new Arc(nodes.get(mention(from)), nodes.get(mention(to)), minimum, capacity, cost));
        return arcs.size() - 1;
    }

    /** Returns the nodes in the order that they were first mentioned. */
    public List<String> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    /** Returns the arcs by number. */
    public List<Arc> arcs() {
        return Collections.unmodifiableList(arcs);
    }

    /** Returns a node's supply. */
    public double supply(String node) {
        return supplies.get(indexOf(node));
    }

    /** Returns an independent copy. */
    public Network copy() {
        Network copy = new Network();
        copy.nodes.addAll(nodes);
        copy.supplies.addAll(supplies);
        copy.indices.putAll(indices);
        copy.arcs.addAll(arcs);
        return copy;
    }

    /** Finds the cheapest flow that meets every supply and demand exactly. */
    public MinimumCostFlow minimumCostFlow() {
        return minimumCostFlow(LpOptions.defaults());
    }

    /** Finds the cheapest flow that meets every supply and demand exactly, within the limits of the options. */
    public MinimumCostFlow minimumCostFlow(LpOptions options) {
        return new MinimumCostFlow(copy(), toMinimumCostProgram().solve(options));
    }

    /** Finds the greatest flow from one node to another, and a minimum cut. Supplies and costs play no part. */
    public MaximumFlow maximumFlow(String source, String sink) {
        return maximumFlow(source, sink, LpOptions.defaults());
    }

    /** Finds the greatest flow from one node to another, within the limits of the options. */
    public MaximumFlow maximumFlow(String source, String sink, LpOptions options) {
        return new MaximumFlow(
                copy(), source, sink, toMaximumFlowProgram(source, sink).solve(options));
    }

    /**
     * Finds the cheapest path from a node to every other. Costs may be negative; supplies and capacities play no part.
     */
    public ShortestPaths shortestPaths(String source) {
        return new ShortestPaths(copy(), source);
    }

    /**
     * Returns the minimum-cost flow problem as a linear program, with a variable for each arc and a row for each node.
     */
    public LinearProgram toMinimumCostProgram() {
        return program(true);
    }

    /** Returns the maximum-flow problem as a linear program. One more variable, the last, is the flow's value. */
    public LinearProgram toMaximumFlowProgram(String source, String sink) {
        if (indexOf(source) == indexOf(sink)) {
            throw new IllegalArgumentException("node '" + source + "' cannot be both the source and the sink");
        }
        LinearProgram program = program(false);
        program.setSense(Sense.MAXIMIZE);
        int value = program.addVariable("value", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
        program.setCoefficient(indexOf(source), value, -1);
        program.setCoefficient(indexOf(sink), value, 1);
        return program;
    }

    int indexOf(String node) {
        Integer index = indices.get(node);
        if (index == null) {
            throw new IllegalArgumentException("there is no node '" + node + "'");
        }
        return index;
    }

    private LinearProgram program(boolean priced) {
        LinearProgram program = new LinearProgram();
        for (int i = 0; i < nodes.size(); i++) {
            double supply = priced ? supplies.get(i) : 0;
            program.addRow(nodes.get(i), supply, supply);
        }
        for (Arc arc : arcs) {
            String name = arc + "#" + program.variableCount();
            int flow = program.addVariable(name, arc.minimum(), arc.capacity(), priced ? arc.cost() : 0);
            if (!arc.from().equals(arc.to())) {
                program.setCoefficient(indexOf(arc.from()), flow, 1);
                program.setCoefficient(indexOf(arc.to()), flow, -1);
            }
        }
        return program;
    }

    private int mention(String node) {
        if (node.isEmpty()) {
            throw new IllegalArgumentException("a node needs a name");
        }
        Integer known = indices.putIfAbsent(node, nodes.size());
        if (known != null) {
            return known;
        }
        nodes.add(node);
        supplies.add(0.0);
        return nodes.size() - 1;
    }
}

package org.karush.lp.network;

import java.util.Arrays;
import org.karush.core.Status;

/**
 * The cheapest way to meet demands from supplies, with the prices that prove it. Supply may be left over. Suppliers and
 * customers are numbered from 0. It never changes.
 */
public final class Transport {
    private static final String SURPLUS = "surplus";

    private final MinimumCostFlow flow;
    /** The arc from each supplier to each customer, or -1. */
    private final int[][] arcs;

    private Transport(MinimumCostFlow flow, int[][] arcs) {
        this.flow = flow;
        this.arcs = arcs;
    }

    /**
     * Solves a transport problem, given the cost of a unit from each supplier to each customer; infinity forbids it.
     */
    public static Transport solve(double[] supplies, double[] demands, double[][] costs) {
        if (costs.length != supplies.length || Arrays.stream(costs).anyMatch(row -> row.length != demands.length)) {
            throw new IllegalArgumentException("the costs must be " + supplies.length + " rows of " + demands.length);
        }
        Network network = new Network();
        for (int j = 0; j < demands.length; j++) {
            network.setSupply(customer(j), -nonnegative(customer(j), demands[j]));
        }
        int[][] arcs = new int[supplies.length][demands.length];
        for (int i = 0; i < supplies.length; i++) {
            network.setSupply(supplier(i), nonnegative(supplier(i), supplies[i]));
            network.addArc(supplier(i), SURPLUS, Double.POSITIVE_INFINITY, 0);
            for (int j = 0; j < demands.length; j++) {
                boolean allowed = costs[i][j] != Double.POSITIVE_INFINITY;
                arcs[i][j] =
                        allowed ? network.addArc(supplier(i), customer(j), Double.POSITIVE_INFINITY, costs[i][j]) : -1;
            }
        }
        network.setSupply(
                SURPLUS, Arrays.stream(demands).sum() - Arrays.stream(supplies).sum());
        return new Transport(network.minimumCostFlow(), arcs);
    }

    /** Gives each column of the costs a row of its own, as cheaply as possible. {@link #supplierOf} tells which. */
    public static Transport assign(double[][] costs) {
        double[] supplies = new double[costs.length];
        double[] demands = new double[costs.length == 0 ? 0 : costs[0].length];
        Arrays.fill(supplies, 1);
        Arrays.fill(demands, 1);
        return solve(supplies, demands, costs);
    }

    /** Returns why the solver stopped: infeasible if the demands cannot be met. */
    public Status status() {
        return flow.status();
    }

    /** Returns the total cost. */
    public double cost() {
        return flow.cost();
    }

    /** Returns how much a supplier sends to a customer. */
    public double amount(int supplier, int customer) {
        return arcs[supplier][customer] < 0 ? 0 : flow.flow(arcs[supplier][customer]);
    }

    /** Returns the supplier that sends a customer most, which in an assignment is its only one, or -1 if none does. */
    public int supplierOf(int customer) {
        int best = -1;
        for (int i = 0; i < arcs.length; i++) {
            best = amount(i, customer) > (best < 0 ? 0 : amount(best, customer)) ? i : best;
        }
        return best;
    }

    /** Returns the rate of change of the cost with a supply: u, where u + v is at most each route's cost. */
    public double supplyPrice(int supplier) {
        return flow.potential(supplier(supplier)) - flow.potential(SURPLUS);
    }

    /** Returns the rate of change of the cost with a demand: v, where u + v equals the cost of each route in use. */
    public double demandPrice(int customer) {
        return flow.potential(SURPLUS) - flow.potential(customer(customer));
    }

    /** Returns the answer as a flow between nodes named like "supplier 0" and "customer 0", and one named "surplus". */
    public MinimumCostFlow asFlow() {
        return flow;
    }

    private static String supplier(int index) {
        return "supplier " + index;
    }

    private static String customer(int index) {
        return "customer " + index;
    }

    private static double nonnegative(String node, double amount) {
        if (!(amount >= 0)) {
            throw new IllegalArgumentException(node + " has the amount " + amount + ", which must be at least 0");
        }
        return amount;
    }
}

package org.karush.ad.batch;

import org.jspecify.annotations.Nullable;
import org.karush.core.internal.IntList;
import org.karush.linalg.OuterProducts;

/**
 * The part of a {@link HessianChain} that is truly dense: the products of the gradients of long sums that share most of
 * their variables, as the predictions of a regression do. Block products form it many times as fast as sparse ones.
 */
final class DenseChain {
    /** Shorter gradients leave the kernel's tiles mostly empty. */
    private static final int LEAST_LENGTH = 24;
    /** The block kernel is at least this many times as fast for each operation, zeros included. */
    private static final double KERNEL_GAIN = 10;

    private static final double LEAST_SPARSE_WORK = 1e5;

    private final int variableCount;
    private final Pattern gradients;
    private final double[] gradientValues;
    /** Each variable's row in the dense block, or -1. */
    private final int[] places;
    /** The intermediates that have a term, and for each the others that it shares an entry of W with. */
    private final int[] owners;

    private final Links links;
    private final OuterProducts products;
    private double[] weights = {};
    private double[] block = {};

    private DenseChain(JacobianChain first, int[] places, int size, int[] owners, Links links, int threads) {
        variableCount = places.length;
        gradients = first.inner;
        gradientValues = first.innerValues;
        this.places = places;
        this.owners = owners;
        this.links = links;
        products = new OuterProducts(size, owners.length, this::fill, threads);
    }

    /** Returns the dense part of second derivatives with this pattern, or null if none is worthwhile. */
    static @Nullable DenseChain of(int variableCount, Pattern lower, JacobianChain first, int threads) {
        Pattern gradients = first.inner;
        Links links = linksOfLongSums(variableCount, lower, gradients);
        IntList owners = new IntList();
        boolean[] used = new boolean[variableCount];
        double sparseWork = 0;
        for (int sum = 0; sum < gradients.rowCount(); sum++) {
            if (links.start[sum + 1] > links.start[sum]) {
                owners.add(sum);
                sparseWork += (double) gradients.length(sum) * gradients.length(sum);
                for (int k = gradients.start[sum]; k < gradients.start[sum + 1]; k++) {
                    used[gradients.columns[k]] = true;
                }
            }
        }
        int[] places = new int[variableCount];
        int size = 0;
        for (int j = 0; j < variableCount; j++) {
            places[j] = used[j] ? size++ : -1;
        }
        return sparseWork >= LEAST_SPARSE_WORK && KERNEL_GAIN * sparseWork >= (double) owners.size() * size * size
                ? new DenseChain(first, places, size, owners.toArray(), links, threads)
                : null;
    }

    /**
     * Forms the block, sets the entries of W that it accounts for to zero, and returns true. If any number in it is
     * undefined, it takes nothing: the zeros of a dense product would spread that to entries which have a value.
     */
    boolean take(double[] secondDerivatives) {
        weights = secondDerivatives;
        block = products.sum();
        for (double entry : block) {
            if (!Double.isFinite(entry)) {
                return false;
            }
        }
        for (int position : links.positions) {
            secondDerivatives[position] = 0;
        }
        return true;
    }

    /** Adds the block last taken to a Hessian. */
    void addTo(Pattern pattern, double[] hessian) {
        for (int row = 0; row < variableCount; row++) {
            for (int k = pattern.start[row]; k < pattern.start[row + 1] && places[row] >= 0; k++) {
                int column = places[pattern.columns[k]];
                hessian[k] += column < 0 ? 0 : block[OuterProducts.place(places[row], column)];
            }
        }
    }

    private static Links linksOfLongSums(int variableCount, Pattern lower, Pattern gradients) {
        Links links = new Links();
        for (int sum = 0; sum < gradients.rowCount(); sum++) {
            int slot = variableCount + sum;
            for (int k = lower.start[slot]; k < lower.start[slot + 1] && gradients.length(sum) >= LEAST_LENGTH; k++) {
                int other = lower.columns[k] - variableCount;
                if (other >= 0 && gradients.length(other) >= LEAST_LENGTH) {
                    links.addBothWays(sum, other, k);
                }
            }
        }
        links.sort(gradients.rowCount());
        return links;
    }

    /** A sum's term is its own gradient, times those of its neighbours as W weighs them. */
    private void fill(int term, double[] left, double[] right) {
        int sum = owners[term];
        addGradient(sum, 1, left);
        for (int k = links.start[sum]; k < links.start[sum + 1]; k++) {
            addGradient(links.slots[k], weights[links.positions[k]], right);
        }
    }

    private void addGradient(int sum, double multiple, double[] to) {
        for (int k = gradients.start[sum], end = gradients.start[sum + 1]; k < end; k++) {
            to[places[gradients.columns[k]]] += multiple * gradientValues[k];
        }
    }
}

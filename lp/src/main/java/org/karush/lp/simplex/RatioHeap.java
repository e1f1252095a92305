package org.karush.lp.simplex;

/** A binary heap of breakpoints, with the one of least ratio on top. */
final class RatioHeap {
    private final int[] points;
    private final double[] ratios;
    private int size;

    RatioHeap(int capacity) {
        points = new int[capacity];
        ratios = new double[capacity];
    }

    void clear() {
        size = 0;
    }

    void add(int point, double ratio) {
        int place = size++;
        for (; place > 0 && ratios[(place - 1) / 2] > ratio; place = (place - 1) / 2) {
            move((place - 1) / 2, place);
        }
        points[place] = point;
        ratios[place] = ratio;
    }

    double leastRatio() {
        return ratios[0];
    }

    int pop() {
        int top = points[0];
        int last = --size;
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && ratios[child + 1] < ratios[child] ? 1 : 0;
            if (ratios[child] >= ratios[last]) {
                break;
            }
            move(child, place);
            place = child;
        }
        move(last, place);
        return top;
    }

    private void move(int from, int to) {
        points[to] = points[from];
        ratios[to] = ratios[from];
    }
}

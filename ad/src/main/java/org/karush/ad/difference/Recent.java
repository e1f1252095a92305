package org.karush.ad.difference;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Function;

/** Remembers a function's results at the last few points that were asked for. It serves one thread. */
public final class Recent<T> implements Function<double[], T> {
    /** A line search and the probes about an iterate come back to it after fewer other points than this. */
    private static final int CAPACITY = 32;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Result<T>(double[] point, T value) {}

    private final Function<double[], T> function;
    private final Deque<Result<T>> results = new ArrayDeque<>();

    /** The function gets a copy of each point, and may keep it. */
    public Recent(Function<double[], T> function) {
        this.function = function;
    }

    @Override
    public T apply(double[] point) {
        for (var older = results.iterator(); older.hasNext(); ) {
            Result<T> result = older.next();
            if (Arrays.equals(result.point, point)) {
                older.remove();
                results.addFirst(result);
                return result.value;
            }
        }
        double[] copy = point.clone();
        results.addFirst(new Result<>(copy, function.apply(copy)));
        if (results.size() > CAPACITY) {
            results.removeLast();
        }
        return results.getFirst().value;
    }
}

package org.karush.ad;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A value or derivative does not exist at a point, or a user's code failed there. */
public final class EvaluationException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int ARGUMENTS_SHOWN = 50;

    EvaluationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Returns the exception for a user's code that threw. The role is a phrase such as "the gradient of". */
    static EvaluationException ofCode(String role, String name, double[] point, RuntimeException cause) {
        String shown = point.length <= ARGUMENTS_SHOWN
                ? Arrays.toString(point)
                : Arrays.toString(Arrays.copyOf(point, ARGUMENTS_SHOWN)).replace("]", ", ...]");
        return new EvaluationException(role + " '" + name + "' failed at " + shown + ": " + cause, cause);
    }
}

package org.karush.ad;

import org.jspecify.annotations.Nullable;

/** A value or derivative does not exist at a point, or a {@link UserFunction} failed there. */
public final class EvaluationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    EvaluationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

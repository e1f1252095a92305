package org.karush.nlp;

import org.karush.core.internal.Handles;
import org.karush.nlp.strategy.Dispatch;

/**
 * A model made ready for many solves. Its derivatives are compiled once. Change the model's parameters, bounds or
 * starts as usual, and the next solve uses them.
 *
 * <pre>{@code
 * CompiledModel controller = CompiledModel.of(model);
 * while (running) {
 *     position.set(sensor.read());
 *     motor.apply(controller.resolve().value(force));
 * }
 * }</pre>
 *
 * <p>After any other change to the model, such as a new constraint, the next solve compiles it again and starts afresh.
 * One thread at a time may use an instance; to solve in parallel, give each thread its own {@link Model#copy}.
 */
public final class CompiledModel {
    private final Dispatch dispatch;

    private CompiledModel(Model model, Options options) {
        dispatch = new Dispatch(Handles.state(model), options.settings());
    }

    /** Prepares to solve a model with the default options. */
    public static CompiledModel of(Model model) {
        return of(model, Options.defaults());
    }

    /** Prepares to solve a model. The options' limits apply to each solve on its own. */
    public static CompiledModel of(Model model, Options options) {
        return new CompiledModel(model, options);
    }

    /**
     * Solves from the model's own start. The answer is the one that {@link Model#solve(Options)} gives, whatever was
     * solved before.
     */
    public Solution solve() {
        return new Solution(dispatch.solve(false));
    }

    /**
     * Solves from the last optimal point and its duals, which after a small change takes very few iterations. If there
     * is no such point yet, or that fails, it goes on as {@link #solve} does.
     */
    public Solution resolve() {
        return new Solution(dispatch.solve(true));
    }
}

package org.karush.verification.local;

import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.verification.evidence.Inquiry;

/** The {@link Derivatives} of one inquiry, compiled once at the most; null if the Hessian would be too large. */
public final class LazyDerivatives implements Supplier<@Nullable Derivatives> {
    private final Inquiry inquiry;
    private final ForkJoinTask<Optional<Derivatives>> compilation;
    private boolean begun;

    public LazyDerivatives(Inquiry inquiry) {
        this.inquiry = inquiry;
        compilation = ForkJoinTask.adapt(() -> Optional.ofNullable(Derivatives.of(inquiry)));
    }

    /** Has a spare thread compile them meanwhile, if there is one. Curved rows nearly always need them. */
    public void beginIfLikely() {
        if (inquiry.hint.threads() > 1 && !inquiry.degrees.hasAffineRows() && !inquiry.problem.graph.hasCalls()) {
            begun = true;
            compilation.fork();
        }
    }

    @Override
    public @Nullable Derivatives get() {
        Optional<Derivatives> compiled = begun ? compilation.join() : compilation.invoke();
        begun = true;
        return compiled.orElse(null);
    }
}

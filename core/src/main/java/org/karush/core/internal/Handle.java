package org.karush.core.internal;

/**
 * The superclass of an exported type whose state Karush's other packages need and users must not see. Java has no
 * access level between the package and everyone, so the state lives here, where {@link Handles} can reach it.
 *
 * @param <S> the state, of a type that is not exported
 */
public abstract class Handle<S> {
    final S state;

    protected Handle(S state) {
        this.state = state;
    }

    /**
     * A handle that other packages must also be able to make, although its constructor is not public.
     *
     * @param <S> the state
     * @param <H> the exported type itself
     */
    public abstract static class Renewable<S, H> extends Handle<S> {
        protected Renewable(S state) {
            super(state);
        }

        /** Returns a new handle of this type on other state. */
        protected abstract H renew(S other);
    }
}

package org.karush.core.internal;

/** The one way from an exported object to its hidden state, and back. See {@link Handle}. */
public final class Handles {
    private Handles() {}

    public static <S> S state(Handle<S> handle) {
        return handle.state;
    }

    /** Returns a new handle of the same type as {@code like}, on other state. */
    public static <S, H> H renew(Handle.Renewable<S, H> like, S state) {
        return like.renew(state);
    }
}

package org.karush.nlp.problem;

import java.lang.reflect.Constructor;

/**
 * A constructor of one of this module's exported classes that its other packages need. Java has no access level between
 * the package and everyone, and a public constructor would be part of the API.
 */
final class HiddenConstructor<T> {
    private final Constructor<T> constructor;

    HiddenConstructor(Class<T> type, Class<?>... parameters) {
        try {
            constructor = type.getDeclaredConstructor(parameters);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(type.getSimpleName() + " has lost its constructor", e);
        }
        constructor.setAccessible(true);
    }

    T call(Object... arguments) {
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof Error error) {
                throw error; // Callers tell a full heap from a fault.
            }
            throw new IllegalStateException(constructor + " failed", e);
        }
    }
}

package org.karush.nlp.numeric;

/** How slowly an attempt may progress before it is ended in favour of another. */
public enum Patience {
    /** Its error must keep falling well, since the same method in better scales is still to come. */
    SHORT,
    /** It is enough that its objective keeps falling as fast. */
    USUAL,
    /** Nothing else is left to try, so any steady fall will do. */
    LONG
}

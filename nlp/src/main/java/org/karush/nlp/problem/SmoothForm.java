package org.karush.nlp.problem;

/**
 * A smooth problem that stood for one with kinks or long sums, and its answer. The original's variables and rows come
 * first.
 */
public record SmoothForm(Problem problem, Answer answer) {}

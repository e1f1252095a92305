package org.karush.verification.evidence;

/** How strictly to verify, as the API's options explain. */
public record Settings(double tolerance, boolean rigorous, boolean thorough, double gap) {}

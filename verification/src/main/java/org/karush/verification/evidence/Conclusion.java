package org.karush.verification.evidence;

import java.util.List;
import java.util.Map;

/** The end of an examination, which the API wraps as a certificate. The objective is NaN if there is none. */
public record Conclusion(
        Ruling ruling,
        Arithmetic arithmetic,
        String summary,
        double tolerance,
        double objective,
        List<Findings.Entry> checks,
        Map<String, Map<String, Double>> evidence) {}

package org.karush.nlp;

import org.karush.nlp.numeric.LineRule;

/** Passes between the exported {@link StepRule} and the rules that the descent methods use. */
final class StepRules {
    private record Outward(LineRule.Line line) implements StepRule.Line {
        @Override
        public double change(double step) {
            return line.change(step);
        }

        @Override
        public double slope(double step) {
            return line.slope(step);
        }

        @Override
        public double firstTrial() {
            return line.firstTrial();
        }
    }

    private record Inward(StepRule.Line line) implements LineRule.Line {
        @Override
        public double change(double step) {
            return line.change(step);
        }

        @Override
        public double slope(double step) {
            return line.slope(step);
        }

        @Override
        public double firstTrial() {
            return line.firstTrial();
        }
    }

    private StepRules() {}

    static StepRule exported(LineRule rule) {
        return line -> rule.length(new Inward(line));
    }

    static LineRule inner(StepRule rule) {
        return line -> rule.length(new Outward(line));
    }
}

package org.karush.ad.difference;

import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Routine;

/** A routine as one search for an optimum sees it: what is not supplied costs as few runs as will serve. */
final class Search {
    private final ConfinedRoutine routine;
    private final Samples samples;
    private final QuickDifferences differences;
    private @Nullable SecantModel model;

    Search(ConfinedRoutine routine, boolean[] varies) {
        this.routine = routine;
        samples = new Samples(routine);
        differences = new QuickDifferences(routine, varies);
    }

    Routine.Run at(double[] point) {
        return new Visit(samples.apply(point));
    }

    private final class Visit implements Routine.Run {
        private final Sample sample;
        private @Nullable Slopes slopes;

        Visit(Sample sample) {
            this.sample = sample;
        }

        @Override
        public double[] values() {
            return sample.values();
        }

        @Override
        public double[][] slopes() {
            return routine.hasGradient() ? sample.slopes() : estimated().values();
        }

        @Override
        public double[][] bends() {
            return sample.bends();
        }

        @Override
        public double[] hessian(double[] weights) {
            if (routine.hasHessian()) {
                return sample.hessian(weights);
            }
            model = model != null ? model : new SecantModel(routine.sparsity);
            return model.hessian(
                    sample.point, routine.hasGradient() ? Slopes.exact(sample.slopes()) : estimated(), weights);
        }

        private Slopes estimated() {
            if (slopes == null) {
                slopes = differences.at(sample);
            }
            return slopes;
        }
    }
}

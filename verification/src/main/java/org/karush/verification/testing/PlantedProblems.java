package org.karush.verification.testing;

import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.karush.verification.testing.Planter.Draw;
import org.karush.verification.testing.Planter.Stance;

/**
 * jqwik generators of problems with planted answers, of up to 6 variables and 7 constraints. Degenerate vertices,
 * dependent rows, free and fixed variables and ranges all occur. A failure shrinks towards fewer rows and columns and
 * smaller numbers, and keeps its planted answer on the way.
 */
@SuppressWarnings("exports") // jqwik is optional: it must not be required of modules that only verify.
public final class PlantedProblems {
    private static final int MOST = 6;

    private PlantedProblems() {}

    /** Linear programs of all three outcomes. */
    public static Arbitrary<PlantedProblem> linearPrograms() {
        return Arbitraries.oneOf(
                List.of(optimalLinearPrograms(), infeasibleLinearPrograms(), unboundedLinearPrograms()));
    }

    /** Linear programs with an optimum, which need not be unique. */
    public static Arbitrary<PlantedProblem> optimalLinearPrograms() {
        return planted(Planter::linear);
    }

    /** Linear programs with a Farkas vector. */
    public static Arbitrary<PlantedProblem> infeasibleLinearPrograms() {
        return planted(Planter::infeasible);
    }

    /** Linear programs with a feasible point and an improving ray. */
    public static Arbitrary<PlantedProblem> unboundedLinearPrograms() {
        return planted(Planter::unbounded);
    }

    /** Quadratic programs with a semidefinite Hessian, linear constraints and a global optimum. */
    public static Arbitrary<PlantedProblem> convexQuadraticPrograms() {
        return planted(Planter::convexQuadratic);
    }

    /**
     * Programs with a nonconvex quadratic objective, quadratic constraints and bounded variables. The planted point is
     * a KKT point: it may be a minimum, a saddle or a maximum.
     */
    public static Arbitrary<PlantedProblem> nonconvexPrograms() {
        return planted(Planter::nonconvex);
    }

    private static Arbitrary<PlantedProblem> planted(Function<Planter, PlantedProblem> kind) {
        return Combinators.combine(
                        draws().list().ofMinSize(1).ofMaxSize(MOST),
                        draws().list().ofMaxSize(MOST))
                .as((variables, constraints) -> kind.apply(new Planter(variables, constraints)));
    }

    private static Arbitrary<Draw> draws() {
        Arbitrary<Integer> small = Arbitraries.integers().between(-4, 4);
        Arbitrary<List<Integer>> vector =
                Arbitraries.integers().between(-3, 3).list().ofSize(MOST);
        return Combinators.combine(
                        Arbitraries.of(Stance.class),
                        small,
                        small,
                        Arbitraries.integers().between(1, 4),
                        vector,
                        vector)
                .as(Draw::new)
                .withoutEdgeCases();
    }
}

package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.karush.core.Status;

/** Models as engineers write them, in their own units. Each value must be right to its own digits, however small. */
class FieldCasesTest {
    static List<Casebook> cases() {
        return Casebook.cases("field-cases", "lp", "nlp", "ip");
    }

    static Stream<Casebook> smallNonlinearCases() {
        return Casebook.cases("field-cases", "nlp").stream()
                .filter(known -> Model.read(known.file()).variables().size() < 1000);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void byDefault(Casebook known) {
        check(known, Model.read(known.file()).solve());
    }

    @ParameterizedTest
    @MethodSource("smallNonlinearCases")
    void byLagrangeNewton(Casebook known) {
        Solution solution = Model.read(known.file())
                .solve(Options.builder().method(Method.LAGRANGE_NEWTON).build());
        // An active set steps onto the bounds, where n log n has no slope. The method may fail there, but must say so.
        if (!(known.toString().startsWith("gibbs") && solution.status() == Status.STALLED)) {
            check(known, solution);
        }
    }

    private static void check(Casebook known, Solution solution) {
        if ("honest".equals(known.expected().get("excuse"))) {
            assertTrue(Set.of(Status.UNBOUNDED, Status.STALLED).contains(solution.status()), solution.toString());
            return;
        }
        known.check(solution);
        if (known.expected().get("relative") instanceof Double share && !known.isAnotherMinimum(solution.objective())) {
            double objective = (Double) known.expected().get("objective");
            assertEquals(objective, solution.objective(), objective == 0 ? 1e-6 : 1e-5 * Math.abs(objective));
            Casebook.object(known.expected().get("x")).forEach((name, value) -> {
                double right = (Double) value;
                assertEquals(right, solution.value(name), right == 0 ? 1e-6 : share * Math.abs(right), name);
            });
        }
    }
}

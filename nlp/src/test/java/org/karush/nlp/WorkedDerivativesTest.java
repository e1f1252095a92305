package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.karush.ad.Differentiable;

class WorkedDerivativesTest {
    static List<?> cases() {
        return (List<?>) Worked.example("automatic_differentiation").get("cases");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyModeGivesTheTextbooksDerivatives(Map<String, Object> known) {
        Differentiable f = Differentiable.of(
                2, x -> x[0].squared().plus(x[0].times(x[1]).sin().div(x[0])));
        double[] point = Worked.vector(known.get("point"));
        double[] gradient = Worked.vector(known.get("gradient"));
        assertEquals((Double) known.get("value"), f.value(point), 1e-13);
        assertArrayEquals(gradient, f.gradient(point), 1e-13);
        for (int j = 0; j < 2; j++) {
            double[] axis = {1 - j, j};
            double[] column = Worked.vector(((List<?>) known.get("hessian")).get(j));
            assertEquals(gradient[j], f.directionalDerivative(point, axis), 1e-13);
            assertArrayEquals(column, f.hessianProduct(point, axis), 1e-13);
            assertArrayEquals(column, f.hessian(point).toDense()[j], 1e-13);
        }
    }
}

package org.karush.lp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.Status;
import org.karush.lp.format.ProgramFile;
import org.karush.lp.game.Equilibrium;
import org.karush.lp.game.ZeroSumGame;
import org.karush.lp.network.Network;
import org.karush.lp.network.Transport;

/** Small programs whose answer an absolute tolerance, or one scale for everything, gets wrong. */
class AwkwardUnitsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        rounded data  | 10.33333333 | min a + 2 b + x + 5 y + 7 z; st; a + b - c = 10.33333333; \
            3 a + 3 b - 3 c = 31; \
            x + w - 1e6 y - 1e6 z <= 0; x + 2 w >= 0.0001; x + y + z + w + c <= 50
        rounded bound | 10.33333333 | min x; st; 3 x >= 31; bounds; x <= 10.33333333
        rounded ratio | 3           | min x; st; 0.3333333333 x - y = 0; x - 3 y = 0; x >= 3
        rounded thirds| 3           | min a + b; st; 0.3333333333 a + 0.3333333333 b = 1; general; a b
        rounded costs | 0           | min 0.3333333333 x - y; st; x - 3 y = 0
        residual side | 1           | min x + y; st; x <= -2.7755575615628914e-17; x + y >= 1
        residual cost | 1           | min y - 4.440892098500626e-16 x; st; y >= 1
        big cost      | 2e6         | min 3 dear + 2 cheap + 1e17 short; st; dear + cheap + short >= 1e6
        big row       | -1          | min x - y; st; 1e17 x - 1e17 y <= 0; bounds; y <= 1
        big variable  | 200         | max plants; st; plants - 2e-7 spend <= 0; spend <= 1e9
        small row     | 2           | min x + y; st; 1e-20 x + 3e-20 y >= 6e-20
        small gain    | 1e-12       | max 1e-21 x - y; st; x - y <= 1e9
        mixed units   | 9           | min 1e-6 b; st; 1e9 a + 1e-6 b >= 10; bounds; a <= 1e-9; b <= 1e8
        near parallel | 1e9         | max x; st; x - y <= 0; y - 0.999999999 x <= 1
        huge box      | 2e18        | max a + b; st; a + b >= 1; bounds; a <= 1e18; b <= 1e18
        trace         | 3e-15       | min trace; st; bulk >= 1e6; trace - 3e-21 bulk >= 0
        closed gate   | 1005        | min 1000 open + flow; st; flow - 1e12 open <= 0; flow >= 5; binary; open
        threshold     | 2 | min x - on; st; x - 1e12 on <= 12; x - 1e12 on >= -999999999988; x >= 2; binary; on
        """)
    void findsTheOptimum(String name, double objective, String text) {
        LpSolution best = read(text).solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(objective, best.objective(), 5e-6 * Math.abs(objective));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min x; st; x <= 1e7; x >= 10000005",
                "min x; st; x <= 1e9; x >= 1000000005",
                "min x; st; x <= 1e-12; x >= 2e-12",
                "min x; st; x <= -3e-17; x + y >= 1",
                "min x; st; x <= 1; x >= 2; bounds; x <= 1e20",
                "max x; st; x - y >= 1; x - y <= 0; bounds; x <= 1e12; y <= 1e12",
                "min t; st; t - 1e12 z <= 2; t - 1e12 z >= -999999999992; bounds; 4 <= t <= 6; binary; z",
                "min b; st; 1e9 p + 1e9 q + 1e9 r + 100 b = 999999950; bounds; b <= 5; binary; p q r; general; b"
            })
    void findsTheConflict(String text) {
        assertEquals(Status.INFEASIBLE, read(text).solve().status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"min 1e20 b - x; st; x - b >= 0; binary; b", "min y - 1e-20 x; st; x + y >= 1"})
    void findsTheRay(String text) {
        assertEquals(Status.UNBOUNDED, read(text).solve().status());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e6, 1e9, 1e10, 1e12})
    void ordersThreeJobsWhateverTheBigM(double big) {
        double[] lengths = {4, 2, 7};
        LinearProgram program = new LinearProgram();
        for (int job = 0; job < 3; job++) {
            program.addVariable("start" + job, 0, Double.POSITIVE_INFINITY, 1);
        }
        for (int i = 0; i < 3; i++) {
            for (int j = i + 1; j < 3; j++) {
                int[] terms = {i, j, program.addVariable(i + " before " + j, 0, 1, 0)};
                program.setInteger(terms[2], true);
                double none = Double.NEGATIVE_INFINITY;
                program.addRow(i + "," + j, none, big - lengths[i], terms, new double[] {1, -1, big});
                program.addRow(j + "," + i, none, -lengths[j], terms, new double[] {-1, 1, -big});
            }
        }
        LpSolution best = program.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(8, best.objective(), 1e-9);
    }

    @Test
    void aHugeForfeitOrConstantLeavesAGameAlone() {
        Equilibrium play =
                ZeroSumGame.of(new double[][] {{4, 2}, {1, 3}, {-1e18, 9}}).solve();
        assertArrayEquals(new double[] {0.5, 0.5, 0}, play.rowStrategy(), 1e-12);
        assertEquals(2.5, play.value(), 1e-12);
        double[][] raised = {{1e15 + 4, 1e15 + 2}, {1e15 + 1, 1e15 + 3}};
        assertArrayEquals(
                new double[] {0.25, 0.75}, ZeroSumGame.of(raised).solve().columnStrategy(), 1e-12);
        double[][] dominated = {{4, 0}, {0, 4}, {1, 1}, {-1e18, 9}};
        assertEquals(List.of(2), ZeroSumGame.of(dominated).dominatedRows());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 0.1, 1e15})
    void flowsScaleWithTheirData(double unit) {
        Network roads = new Network();
        roads.addArc("mill", "depot", 10 * unit, 2 / unit);
        roads.addArc("depot", "shop", 8 * unit, 1 / unit);
        roads.addArc("mill", "shop", 5 * unit, 4 / unit);
        roads.addArc("mill", "shop", Double.POSITIVE_INFINITY, 1e20 / unit);
        roads.setSupply("mill", 9 * unit);
        roads.setSupply("shop", -9 * unit);
        assertEquals(28, roads.minimumCostFlow().cost(), 1e-12);
        assertEquals(
                List.of("mill", "depot", "shop"), roads.shortestPaths("mill").path("shop"));
        double[][] costs = {{1 / unit}, {2 / unit}};
        assertEquals(
                5,
                Transport.solve(new double[] {unit, 2 * unit}, new double[] {3 * unit}, costs)
                        .cost(),
                1e-12);
        assertEquals(
                Status.INFEASIBLE,
                Transport.solve(new double[] {unit, unit}, new double[] {3 * unit}, costs)
                        .status());
    }

    private static LinearProgram read(String text) {
        byte[] lines = (text.replace("; ", "\n") + "\nend").getBytes(UTF_8);
        return Programs.of(ProgramFile.parseLp("test.lp", lines).asLinear());
    }
}

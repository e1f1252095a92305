package org.karush.lp.game;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.karush.lp.Json;
import org.karush.lp.Textbook;

class ZeroSumGameTest {
    @Test
    void solvesTheTextbookGames() {
        List<Json> examples = Textbook.OTHER.get("zero_sum_games").items();
        assertEquals(3, examples.size());
        for (Json expected : examples) {
            ZeroSumGame game =
                    ZeroSumGame.of(expected.get("payoff_to_row_player").matrix());
            Equilibrium play = game.solve();
            assertEquals(expected.get("value").number(), play.value(), 1e-12);
            assertArrayEquals(expected.get("row_strategy").vector(), play.rowStrategy(), 1e-12);
            assertArrayEquals(expected.get("column_strategy").vector(), play.columnStrategy(), 1e-12);
            assertEquals(expected.get("pure_maximin").number(), game.pureMaximin());
            assertEquals(expected.get("pure_minimax").number(), game.pureMinimax());
        }
    }

    @Property(seed = "1", tries = 300)
    void maximinEqualsMinimax(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 1 + random.nextInt(6);
        int columns = 1 + random.nextInt(6);
        double unit = Math.pow(10, random.nextInt(-20, 20));
        double[][] payoffs = new double[rows][];
        Arrays.setAll(
                payoffs,
                i -> random.ints(columns, -3, 4).mapToDouble(k -> k * unit).toArray());
        ZeroSumGame game = ZeroSumGame.of(payoffs);
        Equilibrium play = game.solve();
        double[] p = play.rowStrategy();
        double[] q = play.columnStrategy();
        assertEquals(1, Arrays.stream(p).map(Math::abs).sum(), 1e-12);
        assertEquals(1, Arrays.stream(q).map(Math::abs).sum(), 1e-12);
        for (int j = 0; j < columns; j++) {
            int column = j;
            assertTrue(IntStream.range(0, rows)
                            .mapToDouble(i -> p[i] * payoffs[i][column])
                            .sum()
                    >= play.value() - 1e-9 * unit);
        }
        for (double[] row : payoffs) {
            assertTrue(
                    IntStream.range(0, columns).mapToDouble(j -> q[j] * row[j]).sum() <= play.value() + 1e-9 * unit);
        }
        assertEquals(
                game.pureMaximin() < game.pureMinimax(), game.saddlePoints().isEmpty());
        game.saddlePoints().forEach(at -> assertEquals(play.value(), payoffs[at.row()][at.column()], 1e-9 * unit));
        game.dominatedRows().forEach(i -> assertEquals(0, p[i], 1e-12));
        game.dominatedColumns().forEach(j -> assertEquals(0, q[j], 1e-12));
    }

    @Test
    void aMixtureCanDominate() {
        ZeroSumGame game = ZeroSumGame.of(new double[][] {{4, 0, 5}, {0, 4, 5}, {1, 1, 1.5}, {2, 2, 5}});
        assertEquals(List.of(2), game.dominatedRows());
        assertEquals(List.of(2), game.dominatedColumns());
    }

    @Test
    void refusesARaggedOrUndefinedTable() {
        assertThrows(IllegalArgumentException.class, () -> ZeroSumGame.of(new double[][] {{1, 2}, {3}}));
        assertThrows(IllegalArgumentException.class, () -> ZeroSumGame.of(new double[][] {{Double.NaN}}));
    }
}

package org.karush.nlp.format.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;

class ExpressionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            -x^2 @ -9
            2^x^2 @ 512
            2**-x*4 @ 0.5
            12/x/2 @ 2
            10 - x - 2 @ 5
            2*x - -x*x + x*4 - 1 @ 26
            1 + (1e20*x - 1e20*x) + 0 @ 1
            1 + x less 7 @ 0
            x less 1 + 5 @ 7
            1.5D+1 + 2e-1*5 + .5 + 1. @ 17.5
            (x + 4) div 2 + 10 * ((x + 4) mod 2) @ 13
            (-x - 4) div 2 + 10 * ((-x - 4) mod 2) @ -13
            round(x - 0.5) + round(0.5 - x) * 10 + round(x - 0.51) * 100 @ 173
            round(x / 7, 2) + round(250 * x, -2) + trunc(-x / 2) @ 799.43
            floor(x / 2) + 10 * ceil(x / 2) @ 21
            min(x, 5, 4) + max(0,2*x) + abs(-x) @ 12
            atan2(x, 3) * 4 / pi + log(exp(x)) + sqrt(x * 3) + log10(100) @ 9
            sum {i in 1..3} i * x + 1 @ 19
            1 - sum {i in 1..3} (i - x) @ 4
            36 / sum {i in 1..2} i * x @ 4
            sum {i in 1..3, j in i..3: i + j <> 4} x @ 12
            sum {i in 5..1 by -2} i + sum {i in 1..0} x + sum {i in 0..1 by 0.25} i @ 11.5
            prod {i in 1..3} (x + i) + prod {i in {}} x @ 121
            min {i in {1,2,7}} (x - i)^2 + max {i in 1..2} i * x @ 7
            if x > 2 then 1 else 2 + 10 @ 1
            2 * if x < 2 then 1 else 2 + 10 @ 24
            if x > 5 then 1 @ 0
            if x < 1 then 1 else if x < 4 then 2 else 3 @ 2
            if x >= 3 and x <= 3 and not x <> 3 then 1 else 2 @ 1
            if x = 1 or x == 2 || !(x != 3) then 1 else 2 @ 1
            if x > 1 and x > 4 then 1 else 2 @ 2
            if 1 <= x <= 2 then 1 else 2 @ 2
            if x = 3 or x = 1 and x = 2 then 1 else 2 @ 1
            if forall {i in 1..3} x > i then 1 else if exists {i in 1..3} x = i then 2 @ 2
            if 'a' < 'b' and "it's" = 'it''s' and 'a' <> 1 then x @ 3
            if (1,2) in 1..2 cross 2..3 and 4 not in 1..3 and {1} within 1..2 then x @ 3
            card(1..5 union 4..8 diff {2}) + 10 * card(1..5 inter 4..8) + 100 * card(1..5 symdiff 4..8) @ 627
            card(1..2 union 3..4 inter 4..5) @ 3
            card(setof {i in -2..2} i^2) + 10 * card(union {i in 1..3} i..2*i) @ 63
            card(inter {i in 1..3} i..5) + card(if 1 > 2 then {1} else {1, 2}) @ 5
            sum {i in 1..2, (i,j) in {(1,10), (2,20), (1,30), (3,40)}} i * j @ 80
            sum {i in 1..2, (j,i+1) in {(10,2), (20,3), (30,1)}} i * j @ 50
            sum {(i,j) in 1..2 cross 3..4} i * j + sum {1..2, 1..3} x @ 39
            sum {i in 1..3} card({j in 1..3: j < i}) @ 3
            first({7, 8, 9}) + last(1..4) + member(2, {7, 8, 9}) + ord0(5, 1..4) @ 19
            sum {t in {5, 7, 9}: ord(t) < 3} next(t) * prevw(t) @ 108
            """)
    void hasItsValueForAVariableAndForAConstant(String expression, double value) {
        for (String x : List.of("var x := 3;", "var unused; param x := card(1..3);")) {
            assertEquals(value, Models.objective(Models.read(x + "minimize f: " + expression + ";")), 1e-12, x);
        }
    }

    @Test
    void aSumIsOneNodeWithoutItsZeroTerms() {
        Problem problem = Models.read("var x {1..6}; minimize f: sum {i in 1..6} (i mod 2) * i * x[i] - x[2];");
        int sum = problem.functions[0];
        assertEquals(Op.SUM, problem.graph.op(sum));
        assertEquals(4, problem.graph.operandCount(sum));
        assertArrayEquals(new double[] {1, -1, 3, 0, 5, 0}, gradient(problem));
    }

    @Test
    void aDefinedVariableIsOneNodeAndNoVariable() {
        Problem problem = Models.read("""
                var x := 1;
                var y {i in 0..200} = if i = 0 then x else y[i-1] * y[i-1];
                minimize f: y[200];
                """);
        assertEquals(List.of("x"), Models.names(problem.variableNames));
        assertTrue(problem.graph.size() < 210);
        assertEquals(Math.pow(2, 200), gradient(problem)[0]);
    }

    private static double[] gradient(Problem problem) {
        Interpreter interpreter = problem.interpreter();
        interpreter.evaluate(problem.start, problem.parameters);
        return interpreter.gradient(new double[] {1});
    }
}

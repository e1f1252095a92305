package org.karush.nlp.format.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.karush.nlp.problem.Problem;

/** Ordinary phrases that would pass the limit on work if they cost the square of their size. */
class GrowthTest {
    private static double[] valuesAtStart(String text) {
        Problem problem = Models.read(text);
        return problem.interpreter().evaluate(problem.start, problem.parameters);
    }

    @Test
    void anEqualityInAConditionFindsItsMembersAtOnce() {
        double[] values = valuesAtStart("""
                set A := setof {i in 1..30000, d in 1..2} (i, i + d);
                var f {(i,j) in A} := j - i;
                s.t. out {k in 1..30000}: sum {(i,j) in A: i = k} f[i,j]
                    + sum {(i,j) in A: k + 1 = j and i > 0} 10 * f[i,j] <= 0;
                """);
        assertArrayEquals(new double[] {13, 33, 33}, Arrays.copyOf(values, 3));
    }

    @Test
    void anEqualityBehindAGuardIsNotEvaluatedEarly() {
        double[] values = valuesAtStart("""
                set S := {1, 2, 3}; param p {1..1} := 2; var x {i in S} := i;
                s.t. c {k in 1..2}: x[1] + sum {i in S: k = 1 and i = p[k]} x[i] <= 0;
                """);
        assertArrayEquals(new double[] {3, 1, 0}, values);
    }

    @Test
    void anInnerSumIsWorkedOutOnceForTheDummiesThatItUses() {
        double[] values = valuesAtStart("""
                param n := 40000; var x {k in 1..2, i in 1..n} := k;
                s.t. c {k in 1..2}: sum {i in 1..n} x[k,i] / (sum {j in 1..n} x[k,j]^2) <= 0;
                """);
        assertArrayEquals(new double[] {1, 0.5, 0}, values, 1e-9);
    }

    @Test
    void nestedSumsOfAConstantCostTheirLengths() {
        assertEquals(1e12, Models.read("var x := sum {1..1e4} sum {1..1e4} sum {1..1e4} 1;").start[0]);
    }

    @Test
    void anInnerSumFollowsAssignmentsAndChance() {
        Problem problem = Models.read("""
                var x {1..3} := 1; var y {i in 1..2} := sum {j in 1..2} Uniform01();
                for {i in 1..3} let x[i] := sum {j in 1..3} x[j];
                """);
        assertArrayEquals(new double[] {3, 5, 9}, Arrays.copyOf(problem.start, 3));
        assertNotEquals(problem.start[3], problem.start[4]);
    }

    @Test
    void aSetGrowsWithoutChangingItsEarlierValues() {
        Problem problem = Models.read("""
                set S default {}; set T default {};
                for {i in 1..50000} { let S := S union {i}; if i = 2 then let T := S; }
                let T := T union {7, 2};
                var x {T}; var y := card(S) + (if 3 in T then 0.5);
                """);
        assertEquals(List.of("x[1]", "x[2]", "x[7]", "y"), Models.names(problem.variableNames));
        assertEquals(50000, problem.start[3]);
    }
}

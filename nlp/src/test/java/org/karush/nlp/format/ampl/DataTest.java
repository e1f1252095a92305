package org.karush.nlp.format.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.nlp.problem.Problem;

class DataTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "param p := a 1 10 a 2 -20 b 2 1.5D+1;",
                "param p := a, 1, 10, a, 2, -20, b, 1, ., 'b', 2, +15;",
                "param p := [a,1] 10 [a,2] -20 [b,2] 15;",
                "param p := [a,*] 1 10 2 -20 [*,2] b 15;",
                "param p: 1 2 := a 10 -20 b . 15;",
                "param p: 1 := a 10 : 2 := a -20 b 15;",
                "param p (tr): a b := 1 10 . 2 -20 15;",
                "param p := [*,*] (tr) a := 1 10 2 -20 [*,*]: 2 := b 15;",
                "param: q p := a 1 0 10 a 2 . -20 b 2 0 15;",
                "param: S: p := a 1 10 a 2 -20 b 2 15;",
                "param p := a 1 10; let p['a',2] := -20; param p := b 2 15;",
                "var x: 1 2 := a 10 -20 b . 15;"
            })
    void everyLayoutGivesTheSameValues(String data) {
        Problem problem = Models.read("""
                set I := {'a', 'b'}; set S dimen 2;
                param p {I, 1..2} default 7; param q {I, 1..2};
                var x {i in I, j in 1..2} := p[i,j];
                data;
                """ + data);
        assertArrayEquals(new double[] {10, -20, 7, 15}, problem.start);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set S := (1,a) (1,b) (2,b);",
                "set S := 1 a, 1 b, 2 b;",
                "set S := (1,*) a b (*,b) 2;",
                "set S: a b := 1 + + 2 - +;",
                "set S (tr): 1 2 := a + - b + +;",
                "param: S: p := 1 a 0 1 b 0 2 b .;"
            })
    void everyLayoutGivesTheSameSet(String data) {
        Problem problem = Models.read("set S dimen 2; param p {S}; var x {S}; data;" + data);
        assertEquals(List.of("x[1,'a']", "x[1,'b']", "x[2,'b']"), Models.names(problem.variableNames));
    }

    @Test
    void indexedSetsSymbolsDefaultsAndStackedHeadings() {
        Problem problem = Models.read("""
                set I circular; set J {I}; param home symbolic in I; param p {I, 1..2, 1..2};
                var x {j in J[next(home, I)], k in 1..2} := p[home,j,k];
                data;
                set I := 1st-shift 'b c';
                set J[1st-shift] := 2,1,3; set J['b c'] := ;
                param home := 'b c';
                param p default -1 : 1 2
                                   : 2 1 := 'b c' 12 21;
                let J['1st-shift'] := J['1st-shift'] diff {3};
                """);
        assertArrayEquals(new double[] {21, -1, -1, 12}, problem.start);
    }
}

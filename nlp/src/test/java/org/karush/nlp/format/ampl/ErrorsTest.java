package org.karush.nlp.format.ampl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
    @Test
    void showsTheLineWithACaret() {
        String message = Models.error("var größe;\nminimize f:\tgröße + gröse;\n");
        assertTrue(message.endsWith("""
                test.mod:2: 'gröse' is not declared; did you mean 'größe'?
                    minimize f: größe + gröse;
                                        ^"""), message);
    }

    @Test
    void aMissingSemicolonIsShownWhereItBelongs() {
        assertTrue(Models.error("var x >= 0\n\nvar y;").contains("test.mod:1: expected ';', found 'var'"));
        assertTrue(Models.error("var x;\ndisplay x\nsubject to c: x = 1;").contains("test.mod:2: expected ';'"));
        assertTrue(Models.error("set S; param p; data;\nset S := a b\nparam p := 1;")
                .contains(":2: expected ';'"));
    }

    @Test
    void aLongLineIsCutAroundTheCaret() {
        String[] lines = Models.error("var x; minimize f: " + "x + ".repeat(500) + "?" + " + x".repeat(500))
                .split("\n");
        assertTrue(lines[1].length() < 160);
        assertEquals(lines[1].indexOf('?'), lines[2].indexOf('^'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            minimise f: x; @ did you mean 'minimize'?
            minimize f: sqr(x); @ did you mean 'sqrt'?
            minimize f: 2x; @ a product needs '*'
            minimize f: y(1); @ subscripts go in square brackets
            minimize f: y[1,2]; @ variable 'y' takes 1 subscript, not 2
            minimize f: y[x]; @ cannot depend on a variable
            minimize f: x + 'a'; @ expected a number, found the string 'a'
            minimize f: x + sqrt(-1); @ sqrt(-1) is undefined
            minimize f: x + (-8)^0.5; @ -8 to the power 0.5 is undefined
            minimize f: atan2(x); @ atan2 takes 2 arguments, not 1
            minimize f: {1, 2}; @ expected a single value, found a set
            c {i in 1..3}: y[i+1] = 0; @ y[4] does not exist: the subscript is outside the declared set (in c[3])
            c {i in 0..1}: x / i = 1; @ division by zero (in c[0])
            c: x < 1; @ write <=
            c: 0 <= x >= 1; @ needs <= on both sides
            c: x = p; @ no data has been given for parameter p
            c {i in 3}: x = 0; @ expected a set
            var x; @ variable 'x' is already declared
            param p := 3; @ put 'data;' before it
            var z >= x; @ a bound cannot depend on a variable
            var z = x, >= 0; @ a defined variable cannot be bounded
            var z := Infinity; @ a start must be finite
            param r := x; @ a parameter cannot depend on a variable
            param r {i in 1..2} := r[3-i]; c: x = r[1]; @ r[1] is defined in terms of itself
            param r := 1; let r := 2; @ declare it with 'default' instead
            param r := 1; data; param r := 2; @ takes no data
            param r {i in 1..2} >= i; data; param r := 1 1 2 1; @ r[2] is 1, but is declared >= i
            set T within 1..2; data; set T := 1 3; @ T has the member 3, but is declared within 1..2
            check {i in 1..3}: i < 3; @ this check fails for 3
            data; param q := 4 1; @ q[4] does not exist
            data; param q := 1 1 2; @ the data ends before the value of q[2]
            data; param q := 1 1 1 2; @ q[1] has already been given a value
            data; param p := one; @ expected a number, found 'one'
            data; param p := 1 2; @ expected ';'
            data; set S := a b a; @ 'a' is already a member
            data; set S := 1..5; @ data cannot hold a range
            /* open @ never closed
            function f; @ imported functions are not supported
            c: x >= 0 complements y[1] >= 0; @ complementarity constraints are not supported
            c: x = 0 or x = 1; @ logical constraints are not supported
            minimize f: <<0; -1, 1, 2>> x; @ one slope more than it has breakpoints, but has 3 for 1
            minimize f: <<2, 1; -1, 1, 2>> x; @ breakpoints must not decrease, but 1 follows 2
            minimize f: <<x; -1, 1>> x; @ breakpoints and slopes cannot depend on a variable
            minimize f: <<0; -1, Infinity>> x; @ a slope cannot be infinite
            minimize f: <<0; -1, 1>> 2 * x; @ expected a variable, or an argument in brackets
            minimize f: <<0; -1, 1> x; @ expected '>>'
            minimize f: spline {i in 1..3} (i mod 2, i) at (x); @ the table has two values at 1
            minimize f: spline {i in 1..1} (i, i) at (x); @ a table needs at least 2 points, not 1
            minimize f: spline {i in 1..3} (i, x) at (x); @ the points of a table cannot depend on a variable
            minimize f: spline {i in 1..3} (i, i) at (x, x); @ write spline {...} (x, value) at (a)
            minimize f: interpolate {i in 1..2, j in 1..i} (i, j, 0) at (x, x); @ the table has no value at (1, 2)
            let x := Poisson(1); @ the random functions Beta, Gamma and Poisson are not supported
            c: x.rc <= x; @ '.rc' of variable 'x' is not known before the model is solved
            var z in {0, Infinity}; @ an infinite member
            node n: x = 1; @ needs 'net_in' or 'net_out'
            c: x >= 1; var z, coeff c 2; @ has no 'to_come'
            var z in (0, 1]; @ a bound cannot be strict
            let x.priority := 1; @ declare a new suffix first
            suffix sosno; let x.sosno := 1; @ special ordered sets
            let p := 1,500; @ is 1.500 with a decimal comma and 1500 with a comma between thousands
            let p := 1,500,000; @ write 1500000
            include other.mod; @ there is no such file
            table t IN: S <- [a]; @ commands that read tables
            option relax_integrality yes; @ must be followed by 0 or 1
            """)
    void namesTheCause(String statements, String cause) {
        assertRefused(statements, cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "param r := 1,5;",
                "var z >= 1,5;",
                "var z >= 1,5, <= 2;",
                "c: 1,5 * x <= 2;",
                "c: x <= 1,5e3;",
                "minimize f: (x - 1,5)^2;",
                "minimize f: sqrt(1,5 * x);",
                "minimize f: max(x, 1,5);",
                "set T := {1,5, 2};",
                "var z {0..6 by 1,5};",
                "let x := 1,5;",
                "data; param p := 1,5;",
                "data; param q := 1 1,5 2 2,5;",
                "data; param q default 1,5;",
                "data; param: q := 1 1,5 2 2,5;",
                "param r {1..2, 1..2}; data; param r: 1 2 := 1 1,5 2 2,5;",
                "data; set S := 1,5 2,5;"
            })
    void aDecimalCommaIsNeverMisread(String statements) {
        assertRefused(statements, "'1,5' has a decimal comma; write 1.5");
    }

    private static void assertRefused(String statements, String cause) {
        String message = Models.error("var x; var y {1..3}; param p; param q {1..3}; set S;\n" + statements);
        assertTrue(message.contains("test.mod:2: ") && message.contains(cause), message);
    }
}

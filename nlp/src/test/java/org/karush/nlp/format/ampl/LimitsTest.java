package org.karush.nlp.format.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.InvalidInputException;
import org.karush.nlp.problem.Problem;

class LimitsTest {
    private static final String[] PIECES = """
            ( ) [ ] { } , ; : := .. . * - + ^ = <= ' # /* 0 1 -1 1e308 0.5 Infinity i t x S
            in if then else sum setof union cross param set var data; let fix for next card (tr) default é
            """.split("\\s");

    private static final String SCRIPT = """
            set S ordered; set A within S cross S; param n := 3; param p {S, 1..n} default 0; param q symbolic;
            set B {i in S} := setof {(i,t) in A} t union {first(S)};
            param f {i in 0..n} := if i = 0 then 1 else i * f[i-1];
            var x {S, 1..n} >= -f[n], := 1; var y = max {i in S} x[i,1];
            minimize cost: y + sum {i in S, t in 1..n: t mod 2 = 1} p[i,t] * exp(x[i,t]);
            s.t. c {i in S}: 0 <= sum {t in B[i]} x[t,2]^2 <= ord(i);
            check: card(A) > 0;
            data; set S := a b; set A: a b := a - + b + +; param q := b;
            param p (tr): a b := 1 1.5 . 3 -2 4; var x := [a,*] 1 2;
            for {i in S} if i <> q then fix x[i,n] := 2; else let {t in 1..2} x[i,t] := t / n;
            solve; display x;
            """;

    @Test
    void longPhrasesAndLongChainsOfDefinitionsNeedLittleStack() throws Exception {
        int n = 100_000;
        assertEquals(n + 1, inSmallStack("var x := 1; minimize f: x" + " + x".repeat(n) + ";"));
        assertEquals(1, inSmallStack("var x := 1; minimize f: x" + " * x".repeat(n) + ";"));
        assertEquals(7, inSmallStack("var x; minimize f: " + "if x > 1 then 0 else ".repeat(n) + "7;"));
        assertEquals(7, inSmallStack("var x; minimize f: if x < 1" + " and x < 1".repeat(n) + " then 7;"));
        assertEquals(n, inSmallStack("""
                param up {i in 0..50000} := if i = 0 then 0 else up[i-1] + 1;
                var x;
                var down {i in 0..50000} = if i = 50000 then x else down[i+1] + 1;
                minimize f: up[50000] + down[0];
                """));
    }

    @Test
    void nestingIsReadUpToTheLimit() throws Exception {
        String opening = "0 + 0 + 1 * abs(".repeat(Budget.MAX_NESTING - 5);
        String closing = ")^1".repeat(Budget.MAX_NESTING - 5);
        String recurrence = "param p {i in 0..9} := " + opening + "if i = 0 then 2 else p[i-1]" + closing + ";";
        String model = recurrence + "var x; minimize f: p[8]; c: x = " + opening + "p[9]" + closing + ";";
        assertEquals(2, inSmallStack(model));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "x^", "sin(", "y[", "card({", "not ", "if ", "sum {1..1} ", "if 1 then "})
    void bottomlessNestingIsRefused(String opening) {
        String message = Models.error("var x; var y {1..2}; minimize f: " + opening.repeat(20_000));
        assertTrue(message.contains("test.mod:1: nested too deeply"), message);
    }

    @Test
    void hugeRequestsAreRefused() {
        assertTrue(Models.error("var x {1..1e12};").contains("test.mod:1: this range is too large"));
        assertTrue(Models.error("var x {1..1e6, 1..1e6};").contains("test.mod:1: this takes too long"));
        assertTrue(Models.error("var x {1..1e8 cross 1..1e8};").contains("test.mod:1: the model is too large"));
        assertTrue(Models.error("var x := sum {i in 1..1e4} sum {j in 1..1e4} sum {1..1e4} i * j;")
                .contains("takes too long"));
        assertTrue(Models.error("var x := sum {i in 1..1e8} (i + sum {i..i+1e4} 1);")
                .contains("takes too long"));
        assertTrue(Models.error("var x;" + "for {1..1} ".repeat(20_000)).contains("nested too deeply"));
    }

    @Test
    void aHugeDomainCostsNothingUntilItIsUsed() {
        Problem problem = Models.read("param p {1..1e8, 1..1e8} default 2; var x := p[5,7];");
        assertEquals(2, problem.start[0]);
    }

    @Test
    void bandsAndSlicesCostOnlyTheirMembers() {
        // Trying every pair would take ten times the limit on work.
        Problem problem = Models.read("""
                set ARCS := {i in 1..1e5, j in 1..1e5: j <> i and i - 1 <= j <= i + 1};
                var x := sum {i in 1..1e5} sum {(i,j) in ARCS} 1;
                """);
        assertEquals(199_998, problem.start[0]);
    }

    @Test
    void skippingWithinARangeLosesNoMember() {
        StringBuilder checks = new StringBuilder("var x;");
        for (String range : List.of("1..12", "12..1 by -1", "0..3 by 0.1", "{1, 9, 5}")) {
            for (String relation : List.of("<", "<=", "=", "<>", ">=", ">")) {
                for (String test :
                        List.of("j " + relation + " c", "c " + relation + " j", "j " + relation + " c / j")) {
                    checks.append("check {c in {-Infinity, -1, 0.3, 1, 2.5, 5, 12, 20, Infinity}}: ")
                            .append("card({j in %s: j <> 0 and %s}) = ".formatted(range, test))
                            .append("sum {j in %s} (if j <> 0 and %s then 1);\n".formatted(range, test));
                }
            }
        }
        assertEquals(1, Models.read(checks.toString()).variableCount());
    }

    @Test
    void everyTruncationIsAModelOrALocatedError() {
        assertEquals(6, Models.read(SCRIPT).variableCount());
        for (int length = 0; length < SCRIPT.length(); length++) {
            assertModelOrLocatedError(SCRIPT.substring(0, length).getBytes(UTF_8));
        }
    }

    @Property(tries = 2000, seed = "7")
    void everyMutationIsAModelOrALocatedError(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int edits) {
        Random random = new Random(seed);
        List<String> tokens = new ArrayList<>(List.of(SCRIPT.split("(?<=\\W)|(?=\\W)")));
        for (int k = 0; k < edits; k++) {
            int at = random.nextInt(tokens.size());
            switch (random.nextInt(4)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
                case 2 -> tokens.set(at, PIECES[random.nextInt(PIECES.length)]);
                default -> tokens.add(at, " " + PIECES[random.nextInt(PIECES.length)] + " ");
            }
        }
        byte[] text = String.join("", tokens).getBytes(UTF_8);
        if (random.nextInt(5) == 0) {
            text[random.nextInt(text.length)] = (byte) random.nextInt(256);
        }
        assertModelOrLocatedError(text);
    }

    private static void assertModelOrLocatedError(byte[] text) {
        try {
            assertTrue(Models.builder(text, Map.of(), new ArrayList<>()).build().variableCount() > 0);
        } catch (InvalidInputException e) {
            String message = e.getMessage();
            assertTrue(e.line() > 0 ? message.endsWith("^") : message.endsWith("has no variables"), message);
        }
    }

    private static double inSmallStack(String model) throws Exception {
        FutureTask<Double> reading = new FutureTask<>(() -> Models.objective(Models.read(model)));
        new Thread(null, reading, "reader", 768 << 10).start(); // Three quarters of the usual size.
        return reading.get();
    }
}

package org.karush.nlp.format.ampl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.core.InvalidInputException;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.format.ModelFiles;
import org.karush.nlp.problem.ProblemBuilder;

/** The parts of AMPL beyond plain declarations: networks, columns, intervals, suffixes, strings and scripts. */
class LanguageTest {
    private static final String TWO_AIMS = "var x >= 1, <= 10; maximize f: x; minimize g: x; ";

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            var x in [1, 5]; maximize f: x;                                       @ 5
            param b := 4; var x in interval [-b, b], <= 9; minimize f: x;         @ -4
            var x in integer (0, 3.5]; minimize f: x;                             @ 1
            var x in Integers, <= 2.5; maximize f: x;                             @ 2
            var x in 1..4; maximize f: x; c: 2 * x <= 7;                          @ 3
            var x in {0, 1}; maximize f: x; c: 2 * x <= 1;                        @ 0
            param p in (0, 1] := 1; set S within Reals := {2}; var x <= p; maximize f: x; @ 1
            set A := 1..3; set B in A := {2, 3}; var x <= product {i in B} i; maximize f: x; @ 6
            var x 'amount'; maximize f 'aim': x; cap 'the limit' {i in 4..5}: x <= i; @ 4
            suffix weight, >= 0; var x suffix weight 3; maximize f: x; c: x <= x.weight; @ 3
            suffix w IN; var x {1..2}; let {i in 1..2} x[i].w := 2 * i; maximize f: x[1]; c: x[1] <= x[2].w; @ 4
            var x >= 2, <= 8; var y; maximize f: y; let x.val := x.ub - x.lb; c: y <= x.val; @ 6
            var x integer; maximize f: x; c: 2 * x <= 5; let x.relax := 1;        @ 2.5
            var x integer; maximize f: x; c: 2 * x <= 5; option solver a, relax_integrality 1; @ 2.5
            var x integer; maximize f: x; c: 2 * x <= 5; option relax_integrality 1, relax_integrality 0; @ 2
            var x {{'a1', 'b2'}} <= length('größe'); maximize f: x[substr('xab',2,1) & 1]; @ 5
            var x <= num('1' & char(ichar('0') + 2)); maximize f: x;              @ 12
            param p default Uniform(0, 1); var x <= p; maximize f: x; data; param p := 3; @ 3
            var x <= 2; maximize f: x; solve; param title symbolic; data; param title := 'a'; @ 2
            set S; var x <= 2; maximize f: x; for {S} { display x } data; set S := 1;                   @ 2
            """)
    void solves(String model, double optimum) throws IOException {
        assertEquals(optimum, optimum(model), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            drop f;                                               @ 1
            drop f; objective f;                                  @ 10
            objective g;                                          @ 1
            objective g; drop g; restore f;                       @ 10
            objective g; restore f;                               @ 10
            minimize h {i in 1..2}: i * x; objective h[2];        @ 2
            if 1 < 2 then objective g;                            @ 1
            if 1 < 2 then solve; objective g;                     @ 10
            if 1 > 2 then solve; objective g;                     @ 1
            for {1..2} { solve; reset data; } c: x <= 3; check 1 > 2; solve; @ 10
            for {1..0} solve; c: x <= 3; solve;                   @ 3
            c {i in 3..4}: x <= i; drop c; restore c[4];          @ 4
            c {i in 3..4}: x <= i; drop c[3]; restore c;          @ 3
            """)
    void readsTheModelAsItStandsAtTheFirstSolve(String commands, double optimum) throws IOException {
        assertEquals(optimum, optimum(TWO_AIMS + commands), 1e-9);
    }

    @Test
    void aNetworkHasNodesAndArcs() throws IOException {
        // Of 8 units wanted, 5 go direct at 1 each. The other 3 lose half on their way, so 6 go by b at 2 + 1.
        assertEquals(5 + 6 * 3 + 100, optimum("""
                set N := {'a', 'b', 'c'};
                set A := {('a', 'c'), ('a', 'b'), ('b', 'c')};
                minimize cost: 100;
                node source: 0 <= net_out <= 20;
                node at {n in N}: net_in = if n = 'c' then 8;
                node idle;
                arc feed >= 0 from source to at['a'];
                arc flow {(i, j) in A} >= 0, <= if (i, j) in {('a', 'c')} then 5 else 9,
                    from at[i], to at[j] (if i = 'b' then 0.5 else 1), obj cost if j = 'b' then 2 else 1;
                """), 1e-9);
    }

    @Test
    void aVariableMayBringItsColumn() throws IOException {
        assertEquals(41.25, optimum("""
                param use {1..2, 1..2};
                maximize profit;
                subject to wood {i in {2}}: to_come <= 45;
                subject to labour: 0 <= 2 * to_come <= 12;
                var make {j in 1..2} >= 0, obj profit 2 + 3 * j, cover labour, coeff {i in {2}} wood[i] use[i, j];
                data; param use := 2 1 5  2 2 9;
                """), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "0.29, 2, 0.29",
        "4.35, 2, 4.35",
        "-0.29, 2, -0.29",
        "0.2899999, 2, 0.28",
        "-1.999, 2, -1.99",
        "1999, -2, 1900"
    })
    void truncatesTheDecimalThatWasWritten(String number, int places, double expected) {
        assertEquals(
                expected, Models.objective(Models.read("var x; minimize f: trunc(" + number + ", " + places + ");")));
        assertEquals(
                expected,
                Models.objective(
                        Models.read("param p := " + number + "; var x; minimize f: trunc(p, " + places + ");")));
    }

    @Test
    void aRunFileNamesItsModelAndData() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        write("parts/m.mod", "include limits.inc\nvar x <= a + b; maximize f: x;");
        write("parts/limits.inc", "param a; param b default 1;");
        write("2024 data.dat", "param a := 5;");
        write("parts/m.dat", "param a := 99;");
        Path run = write(
                "go.run",
                "reset; model parts/m.mod\ndata '2024 data.dat';\nlet b := 2; solve;\n"
                        + "reset data; data parts/m.dat; include missing.run; solve;");
        assertEquals(7, Model.read(run).solve().objective(), 1e-9);
        assertEquals(
                4,
                ModReader.read(run, List.of(), Map.of(), Deadline.none())
                        .files()
                        .size());

        ModTemplate template = new ModTemplate(run, List.of(), Map.of());
        Files.delete(folder.resolve("parts/limits.inc"));
        assertEquals(
                "a",
                template.instantiate(List.of("a"), notices::add)
                        .model()
                        .parameterNames
                        .get(0));
    }

    @Test
    void aModFileReadsNothingOutsideItsFolderAndNoFileIncludesItself() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        write("secret.txt", "password");
        Path model = write("in/m.mod", "include ../secret.txt;");
        String message = assertThrows(InvalidInputException.class, () -> Model.read(model))
                .getMessage();
        assertTrue(message.contains("only a .run file") && !message.contains("password"), message);
        Path loop = write("loop.run", "include ./loop.run;");
        assertTrue(assertThrows(InvalidInputException.class, () -> Model.read(loop))
                .getMessage()
                .contains("itself"));
    }

    @Test
    void dataBesideAModelGivesWayToItsOwn() throws IOException {
        write("m.dat", "param p := 9;");
        write("other.dat", "param p := 4;");
        assertEquals(9, optimum("param p; var x <= p; maximize f: x;"), 1e-9);
        assertEquals(3, optimum("param p; var x <= p; maximize f: x; data; param p := 3;"), 1e-9);
        assertEquals(4, optimum("param p; var x <= p; maximize f: x; data other.dat;"), 1e-9);
        assertEquals(
                2,
                notices.stream()
                        .filter(notice -> notice.contains("m.dat is not read"))
                        .count());
    }

    @Test
    void randomValuesAreRepeatableAndHaveTheirMoments() throws IOException {
        assertEquals(119318998, new RandomValue.Source(-314159).next()); // Knuth's own check.
        String moments = "var x; minimize f: sum {1..40000} (%s) / 40000;";
        assertEquals(3, Models.objective(Models.read(moments.formatted("Uniform(2, 4)"))), 0.01);
        assertEquals(9, Models.objective(Models.read(moments.formatted("(Normal(5, 9) - 5)^2"))), 0.2);
        assertEquals(1, Models.objective(Models.read(moments.formatted("Exponential()"))), 0.02);
        String model = "param p := Uniform01(); var x <= p; maximize f: x + p;";
        assertEquals(optimum(model), optimum(model));
        assertTrue(notices.get(0).contains("not those that AMPL would draw"), notices.get(0));
    }

    @Test
    void aScalingFactorGivesATypicalSizeInBothFormats() throws IOException {
        Path mod = write(
                "m.mod",
                "suffix scaling_factor; var x suffix scaling_factor 1e3; var y; minimize f: x * y; c: x"
                        + " + y = 1; let c.scaling_factor := 0.25;");
        Path nl = folder.resolve("m.nl");
        Model.read(mod).write(nl);
        Files.writeString(
                nl,
                Files.readString(nl)
                        + "S0 1 scaling_factor\n0 1000\nS5 1 scaling_factor\n0 0.25\nS6 1 scaling_factor\n0 9\n");
        for (Path file : List.of(mod, nl)) {
            ProblemBuilder model = ModelFiles.open(file, List.of(), Map.of()).model;
            assertEquals(1e-3, model.variableSize.number(0));
            assertEquals(0, model.variableSize.number(1));
            assertEquals(4, model.constraintSize.number(0));
        }
    }

    @Test
    void saysThatAHugeBoundIsKept() throws IOException {
        optimum("param big := 1e20; var x >= -big, <= 1; maximize f: x;");
        assertTrue(notices.get(0).contains("'x' has a bound of size 1e20 or more"), notices.get(0));
    }

    @Test
    void readingEndsAtItsDeadline() throws IOException {
        Path model = write("m.mod", "var x; param p default 0; repeat { let p := p + 1; }");
        assertThrows(
                Deadline.Passed.class, () -> ModReader.read(model, List.of(), Map.of(), Deadline.after(Duration.ZERO)));
    }

    private double optimum(String model) throws IOException {
        Solution solution =
                Model.read(write("m.mod", model), List.of(), notices::add).solve();
        assertEquals(Status.OPTIMAL, solution.status());
        return solution.objective();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aNumberWithAPointOrAnExponentTakesNoDecimalComma() {
        assertEquals(
                7,
                Models.read("var x {{1e-12,2.2e-12,4.7e-12,1e-11}}; var y {{0.00032,1e-05, 2}};")
                        .variableCount());
    }
}

package org.karush.lp.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.karush.lp.Entries;
import org.karush.lp.LinearProgram;
import org.karush.lp.Programs;
import org.karush.lp.problem.ProgramData;

/** One program in both formats, and a way to compare programs as text. */
final class Samples {
    static final String MPS = """
            * Größen in Stück
            NAME          sample
            OBJSENSE
                MAX
            ROWS
             L  cap
             N  profit
             G  need
             E  mix
             E  band
            COLUMNS
                x         profit    1.5E+1         cap       2
                x         need      1              band      -1
                MARKER    'MARKER'                 'INTORG'
                y         profit    -2             mix       1
                b         cap       1
                MARKER    'MARKER'                 'INTEND'
                z         mix       -0.5           band      1
            RHS
                rhs       cap       10             profit    -7
                rhs       need      1              band      3
            RANGES
                rng       cap       4              band      -2
            BOUNDS
             UP bnd       x         8
             LO bnd       y         -3
             FR bnd       z
            ENDATA
            """;

    static final String LP = """
            \\ Größen in Stück
            Maximize
             profit: 1.5E+1 x - 2 y + 0 b + 7
            Subject To
             cap: 6 <= x + b + x <= 10
             need: x >= 1
             mix: y
                - 0.5z = 0
             band: 3 >= z - x >= 1
            Bounds
             x <= 8
             -3 <= y <= +inf
             z free
            General
             y
            Binary
             b
            End
            """;

    static final List<String> EXPECTED = List.of(
            "MAXIMIZE 7.0",
            "x 0.0 8.0 15.0",
            "y -3.0 Infinity -2.0 integer",
            "b 0.0 1.0 0.0 integer",
            "z -Infinity Infinity 0.0",
            "cap 6.0 10.0 {0=2.0, 2=1.0}",
            "need 1.0 Infinity {0=1.0}",
            "mix 0.0 0.0 {1=1.0, 3=-0.5}",
            "band 1.0 3.0 {0=-1.0, 3=1.0}");

    private Samples() {}

    static ProgramFile mps(String text) {
        return ProgramFile.parseMps("test.mps", text.getBytes(UTF_8));
    }

    static ProgramFile lp(String text) {
        return ProgramFile.parseLp("test.lp", text.getBytes(UTF_8));
    }

    static List<String> describe(ProgramData data) {
        return describe(Programs.of(data));
    }

    static List<String> describe(LinearProgram program) {
        List<String> lines = new ArrayList<>(List.of(program.sense() + " " + (program.constant() + 0.0)));
        for (int j = 0; j < program.variableCount(); j++) {
            lines.add(program.variableName(j) + " " + (program.lower(j) + 0.0) + " " + (program.upper(j) + 0.0) + " "
                    + (program.cost(j) + 0.0) + (program.isInteger(j) ? " integer" : ""));
        }
        for (int i = 0; i < program.rowCount(); i++) {
            Entries row = program.row(i);
            Map<Integer, Double> terms = new TreeMap<>();
            for (int k = 0; k < row.size(); k++) {
                terms.put(row.index(k), row.value(k));
            }
            lines.add(program.rowName(i) + " " + (program.rowLower(i) + 0.0) + " " + (program.rowUpper(i) + 0.0) + " "
                    + terms);
        }
        return lines;
    }

    static double valueAt(QuadraticTerms terms, double... x) {
        double sum = 0;
        for (int k = 0; k < terms.size(); k++) {
            sum += terms.coefficient(k) * x[terms.first(k)] * x[terms.second(k)];
        }
        return sum;
    }
}

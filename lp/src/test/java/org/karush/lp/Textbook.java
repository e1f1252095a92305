package org.karush.lp;

import static org.karush.lp.RandomPrograms.INFINITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.karush.core.Sense;

/** The worked examples, with a reader for the few forms that their linear models take. */
public final class Textbook {
    private static final Path FOLDER = Path.of("../nlp/src/test/resources/textbook");
    public static final Json EXPECTED = Json.read(FOLDER.resolve("expected.json"));
    public static final Json OTHER = Json.read(FOLDER.resolve("other.json"));

    private static final Pattern STATEMENT = Pattern.compile("(?m)^(var|minimize|maximize|subject to) (\\w+):?(.*);");
    private static final Pattern RELATION = Pattern.compile("([<>]?)=(-?[\\d.]+)");
    private static final Pattern TERM = Pattern.compile("(?=.)([-+]?)([\\d.]*)\\*?([a-zA-Z]\\w*)?(?:/([\\d.]+))?");

    private Textbook() {}

    public static LinearProgram read(String name) throws IOException {
        LinearProgram program = new LinearProgram();
        for (Matcher statement = STATEMENT.matcher(Files.readString(FOLDER.resolve(name))); statement.find(); ) {
            String body = statement.group(3).replace(" ", "");
            double lower = -INFINITY;
            double upper = INFINITY;
            for (Matcher relation = RELATION.matcher(body); relation.find(); ) {
                lower = relation.group(1).equals("<") ? lower : Double.parseDouble(relation.group(2));
                upper = relation.group(1).equals(">") ? upper : Double.parseDouble(relation.group(2));
            }
            if (statement.group(1).equals("var")) {
                boolean binary = body.contains("binary");
                int j = program.addVariable(statement.group(2), binary ? 0 : lower, binary ? 1 : upper, 0);
                program.setInteger(j, binary || body.contains("integer"));
            } else if (statement.group(1).equals("subject to")) {
                int i = program.addRow(statement.group(2), lower, upper);
                terms(body.split("[<>=]")[0], (x, value) -> program.setCoefficient(i, program.variableIndex(x), value));
            } else {
                program.setSense(statement.group(1).equals("minimize") ? Sense.MINIMIZE : Sense.MAXIMIZE);
                terms(body, (x, value) -> {
                    if (x == null) {
                        program.setConstant(value);
                    } else {
                        program.setCost(program.variableIndex(x), value);
                    }
                });
            }
        }
        return program;
    }

    private static void terms(String sum, ObjDoubleConsumer<String> action) {
        for (Matcher term = TERM.matcher(sum); term.find(); ) {
            double value = Double.parseDouble(term.group(1) + (term.group(2).isEmpty() ? "1" : term.group(2)));
            action.accept(term.group(3), term.group(4) == null ? value : value / Double.parseDouble(term.group(4)));
        }
    }

    /** Solves from a basis given by the names of variables and of slacks. */
    static LpSolution solveFrom(LinearProgram program, Json basis) {
        BasisStatus[] variables = new BasisStatus[program.variableCount()];
        BasisStatus[] rows = new BasisStatus[program.rowCount()];
        Arrays.setAll(variables, j -> status(basis, program.variableName(j)));
        Arrays.setAll(rows, i -> status(basis, "slack_" + program.rowName(i)));
        LpSolver solver = new LpSolver(program);
        solver.startFrom(variables, rows);
        return solver.solve();
    }

    private static BasisStatus status(Json basis, String name) {
        return basis.texts().contains(name) ? BasisStatus.BASIC : BasisStatus.AT_LOWER;
    }
}

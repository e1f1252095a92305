package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.core.Status;

/** The nonlinear regressions of NIST's Statistical Reference Datasets, each from both of its starts. */
class NistTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void coefficientsMatchToSixDigitsAndTheirDeviationsToFour(boolean signBounds) throws IOException {
        String folder = System.getProperty("karush.problems", "");
        assumeFalse(folder.isEmpty(), "the public problem sets were not given");
        List<String> misses = new ArrayList<>();
        int runs = 0;

        try (Stream<Path> files = Files.list(Path.of(folder, "nist"))) {
            for (Path file : files.sorted().toList()) {
                for (int start = 0; start < 2; start++, runs++) {
                    Regression regression = new Regression(Files.readAllLines(file), start);
                    if (signBounds) {
                        regression.boundSigns();
                    }
                    Solution fit = regression.model.solve();
                    double error = relativeError(fit.values(), regression.certified);
                    double spread = relativeError(Estimates.of(fit).standardErrors(), regression.deviations);

                    if (fit.status() != Status.OPTIMAL || !(error <= 1e-6 && spread <= 1e-4)) {
                        misses.add(file.getFileName() + " from start " + (start + 1) + " is off by " + error
                                + ", and its deviations by " + spread);
                    }
                }
            }
        }
        assertEquals(54, runs);
        assertEquals(List.of(), misses);
    }

    private static double relativeError(double[] found, List<Double> certified) {
        double worst = 0;
        for (int k = 0; k < certified.size(); k++) {
            worst = Math.max(worst, Math.abs(found[k] / certified.get(k) - 1));
        }
        return worst;
    }

    static final class Regression {
        final Model model = new Model("regression");
        private final List<Double> certified = new ArrayList<>();
        private final List<Double> deviations = new ArrayList<>();

        Regression(List<String> lines, int start) {
            for (String line : lines) {
                if (line.matches("\\s*b\\d+ =.*")) {
                    double[] numbers = numbers(line.substring(line.indexOf('=') + 1));
                    model.variable("b" + (certified.size() + 1)).start(numbers[start]);
                    certified.add(numbers[2]);
                    deviations.add(numbers[3]);
                }
            }
            String residual = String.join(" ", lines)
                    .replaceFirst(".*?Model:.*?\\s(y|log\\[y])\\s*=(.*?)\\+\\s+e\\s.*", "$1 - ($2)")
                    .replace('[', '(')
                    .replace(']', ')')
                    .replace("arctan", "atan");
            List<Expr> squares = new ArrayList<>();
            for (String line : lines.subList(60, lines.size())) {
                if (!line.isBlank()) {
                    double[] row = numbers(line);
                    String formula = residual.replaceAll("\\by\\b", "(" + row[0] + ")")
                            .replaceAll("\\bx1?\\b", "(" + row[1] + ")")
                            .replaceAll("\\bx2\\b", "(" + row[row.length - 1] + ")");
                    squares.add(model.expression(formula).squared());
                }
            }
            model.minimize(Expr.sum(squares));
        }

        void boundSigns() {
            for (Variable variable : model.variables()) {
                if (certified.get(variable.index()) > 0) {
                    variable.atLeast(0);
                } else {
                    variable.atMost(0);
                }
            }
        }

        private static double[] numbers(String text) {
            return Arrays.stream(text.trim().split("\\s+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
    }
}

package org.karush.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.karush.ad.Expr;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;

/**
 * Times a random second-order cone program, and writes it out for a peer; {@code bench/cones} runs both.
 *
 * <p>It minimises c · x with Ax = b, where x is made of cones of ten entries. A has three rows for every ten variables,
 * each with ten entries at random within a window of columns. Both b and c come from interior points, so there is an
 * optimum.
 */
public final class RandomCones {
    private static final int CONE_SIZE = 10;
    private static final int ROW_ENTRIES = 10;
    private static final int RUNS = 3;

    private final Random random = new Random(1);
    private final SparseMatrix byRows;
    private final double[] b;
    private final double[] c;

    private RandomCones(int n, int window) {
        int m = 3 * n / 10;
        int[] rows = new int[m * ROW_ENTRIES];
        int[] columns = new int[rows.length];
        double[] values = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = k / ROW_ENTRIES;
            columns[k] = (int) ((long) rows[k] * (n - window) / m) + random.nextInt(window);
            values[k] = random.nextGaussian();
        }
        byRows = SparseMatrix.fromTriplets(n, m, columns, rows, values);
        b = new double[m];
        byRows.multiplyTransposed(interiorPoint(n), b);
        c = interiorPoint(n);
        for (int i = 0; i < m; i++) {
            byRows.addColumn(i, random.nextGaussian(), c);
        }
    }

    /** Takes the number of variables, the width of the window, and the file to write. */
    public static void main(String[] args) throws IOException {
        int n = Integer.parseInt(args[0]) / CONE_SIZE * CONE_SIZE;
        RandomCones data = new RandomCones(n, Math.min(n, Integer.parseInt(args[1])));
        data.write(Path.of(args[2]));
        for (int run = 1; run <= RUNS; run++) {
            long begin = System.nanoTime();
            ConeSolution solution = data.program().solve();
            double seconds = (System.nanoTime() - begin) / 1e9;
            Certificate certificate = Verifier.verify(solution);
            System.out.printf(
                    Locale.ROOT,
                    "Karush, run %d: %s, objective %.10g, %d iterations, %.2f s; %s, gap %.1e%n",
                    run,
                    solution.status(),
                    solution.objective(),
                    solution.iterations(),
                    seconds,
                    certificate.verdict(),
                    certificate.check("duality-gap").orElseThrow().value().orElseThrow());
        }
    }

    private ConeProgram program() {
        ConeProgram program = new ConeProgram("random");
        Expr[] x = program.variables("x", c.length);
        for (int j = 0; j < x.length; j += CONE_SIZE) {
            program.secondOrder("cone" + j, x[j], Arrays.copyOfRange(x, j + 1, j + CONE_SIZE));
        }
        for (int i = 0; i < b.length; i++) {
            int first = byRows.start(i);
            Expr row = Expr.sum(byRows.end(i) - first, k -> x[byRows.row(first + k)].times(byRows.value(first + k)));
            program.subjectTo("row" + i, row.eq(b[i]));
        }
        program.minimize(Expr.sum(x.length, j -> x[j].times(c[j])));
        return program;
    }

    private double[] interiorPoint(int n) {
        double[] point = new double[n];
        for (int j = 0; j < n; j += CONE_SIZE) {
            for (int k = j + 1; k < j + CONE_SIZE; k++) {
                point[k] = random.nextGaussian();
                point[j] = Math.hypot(point[j], point[k]);
            }
            point[j] += random.nextDouble();
        }
        return point;
    }

    /** Writes JSON. */
    private void write(Path file) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.print("{\"cone\": " + CONE_SIZE + ", \"c\": " + Arrays.toString(c) + ", \"b\": " + Arrays.toString(b));
            out.print(", \"entries\": [");
            for (int i = 0; i < b.length; i++) {
                for (int p = byRows.start(i); p < byRows.end(i); p++) {
                    out.print((p == 0 ? "[" : ", [") + byRows.value(p) + ", " + i + ", " + byRows.row(p) + "]");
                }
            }
            out.println("]}");
        }
    }
}

package org.karush.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.karush.ad.Expr;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Fit;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;

/**
 * Times a fit of a decay, a peak and a baseline, with six parameters that may not be negative and Huber's loss. One
 * point in twenty is an outlier. It writes the data for a peer to fit.
 */
public final class HuberFit {
    private static final double[] START = {3, 1, 1, 5.5, 1, 1};
    private static final double SCALE = 0.1;

    /** So many points are fitted in all before the timing begins, and then each way is timed so often. */
    private static final int WARMING = 2_000_000;

    private static final int RUNS = 7;

    private final double[] t;
    private final double[] y;

    private HuberFit(int points) {
        Random random = new Random(1);
        t = IntStream.range(0, points).mapToDouble(i -> 10.0 * i / points).toArray();
        y = new double[points];
        for (int i = 0; i < points; i++) {
            double curve = 5 * Math.exp(-0.4 * t[i]) + 2 * Math.exp(-Math.pow((t[i] - 6) / 0.7, 2)) + 0.5;
            y[i] = curve + 0.05 * random.nextGaussian() + (random.nextInt(20) == 0 ? 3 * random.nextDouble() : 0);
        }
    }

    /** Takes the number of points, and the file to write. */
    public static void main(String[] args) throws IOException {
        HuberFit data = new HuberFit(Integer.parseInt(args[0]));
        Files.write(
                Path.of(args[1]),
                IntStream.range(0, data.t.length)
                        .mapToObj(i -> data.t[i] + " " + data.y[i])
                        .toList());
        for (int done = 0; done < WARMING; done += data.t.length) {
            data.model().solve();
        }
        Model model = data.model();
        time("solve()", model::solve);
        time("building the model too", () -> data.model().solve());
        time("compiled beforehand", CompiledModel.of(model)::solve);
    }

    private Model model() {
        Model model = new Model("huber");
        Variable[] p = model.variables("p", START.length);
        Arrays.stream(p).forEach(parameter -> parameter.atLeast(0).start(START[parameter.index()]));
        Fit fit = Fit.of(t.length, i -> {
            Expr decay = p[0].times(p[1].times(-t[i]).exp());
            Expr peak =
                    p[2].times(p[3].minus(t[i]).div(p[4]).squared().unaryMinus().exp());
            return decay.plus(peak).plus(p[5]).minus(y[i]);
        });
        model.minimize(fit.withHuberLoss(SCALE).objective());
        return model;
    }

    private static void time(String label, Supplier<Solution> solver) {
        Solution solution = solver.get();
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long begin = System.nanoTime();
            solution = solver.get();
            seconds[run] = (System.nanoTime() - begin) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "Karush, %s: %.3f s, %s, objective %.12g%n",
                label,
                seconds[RUNS / 2],
                solution.status(),
                solution.objective());
    }
}

import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.ad.UserVectorFunction;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.verification.Verifier;

/**
 * Chooses the temperatures of a batch reactor, in which A turns into the product B and B decays. The reactor is a
 * simulation that knows nothing of Karush, and gives no derivatives.
 */
public class Simulation {
    private static final int STAGES = 10;
    private static final double SECONDS = 3600;
    private static int runs;

    /** Returns the shares of A and B that are left after a batch, given the temperature of each stage in kelvins. */
    static double[] simulate(double[] temperatures) {
        runs++;
        int steps = 100;
        double dt = SECONDS / STAGES / steps;
        double a = 1;
        double b = 0;
        for (double temperature : temperatures) {
            double forming = 1.1 * Math.exp(-2500 / temperature);
            double decaying = 170 * Math.exp(-5000 / temperature);
            for (int k = 0; k < steps; k++) {
                double formed = dt * forming * a * a;
                a -= formed;
                b += formed - dt * decaying * b;
            }
        }
        return new double[] {a, b};
    }

    public static void main(String[] args) {
        Model model = new Model("batch");
        Variable[] temperature = model.variables("temperature", STAGES);
        for (Variable stage : temperature) {
            stage.between(298, 398).start(340);
        }
        Expr[] left = UserVectorFunction.of("reactor", 2, Simulation::simulate).apply(temperature);
        model.subjectTo("conversion", left[0].le(0.25));
        model.maximize(left[1]);

        Solution best = model.solve();
        System.out.println("status: " + best.status());
        System.out.println("runs: " + runs);
        System.out.printf(Locale.ROOT, "yield: %.5f%n", best.objective());
        System.out.println("verdict: " + Verifier.verify(best).verdict());
    }
}

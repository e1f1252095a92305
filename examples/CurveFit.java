import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.nlp.Estimates;
import org.karush.nlp.Fit;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;

/** Fits Newton's law of cooling to the temperatures of a casting, by least squares. */
public class CurveFit {
    private static final double[] MINUTES = {0, 5, 10, 15, 20, 30, 40, 60, 90};
    private static final double[] CELSIUS = {180.4, 146.1, 119.6, 97.2, 81.5, 57.9, 43.1, 29.6, 23.4};

    public static void main(String[] args) {
        Model model = new Model("cooling");
        Variable ambient = model.variable("ambient").start(20);
        Variable excess = model.variable("excess").start(100);
        Variable rate = model.variable("rate").atLeast(0).start(0.1);

        Fit cooling = Fit.of(MINUTES.length, i -> {
            Expr predicted = ambient.plus(excess.times(rate.times(-MINUTES[i]).exp()));
            return predicted.minus(CELSIUS[i]);
        });
        model.minimize(cooling.objective());

        Solution fit = model.solve();
        Expr timeConstant = Expr.constant(1).div(rate);
        System.out.println("status: " + fit.status());
        System.out.printf(Locale.ROOT, "ambient: %.3f C%n", fit.value(ambient));
        System.out.printf(Locale.ROOT, "time constant: %.3f min%n", fit.value(timeConstant));
        System.out.printf(Locale.ROOT, "rms error: %.3f C%n", Math.sqrt(fit.objective() / MINUTES.length));

        Estimates estimates = Estimates.of(fit);
        double[] interval = estimates.confidenceInterval(timeConstant, 0.95);
        System.out.printf(Locale.ROOT, "95%% interval: %.2f to %.2f min%n", interval[0], interval[1]);
        estimates.warnings().forEach(System.out::println);
    }
}

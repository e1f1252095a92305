import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.nlp.Model;
import org.karush.nlp.Parameter;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.verification.Verifier;

/** Traces Markowitz's efficient frontier: the least risk for each expected return, without short sales. */
public class Portfolio {
    // Bonds, property, shares and emerging markets, in per cent a year.
    private static final double[] RETURN = {3, 6, 8, 11};
    private static final double[] VOLATILITY = {4, 12, 16, 25};
    private static final double[][] CORRELATION = {
        {1.0, 0.2, 0.1, 0.0},
        {0.2, 1.0, 0.5, 0.4},
        {0.1, 0.5, 1.0, 0.7},
        {0.0, 0.4, 0.7, 1.0}
    };

    public static void main(String[] args) {
        int n = RETURN.length;
        Model model = new Model("portfolio");
        Variable[] share = model.variables("share", n);
        for (Variable each : share) {
            each.atLeast(0).start(1.0 / n);
        }
        Parameter target = model.parameter("target", 0);

        model.subjectTo("budget", Expr.sum(share).eq(1));
        model.subjectTo("return", Expr.sum(n, i -> share[i].times(RETURN[i])).ge(target));
        model.minimize(Expr.sum(n, i -> Expr.sum(n, j -> share[i].times(share[j]).times(covariance(i, j)))));

        for (int percent = 4; percent <= 10; percent += 2) {
            target.set(percent);
            Solution best = model.solve();
            System.out.printf(
                    Locale.ROOT,
                    "risk for %d%%: %.3f, with %.0f%% in bonds (%s)%n",
                    percent,
                    Math.sqrt(best.objective()),
                    100 * best.value(share[0]),
                    Verifier.verify(best).verdict());
        }
    }

    private static double covariance(int i, int j) {
        return CORRELATION[i][j] * VOLATILITY[i] * VOLATILITY[j];
    }
}

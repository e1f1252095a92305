import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.verification.Verifier;

/**
 * Blends the cheapest cattle feed that has enough protein 95 times in 100, when the protein in each ingredient is
 * normally distributed. It is problem 73 of Hock and Schittkowski's collection.
 */
public class ChanceConstraint {
    private static final String[] INGREDIENT = {"barley", "oats", "sesame", "groundnut"};
    private static final double[] PRICE = {24.55, 26.75, 39.00, 40.50};
    private static final double[] FAT = {2.3, 5.6, 11.1, 1.3};
    private static final double[] PROTEIN = {12.0, 11.9, 41.8, 52.1};
    private static final double[] PROTEIN_VARIANCE = {0.28, 0.19, 20.5, 0.62};

    /** The standard normal distribution's 95th percentile. */
    private static final double QUANTILE = 1.645;

    public static void main(String[] args) {
        int n = INGREDIENT.length;
        ConeProgram feed = new ConeProgram("feed");
        Expr[] share = feed.variables("share", n);
        feed.nonnegative("shares", share);
        feed.subjectTo("whole", Expr.sum(share).eq(1));
        feed.subjectTo("fat", Expr.sum(n, i -> share[i].times(FAT[i])).ge(5));

        // The mean must exceed 21 by so many standard deviations, and a standard deviation is a norm.
        Expr surplus = Expr.sum(n, i -> share[i].times(PROTEIN[i])).minus(21);
        Expr[] spread = new Expr[n];
        for (int i = 0; i < n; i++) {
            spread[i] = share[i].times(QUANTILE * Math.sqrt(PROTEIN_VARIANCE[i]));
        }
        feed.secondOrder("protein", surplus, spread);
        feed.minimize(Expr.sum(n, i -> share[i].times(PRICE[i])));

        ConeSolution best = feed.solve();
        System.out.printf(Locale.ROOT, "cost: %.5f (%s)%n", best.objective(), Verifier.verify(best).verdict());
        for (int i = 0; i < n; i++) {
            System.out.printf(Locale.ROOT, "%s: %.4f%n", INGREDIENT[i], best.value(share[i]));
        }
        System.out.printf(Locale.ROOT, "price of protein: %.4f%n", best.duals("protein")[0]);
    }
}

import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.verification.Verifier;

/**
 * Finds Lovász's number of the pentagon, √5: the least largest eigenvalue of a symmetric matrix that is free on the
 * graph's edges and 1 elsewhere. At the optimum that eigenvalue is triple, so it has no derivative there.
 */
public class LargestEigenvalue {
    public static void main(String[] args) {
        int n = 5;
        ConeProgram program = new ConeProgram("pentagon");
        Expr largest = program.variable("largest");

        // No eigenvalue of A exceeds t just when t I - A is positive semidefinite. Its lower triangle is enough.
        Expr[][] margin = new Expr[n][];
        for (int i = 0; i < n; i++) {
            margin[i] = new Expr[i + 1];
            for (int j = 0; j < i; j++) {
                boolean edge = i - j == 1 || i - j == n - 1;
                margin[i][j] = (edge ? program.variable("edge" + j + i) : Expr.constant(1)).unaryMinus();
            }
            margin[i][i] = largest.minus(1);
        }
        program.semidefinite("margin", margin);
        program.minimize(largest);

        ConeSolution best = program.solve();
        System.out.printf(Locale.ROOT, "eigenvalue: %.7f (%s)%n", best.objective(), Verifier.verify(best).verdict());
        System.out.printf(Locale.ROOT, "on each edge: %.6f%n", best.value("edge01"));
    }
}

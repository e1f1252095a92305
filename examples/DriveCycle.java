import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.ad.LookupTable;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.verification.Verifier;

/** Chooses the gear ratio with which a motor draws the least power over a duty, from a table of its efficiency. */
public class DriveCycle {
    private static final double[] SPEEDS = {100, 300, 500, 700, 900}; // rad/s
    private static final double[] TORQUES = {20, 80, 140, 200}; // N m
    private static final double[][] EFFICIENCY = {
        {0.78, 0.82, 0.80, 0.76},
        {0.86, 0.92, 0.91, 0.88},
        {0.87, 0.95, 0.94, 0.91},
        {0.85, 0.93, 0.93, 0.90},
        {0.81, 0.90, 0.90, 0.87}
    };

    // The duty at the wheels: speed, torque, and share of the time.
    private static final double[][] DUTY = {{30, 700, 0.3}, {55, 450, 0.4}, {90, 400, 0.3}};

    public static void main(String[] args) {
        solve("linear", LookupTable.linear(SPEEDS, TORQUES, EFFICIENCY));
        solve("spline", LookupTable.spline(SPEEDS, TORQUES, EFFICIENCY));
    }

    private static void solve(String kind, LookupTable efficiency) {
        Model model = new Model("drive");
        Variable ratio = model.variable("ratio").between(4, 10); // Keeps every point of the duty inside the table.
        model.minimize(Expr.sum(DUTY.length, k -> {
            Expr speed = ratio.times(DUTY[k][0]);
            Expr torque = Expr.constant(DUTY[k][1]).div(ratio);
            return Expr.constant(DUTY[k][2] * DUTY[k][0] * DUTY[k][1]).div(efficiency.at(speed, torque));
        }));

        Solution best = model.solve();
        System.out.printf(Locale.ROOT, "%s ratio: %.4f%n", kind, best.value(ratio));
        System.out.printf(Locale.ROOT, "%s power: %.1f W%n", kind, best.objective());
        System.out.println(kind + " verdict: " + Verifier.verify(best).verdict());
    }
}

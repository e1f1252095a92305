import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;

/**
 * Steers a rocket stage to orbit in the least time. Its thrust gives a constant acceleration, and it must reach a
 * height with a given horizontal speed and no vertical speed. The equations of motion become constraints by the
 * trapezoidal rule.
 */
public class Trajectory {
    private static final int STEPS = 100;
    private static final double ACCELERATION = 100;
    private static final double HEIGHT = 5;
    private static final double SPEED = 45;

    public static void main(String[] args) {
        Model model = new Model("ascent");
        Variable time = model.variable("time").atLeast(0).start(1);
        Variable[] pitch = model.variables("pitch", STEPS + 1);
        Variable[] height = model.variables("height", STEPS + 1);
        Variable[] climb = model.variables("climb", STEPS + 1);
        Variable[] speed = model.variables("speed", STEPS + 1);

        Expr[] upward = new Expr[STEPS + 1];
        Expr[] forward = new Expr[STEPS + 1];
        for (int k = 0; k <= STEPS; k++) {
            pitch[k].between(-Math.PI / 2, Math.PI / 2);
            height[k].start(HEIGHT * k / STEPS);
            speed[k].start(SPEED * k / STEPS);
            upward[k] = pitch[k].sin().times(ACCELERATION);
            forward[k] = pitch[k].cos().times(ACCELERATION);
        }
        Expr step = time.div(STEPS);
        integrate(model, height, climb, step, HEIGHT);
        integrate(model, climb, upward, step, 0);
        integrate(model, speed, forward, step, SPEED);
        model.minimize(time);

        Solution best = model.solve();
        System.out.println("status: " + best.status());
        System.out.printf(Locale.ROOT, "time: %.5f%n", best.value(time));
        for (int k = 0; k <= STEPS; k += STEPS / 4) {
            double degrees = Math.toDegrees(best.value(pitch[k]));
            System.out.printf(Locale.ROOT, "pitch at %d%%: %.1f degrees%n", 100 * k / STEPS, degrees);
        }
    }

    /** Makes a state change at a rate, from zero to a final value. */
    private static void integrate(Model model, Variable[] state, Expr[] rate, Expr step, double last) {
        state[0].fix(0);
        state[STEPS].fix(last);
        for (int k = 1; k <= STEPS; k++) {
            Expr change = step.times(rate[k - 1].plus(rate[k])).div(2);
            model.subjectTo("reach " + state[k].name(), state[k].minus(state[k - 1]).eq(change));
        }
    }
}

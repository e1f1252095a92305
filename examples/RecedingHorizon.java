import java.util.Locale;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Model;
import org.karush.nlp.Parameter;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;

/**
 * Brings a stirred reactor to an operating point at which its exothermic reaction is unstable, and holds it there as
 * the feed's temperature wanders. Every 1.2 seconds the controller measures the state, plans the coolant's temperature
 * for the next minute, and applies the plan's first move. The measurements are parameters, so the model is compiled
 * once and each plan starts from the one before.
 */
public class RecedingHorizon {
    private static final int HORIZON = 50;
    private static final double PERIOD = 0.02; // min
    private static final double TARGET = 350; // K

    final Model model = new Model("reactor");
    private final Parameter concentration = model.parameter("concentration", 0.877); // mol/l
    private final Parameter temperature = model.parameter("temperature", 324.5);
    private final Parameter feed = model.parameter("feed", 350);
    private final Variable[] coolant = model.variables("coolant", HORIZON);
    private double time;

    RecedingHorizon() {
        Expr[] state = {concentration, temperature};
        Expr cost = Expr.constant(0);
        for (int k = 0; k < HORIZON; k++) {
            coolant[k].between(280, 320).start(300);
            Variable left = model.variable("concentration" + k).between(0, 1).start(concentration.value());
            Variable heat = model.variable("temperature" + k).between(300, 352).start(temperature.value());
            Expr[] reached = advance(state, coolant[k]);
            model.subjectTo("mass" + k, left.eq(reached[0]));
            model.subjectTo("energy" + k, heat.eq(reached[1]));
            cost = cost.plus(heat.minus(TARGET).squared()).plus(coolant[k].minus(300).squared().times(0.01));
            state = new Expr[] {left, heat};
        }
        model.minimize(cost);
    }

    public static void main(String[] args) {
        RecedingHorizon reactor = new RecedingHorizon();
        CompiledModel controller = CompiledModel.of(reactor.model);
        int plans = 200;
        int iterations = 0;
        for (int k = 0; k < plans; k++) {
            Solution plan = controller.resolve();
            iterations += plan.iterations();
            reactor.apply(plan);
        }
        System.out.printf(Locale.ROOT, "temperature: %.2f K%n", reactor.temperature.value());
        System.out.printf(Locale.ROOT, "concentration: %.3f mol/l%n", reactor.concentration.value());
        System.out.printf(Locale.ROOT, "iterations a plan: %.1f%n", (double) iterations / plans);
    }

    /** Applies a plan's first move to a simulated reactor, and takes the next measurements. */
    void apply(Solution plan) {
        if (plan.status() != Status.OPTIMAL) {
            throw new IllegalStateException(plan.toString());
        }
        Expr[] reached = advance(new Expr[] {concentration, temperature}, coolant[0]);
        concentration.set(plan.value(reached[0]));
        temperature.set(plan.value(reached[1]));
        time += PERIOD;
        feed.set(350 + 5 * Math.sin(3 * time));
    }

    /** One Euler step of the balances of mass and energy. */
    private Expr[] advance(Expr[] state, Expr cooling) {
        Expr reaction = Expr.constant(-8750).div(state[1]).exp().times(7.2e10).times(state[0]);
        Expr mass = Expr.constant(1).minus(state[0]).minus(reaction);
        Expr energy = feed.minus(state[1]).plus(reaction.times(209)).plus(cooling.minus(state[1]).times(2.09));
        return new Expr[] {state[0].plus(mass.times(PERIOD)), state[1].plus(energy.times(PERIOD))};
    }
}

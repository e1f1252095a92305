package example;

import java.nio.file.Path;
import org.karush.ad.Expr;
import org.karush.lp.LinearProgram;
import org.karush.nlp.Model;
import org.karush.nlp.cone.ConeProgram;
import org.karush.verification.Verifier;

/** Crosses each module boundary that a user's program does. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Model can = Model.read(Path.of("../examples/can.mod"));
        System.out.println(Verifier.verify(can.solve()).verdict());

        Model bowl = new Model("bowl");
        bowl.minimize(bowl.variable("x").minus(1).squared());
        System.out.println(Verifier.verify(bowl.solve()).verdict());

        LinearProgram plan = new LinearProgram();
        plan.addVariable("x", 1, 4, 3);
        System.out.println(Verifier.verify(plan.solve()).verdict());

        ConeProgram disc = new ConeProgram("disc");
        Expr x = disc.variable("x");
        Expr y = disc.variable("y");
        disc.secondOrder("rim", Expr.constant(5), x, y);
        disc.minimize(x.plus(y));
        System.out.println(Verifier.verify(disc.solve()).verdict());
    }
}

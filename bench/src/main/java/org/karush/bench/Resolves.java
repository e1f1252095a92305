package org.karush.bench;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import org.karush.core.Status;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Model;
import org.karush.nlp.Parameter;
import org.karush.nlp.Solution;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One plan of {@code examples/RecedingHorizon.java}, as the mean over a replay of the example's whole run. Every replay
 * starts afresh, so the warm one includes compiling, the first solve and the reactor's start-up.
 */
@Warmup(iterations = 9, time = 1)
@OperationsPerInvocation(Resolves.PLANS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class Resolves extends Timed {
    static final int PLANS = 200;

    private final double[][] measurements = new double[PLANS][];
    private Model model;

    /** The example is in the unnamed package, which only reflection can reach from here. */
    @Setup
    public void recordTheExample() throws ReflectiveOperationException {
        Class<?> example = Class.forName("RecedingHorizon");
        Constructor<?> constructor = example.getDeclaredConstructor();
        Field field = example.getDeclaredField("model");
        Method apply = example.getDeclaredMethod("apply", Solution.class);
        constructor.setAccessible(true);
        field.setAccessible(true);
        apply.setAccessible(true);
        Object reactor = constructor.newInstance();
        model = (Model) field.get(reactor);
        CompiledModel controller = CompiledModel.of(model);
        for (int k = 0; k < PLANS; k++) {
            measurements[k] =
                    model.parameters().stream().mapToDouble(Parameter::value).toArray();
            apply.invoke(reactor, controller.resolve());
        }
    }

    @Benchmark
    public double cold() {
        return replay(model::solve);
    }

    @Benchmark
    public double compiledOnce() {
        return replay(CompiledModel.of(model)::solve);
    }

    @Benchmark
    public double warm() {
        return replay(CompiledModel.of(model)::resolve);
    }

    private double replay(Supplier<Solution> planner) {
        List<Parameter> parameters = model.parameters();
        double cost = 0;
        for (double[] measured : measurements) {
            parameters.forEach(parameter -> parameter.set(measured[parameter.index()]));
            Solution plan = planner.get();
            if (plan.status() != Status.OPTIMAL) {
                throw new IllegalStateException(plan.toString());
            }
            cost += plan.objective();
        }
        return cost;
    }
}

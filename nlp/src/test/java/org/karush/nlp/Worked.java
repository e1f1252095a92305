package org.karush.nlp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The textbook's worked examples of iterations, and a way to watch ours. */
final class Worked {
    private Worked() {}

    static Map<String, Object> example(String name) {
        return Casebook.object(Casebook.json("textbook/other.json").get(name));
    }

    static Model model(Object fileName) {
        return Model.read(Path.of("src/test/resources/textbook", (String) fileName));
    }

    static double[] vector(Object list) {
        return ((List<?>) list).stream().mapToDouble(entry -> (Double) entry).toArray();
    }

    static void startAt(Model model, double... point) {
        model.variables().forEach(variable -> variable.start(point[variable.index()]));
    }

    /** Returns the start and then each iterate. */
    static List<Progress> trace(Model model, Options.Builder options) {
        List<Progress> trace = new ArrayList<>();
        model.solve(options.listener(trace::add).build());
        return trace;
    }

    /** Returns the distance of each iterate from a point, for as long as rounding does not blur it. */
    static double[] errors(List<Progress> trace, double... solution) {
        return trace.stream()
                .mapToDouble(step -> Math.hypot(step.values()[0] - solution[0], step.values()[1] - solution[1]))
                .takeWhile(error -> error > 1e-14)
                .toArray();
    }
}

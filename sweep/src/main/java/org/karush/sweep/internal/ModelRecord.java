package org.karush.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.core.internal.OutputFiles;
import org.karush.nlp.Parameter;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;

/**
 * The hidden file beside a sweep's results that says which model they are of. The results stay a plain table, and can
 * be resumed without it.
 *
 * <p>The fingerprint is a hash of the formulas, bounds, names and fixed parameters, so comments and layout do not
 * change it. It is exact, where one made of sample values would miss a branch that no sample takes. The price is that
 * it depends on how a release stores formulas, so only one from the same release can show that two models differ.
 */
public final class ModelRecord {
    enum Match {
        SAME,
        DIFFERENT,
        UNKNOWN
    }

    /** Must change whenever the hash of some model does, as when the graph simplifies formulas in a new way. */
    private static final String RECIPE = "karush-sweep 0.2.0 ";

    final Path file;
    private final String line;

    /** Describes the model of a sweep that writes these results. */
    public ModelRecord(Path results, Template.Instance instance) throws IOException {
        Path target = OutputFiles.target(results);
        file = target.resolveSibling("." + target.getFileName() + ".model");
        line = RECIPE + Long.toHexString(fingerprint(instance)) + "\n";
    }

    Match compare() {
        try (InputStream in = new FileInputStream(file.toFile())) {
            String stored = new String(in.readNBytes(2 * line.length()), UTF_8);
            boolean comparable = stored.startsWith(RECIPE) && stored.endsWith("\n");
            return stored.equals(line) ? Match.SAME : comparable ? Match.DIFFERENT : Match.UNKNOWN;
        } catch (IOException missing) {
            return Match.UNKNOWN;
        }
    }

    /** Writes through a stream, which an interrupt does not close. A torn record is as good as none. */
    void save(Consumer<String> notices) {
        try (OutputStream out = new FileOutputStream(file.toFile())) {
            out.write(line.getBytes(UTF_8));
        } catch (IOException e) {
            notices.accept("cannot write " + file + ", so --resume will have to test every row against the model");
        }
    }

    private static long fingerprint(Template.Instance instance) {
        ProblemBuilder model = Problems.builder(instance.model());
        long[] nodes =
                nodeHashes(model, instance.swept().stream().map(Parameter::name).toList());
        long hash = mix(model.sense().name().hashCode(), nodes[model.objective()]);
        for (int j = 0; j < model.variableNames.size(); j++) {
            hash = mix(mix(hash, model.variableNames.get(j).hashCode()), model.integer.get(j) ? 1 : 0);
            double[] list = model.choices(j);
            hash = list == null ? hash : mix(hash, Arrays.hashCode(list));
            hash = mix(mix(hash, bound(model.variableLower, j, nodes)), bound(model.variableUpper, j, nodes));
        }
        for (int i = 0; i < model.constraintNames.size(); i++) {
            hash = mix(hash, nodes[model.body(i)]);
            hash = mix(mix(hash, bound(model.constraintLower, i, nodes)), bound(model.constraintUpper, i, nodes));
        }
        return hash;
    }

    /** Hashes each node from its operands, which come before it. */
    private static long[] nodeHashes(ProblemBuilder model, List<String> swept) {
        Graph graph = model.graph;
        long[] hashes = new long[graph.size()];
        for (int node = 0; node < hashes.length; node++) {
            Op op = graph.op(node);
            long hash = op.name().hashCode();
            if (graph.isConstant(node)) {
                hash = mix(hash, Double.doubleToLongBits(graph.constantValue(node)));
            } else if (op == Op.VARIABLE) {
                hash = mix(hash, graph.index(node));
            } else if (op == Op.PARAMETER) {
                int column = swept.indexOf(model.parameterNames.get(graph.index(node)));
                double value = column < 0 ? model.parameterValues.get(graph.index(node)) : 0;
                hash = mix(mix(hash, column), Double.doubleToLongBits(value));
            } else if (Lookup.at(graph, node) != null) {
                hash = mix(hash, graph.function(node).hashCode());
            }
            for (int k = 0; k < graph.operandCount(node); k++) {
                hash = mix(hash, hashes[graph.operand(node, k)]);
                hash = op == Op.SUM ? mix(hash, Double.doubleToLongBits(graph.weight(node, k))) : hash;
            }
            hashes[node] = hash;
        }
        return hashes;
    }

    private static long bound(Quantities bounds, int index, long[] nodes) {
        int node = bounds.formula(index);
        return node == Quantities.NUMBER ? Double.doubleToLongBits(bounds.number(index)) : nodes[node];
    }

    /** Takes in one more word, by the finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long hash, long word) {
        long z = hash * 0x9e3779b97f4a7c15L + word + 1;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}

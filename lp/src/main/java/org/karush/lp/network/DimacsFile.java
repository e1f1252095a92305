package org.karush.lp.network;

import java.nio.file.Path;
import java.util.Optional;
import org.karush.core.internal.InputFiles;
import org.karush.lp.LinearProgram;

/**
 * A problem in the format of the first DIMACS challenge: minimum-cost flow ({@code p min}), maximum flow ({@code p
 * max}) or assignment ({@code p asn}). Nodes are named by their numbers, and one that no line mentions is left out.
 */
public final class DimacsFile {
    private final Network network;
    private final String source;
    private final String sink;

    DimacsFile(Network network, String source, String sink) {
        this.network = network;
        this.source = source;
        this.sink = sink;
    }

    /**
     * Reads a file with any ending, gzipped or not.
     *
     * @throws org.karush.core.InvalidInputException if the file cannot be read or is faulty
     */
    public static DimacsFile read(Path file) {
        return new DimacsReader(file.toString(), InputFiles.text(file)).read();
    }

    /** Returns a copy of the network. An assignment has supplies of 1 and -1. */
    public Network network() {
        return network.copy();
    }

    /** Returns the source, if this is a maximum-flow problem. */
    public Optional<String> source() {
        return source.isEmpty() ? Optional.empty() : Optional.of(source);
    }

    /** Returns the sink, if this is a maximum-flow problem. */
    public Optional<String> sink() {
        return sink.isEmpty() ? Optional.empty() : Optional.of(sink);
    }

    /** Returns the file's problem as a linear program. */
    public LinearProgram toProgram() {
        return source.isEmpty() ? network.toMinimumCostProgram() : network.toMaximumFlowProgram(source, sink);
    }
}

package org.karush.lp.network;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.karush.core.internal.ByteScanner;

/**
 * Reads the lines of a {@link DimacsFile}. Memory follows the lines that are there, not the counts that are claimed.
 */
final class DimacsReader {
    private static final int BYTES_PER_LINE = 1000;

    private final ByteScanner in;
    private final Network network = new Network();
    private final Set<String> described = new HashSet<>();

    private String kind = "";
    private String source = "";
    private String sink = "";
    private long nodeCount;
    private long arcCount;

    DimacsReader(String file, byte[] text) {
        in = new ByteScanner(file, text, ByteScanner.Syntax.PLAIN);
    }

    DimacsFile read() {
        for (; !in.atEnd(); in.position++) {
            String type = word();
            if (!type.isEmpty() && !type.startsWith("c")) {
                readLine(type);
            }
            in.skipToLineEnd();
        }
        if (kind.isEmpty()) {
            throw in.fault("the file has no problem line, such as 'p min 4 5'");
        }
        if (network.arcs().size() != arcCount) {
            throw in.fault("the file has " + network.arcs().size() + " arcs, but its problem line says " + arcCount);
        }
        if (kind.equals("max") && (source.isEmpty() || sink.isEmpty())) {
            throw in.fault("a maximum flow needs the lines 'n NODE s' and 'n NODE t'");
        }
        if (kind.equals("asn")) {
            finishAssignment();
        }
        return new DimacsFile(network, source, sink);
    }

    private void readLine(String type) {
        if (type.equals("p") != kind.isEmpty()) {
            throw in.fault("there must be one problem line, such as 'p min 4 5', before all nodes and arcs");
        }
        switch (type) {
            case "p" -> readProblem();
            case "n" -> readNode();
            case "a" -> readArc();
            default -> throw in.fault("a line must start with c, p, n or a, not '" + type + "'");
        }
        String rest = word();
        if (!rest.isEmpty()) {
            throw in.fault("expected the end of the line, found '" + rest + "'");
        }
        if ((long) BYTES_PER_LINE * (network.arcs().size() + network.nodes().size())
                > Runtime.getRuntime().maxMemory()) {
            throw in.fault("the network is too large for this Java heap; allow more with -Xmx");
        }
    }

    private void readProblem() {
        kind = word();
        if (!List.of("min", "max", "asn").contains(kind)) {
            throw in.fault("the problem must be min, max or asn, not '" + kind + "'");
        }
        nodeCount = whole("the number of nodes", 0, Integer.MAX_VALUE);
        arcCount = whole("the number of arcs", 0, Integer.MAX_VALUE);
    }

    private void readNode() {
        String node = node();
        if (!described.add(node)) {
            throw in.fault("node " + node + " is described twice");
        }
        network.setSupply(node, kind.equals("min") ? finite() : kind.equals("asn") ? 1 : 0);
        if (kind.equals("max")) {
            String role = word();
            if (role.equals("s") && source.isEmpty()) {
                source = node;
            } else if (role.equals("t") && sink.isEmpty()) {
                sink = node;
            } else {
                throw in.fault("one node must be marked s and one t, but this is marked '" + role + "'");
            }
        }
    }

    private void readArc() {
        String from = node();
        String to = node();
        double minimum = kind.equals("min") ? finite() : 0;
        double capacity = kind.equals("asn") ? 1 : in.number();
        if (capacity < minimum) {
            throw in.fault("the capacity " + capacity + " is less than the minimum flow " + minimum);
        }
        if (kind.equals("asn") && (!described.contains(from) || described.contains(to))) {
            throw in.fault("an arc of an assignment must go from a node with an n line to one without");
        }
        network.addArc(from, to, minimum, capacity, kind.equals("max") ? 0 : finite());
    }

    private void finishAssignment() {
        if (network.nodes().size() != nodeCount) {
            throw in.fault("some node is in no line, so it cannot be assigned");
        }
        for (String node : network.nodes()) {
            network.setSupply(node, described.contains(node) ? 1 : -1);
        }
    }

    private String node() {
        return Long.toString(whole("a node", 1, nodeCount));
    }

    private long whole(String what, long least, long most) {
        double value = in.number();
        if (value != Math.rint(value) || value < (double) least || value > (double) most) {
            throw in.fault(what + " must be a whole number from " + least + " to " + most);
        }
        return (long) value;
    }

    private double finite() {
        double value = in.number();
        if (Double.isInfinite(value)) {
            throw in.fault("only a capacity may be infinite");
        }
        return value;
    }

    private String word() {
        return in.word(40).toLowerCase(Locale.ROOT);
    }
}

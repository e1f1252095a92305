package org.karush.nlp.format.sdpa;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.ByteScanner;
import org.karush.core.internal.Decimals;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.IntList;
import org.karush.core.internal.NumberText;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblemBuilder;

/**
 * Reads SDPA's sparse format: minimise c · x with x₁F₁ + … + xₘFₘ − F₀ positive semidefinite.
 *
 * <p>The file gives m, the number of blocks, their sizes and c, each from the start of a line; then one line for each
 * entry of the matrices. Commas and brackets count as spaces, and words after the numbers of a line are a comment.
 */
public final class SdpaReader {
    /** About what the solver keeps for each row, in its vectors and in the matrices of a block. */
    private static final int BYTES_PER_ROW = 600;

    private static final ByteScanner.Syntax SYNTAX = new ByteScanner.Syntax(" \t\013\f\r\032,(){}=", "\n");

    private record Given(int line, boolean upper, double value) {}

    private final ByteScanner in;
    private final byte[] text;
    private final ConeProblemBuilder problem;
    private final Map<Long, Given> given = new HashMap<>();

    /** The start and end of each word on the current line. */
    private final IntList words = new IntList();

    private int line;

    private SdpaReader(Path file) {
        text = InputFiles.text(file);
        in = new ByteScanner(file.toString(), text, SYNTAX);
        problem = new ConeProblemBuilder(InputFiles.stem(file), 1);
    }

    /** Returns the problem in a file, or throws {@link InvalidInputException}. */
    public static ConeProblemBuilder read(Path file) {
        if (!InputFiles.ending(file).equals("dat-s")) {
            throw new InvalidInputException(file.toString(), 0, "a cone program is read only from a .dat-s file");
        }
        return new SdpaReader(file).read();
    }

    private ConeProblemBuilder read() {
        int variableCount = count("the number of variables");
        int blockCount = count("the number of blocks");
        readBlocks(blockCount);
        double[] costs = numbers(variableCount, "the costs");
        for (int j = 0; j < variableCount; j++) {
            problem.setCost(problem.addVariable("x[" + (j + 1) + "]"), costs[j]);
        }
        while (nextLine()) {
            readEntry();
        }
        if (given.isEmpty()) {
            throw fault("the file ends before the entries of the matrices");
        }
        return problem;
    }

    private int count(String what) {
        return whole(numbers(1, what)[0], what + ", which the size of the file limits,", text.length);
    }

    private void readBlocks(int count) {
        double rowsLeft = (double) Math.min(Runtime.getRuntime().maxMemory() / BYTES_PER_ROW, 1 << 29);
        for (double size : numbers(count, "the sizes of the blocks")) {
            if (size == 0 || size != Math.rint(size)) {
                throw fault("the size of a block must be a whole number other than 0, not " + NumberText.exact(size));
            }
            rowsLeft -= size < 0 ? -size : size * (size + 1) / 2;
            if (rowsLeft < 0) {
                throw fault(
                        "with one of size " + NumberText.exact(size) + ", the blocks do not fit in the Java heap of "
                                + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
            }
            Cone cone = size < 0 ? Cone.NONNEGATIVE : Cone.SEMIDEFINITE;
            problem.addBlock("block" + (problem.blocks.size() + 1), cone, (int) Math.abs(size));
        }
    }

    private void readEntry() {
        double[] fields = new double[5];
        if (take(fields, 0, "an entry") < fields.length) {
            throw fault("an entry needs five numbers: matrix, block, row, column and value");
        }
        int matrix = fields[0] == 0 ? 0 : whole(fields[0], "a matrix's number, if not 0,", problem.variableCount());
        Block block = problem.blocks.get(whole(fields[1], "the block", problem.blocks.size()) - 1);
        int i = whole(fields[2], "a row of " + block.name(), block.order()) - 1;
        int j = whole(fields[3], "a column of " + block.name(), block.order()) - 1;
        if (block.cone() == Cone.NONNEGATIVE && i != j) {
            throw fault(block.name() + " has a negative size and so is diagonal, but this entry is off the diagonal");
        }
        int row = block.start() + (block.cone() == Cone.NONNEGATIVE ? i : Block.packed(i, j));
        double value = fields[4];
        Given earlier = given.put((long) matrix * problem.offsets.size() + row, new Given(line, i < j, value));
        if (earlier == null && matrix == 0) {
            problem.setOffset(row, -value);
        } else if (earlier == null) {
            problem.addEntry(row, matrix - 1, value);
        } else if (earlier.upper == (i < j)) {
            throw fault("this entry was already given on line " + earlier.line);
        } else if (earlier.value != value) {
            throw fault("the matrix is not symmetric: line " + earlier.line + " gives the mirror entry another value");
        }
    }

    /** Reads so many numbers, from as many whole lines as they take. */
    private double[] numbers(int count, String what) {
        double[] numbers = new double[count];
        for (int filled = 0; filled < count; filled = take(numbers, filled, what)) {
            if (!nextLine()) {
                throw fault("the file ends before " + (filled == 0 ? "" : "the last of ") + what);
            }
        }
        return numbers;
    }

    /** Puts the numbers of the current line after those already in the array, and returns how many it then has. */
    private int take(double[] numbers, int filled, String what) {
        for (int k = 0; k < words.size(); k += 2) {
            int from = words.get(k);
            int to = words.get(k + 1);
            double value = Decimals.parse(text, from, to);
            if (filled == numbers.length) {
                if (Double.isNaN(value)) {
                    break;
                }
                throw fault("too many numbers for " + what + ": expected " + numbers.length + commaAdvice());
            }
            if (!Double.isFinite(value)) {
                String cause = Double.isNaN(value) ? Decimals.complaint(text, from, to) : "a number is infinite";
                throw fault("in " + what + ", " + cause);
            }
            numbers[filled++] = value;
        }
        return filled;
    }

    private String commaAdvice() {
        for (int k = 1; k + 1 < words.size(); k += 2) {
            if (text[words.get(k)] == ',' && words.get(k + 1) == words.get(k) + 1) {
                return "; a comma separates numbers, so a decimal comma must be a point";
            }
        }
        return "";
    }

    /** Moves to the next line that has words and is no comment, and returns whether there is one. */
    private boolean nextLine() {
        words.clear();
        while (words.isEmpty() && !in.atEnd()) {
            line++;
            while (in.hasField()) {
                words.add(in.skipField());
                words.add(in.position);
            }
            in.position++;
            if (!words.isEmpty() && (text[words.get(0)] == '"' || text[words.get(0)] == '*')) {
                refuseExtension(in.text(words.get(0), words.get(1)));
                words.clear();
            }
        }
        return !words.isEmpty();
    }

    /** Some programs keep further constraints in comments. To skip them would be to solve another problem. */
    private void refuseExtension(String word) {
        if (word.matches("\\*(INTEGER|RANK1)\\*?")) {
            throw fault("the section " + word + " is not supported; remove it to solve the relaxation");
        }
    }

    private int whole(double value, String what, int largest) {
        if (value != Math.rint(value) || value < 1 || value > largest) {
            throw fault(what + " must be a whole number from 1 to " + largest + ", not " + NumberText.exact(value));
        }
        return (int) value;
    }

    private InvalidInputException fault(String reason) {
        return new InvalidInputException(in.source, line, reason);
    }
}

package org.karush.verification.exact;

import static org.karush.verification.exact.ModularLu.MODULUS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.IntList;
import org.karush.verification.exact.ExactProgram.Term;

/**
 * Turns a rounded vector into one that meets chosen linear equations exactly, by p-adic lifting (Dixon, Exact solution
 * of linear equations using p-adic expansions, Numerische Mathematik 40, 1982): one factorisation modulo a prime gives
 * the solution digit by digit, and continued fractions recover the rationals. Equations that depend on others are left
 * out, so the caller must check the result.
 */
final class ExactSystem {
    /** The vector of numerators[j] / denominator. One long denominator for all spares every long gcd. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Vector(Rational[] numerators, BigInteger denominator) {}

    private static final int MOST_DIGITS = 1 << 14;
    private static final double MOST_OPERATIONS = 2e10;

    private final Rational[] guess;
    private final boolean[] adjustable;
    private final List<List<Term>> equations = new ArrayList<>();
    private final List<Rational> rightSides = new ArrayList<>();

    /** Entries that are not adjustable keep their guess, as do those that the equations leave free. */
    ExactSystem(Rational[] guess, boolean[] adjustable) {
        this.guess = guess;
        this.adjustable = adjustable;
    }

    void require(List<Term> terms, Rational value) {
        List<Term> unknown = new ArrayList<>();
        for (Term term : terms) {
            if (adjustable[term.index()]) {
                unknown.add(term);
            }
        }
        unknown.sort(Comparator.comparingInt(Term::index));
        equations.add(unknown);
        rightSides.add(value.minus(ExactProgram.dot(terms, guess)).plus(ExactProgram.dot(unknown, guess)));
    }

    /** @throws ArithmeticException if the work would be too much */
    Vector solve() {
        int count = equations.size();
        BigInteger[][] integers = new BigInteger[count][];
        Rational[] right = new Rational[count];
        for (int i = 0; i < count; i++) {
            List<Term> terms = equations.get(i);
            Rational[] row = terms.stream().map(Term::coefficient).toArray(Rational[]::new);
            BigInteger multiple = commonDenominator(row);
            integers[i] = multiplied(row, multiple);
            right[i] = rightSides.get(i).times(Rational.of(multiple));
        }
        ModularLu lu = factor(integers);
        Rational[] kept = guess.clone();
        for (int j : lu.pivotColumns.toArray()) {
            kept[j] = Rational.ZERO;
        }
        for (int i = 0; i < count; i++) {
            for (int p = 0; p < integers[i].length; p++) {
                Rational known = kept[equations.get(i).get(p).index()];
                right[i] = known.signum() == 0 ? right[i] : right[i].minus(known.times(Rational.of(integers[i][p])));
            }
        }
        BigInteger multiple = commonDenominator(right);
        Vector solved = lift(lu, integers, multiplied(right, multiple));
        Rational denominator = Rational.of(solved.denominator.multiply(multiple));
        for (int j = 0; j < kept.length; j++) {
            kept[j] = solved.numerators[j].plus(kept[j].times(denominator));
        }
        return new Vector(kept, denominator.numerator());
    }

    private ModularLu factor(BigInteger[][] integers) {
        int[][] columns = new int[integers.length][];
        int[][] values = new int[integers.length][];
        for (int i = 0; i < integers.length; i++) {
            IntList rowColumns = new IntList();
            IntList rowValues = new IntList();
            for (int p = 0; p < integers[i].length; p++) {
                int residue = integers[i][p].mod(MODULUS).intValue();
                if (residue != 0) {
                    rowColumns.add(equations.get(i).get(p).index());
                    rowValues.add(residue);
                }
            }
            columns[i] = rowColumns.toArray();
            values[i] = rowValues.toArray();
        }
        return new ModularLu(columns, values, guess.length);
    }

    private Vector lift(ModularLu lu, BigInteger[][] integers, BigInteger[] right) {
        int[] rows = lu.pivotRows.toArray();
        BigInteger[] residual = right.clone();
        List<int[]> digits = new ArrayList<>();
        double mostDigits = Math.min(MOST_DIGITS, MOST_OPERATIONS / (lu.size() + 50.0 * guess.length + 1));
        for (int wanted = 4; wanted <= mostDigits; wanted += wanted / 2) {
            while (digits.size() < wanted) {
                int[] residues = new int[right.length];
                for (int i : rows) {
                    residues[i] = residual[i].mod(MODULUS).intValue();
                }
                int[] digit = lu.solve(residues);
                for (int i : rows) {
                    for (int p = 0; p < integers[i].length; p++) {
                        int known = digit[equations.get(i).get(p).index()];
                        if (known != 0) {
                            residual[i] = residual[i].subtract(integers[i][p].multiply(BigInteger.valueOf(known)));
                        }
                    }
                    residual[i] = residual[i].divide(MODULUS);
                }
                digits.add(digit);
            }
            Vector candidate = reconstruct(digits);
            if (candidate != null && solves(candidate, rows, integers, right)) {
                return candidate;
            }
        }
        throw new ArithmeticException("the exact solution has too many digits");
    }

    private boolean solves(Vector candidate, int[] rows, BigInteger[][] integers, BigInteger[] right) {
        for (int i : rows) {
            BigInteger rest = right[i].multiply(candidate.denominator);
            for (int p = 0; p < integers[i].length; p++) {
                Rational entry = candidate.numerators[equations.get(i).get(p).index()];
                rest = rest.subtract(integers[i][p].multiply(entry.numerator()));
            }
            if (rest.signum() != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the short fractions with these digits, or null if more digits are needed. */
    private @Nullable Vector reconstruct(List<int[]> digits) {
        BigInteger modulus = MODULUS.pow(digits.size());
        int mostBits = modulus.bitLength() / 2 - 1;
        List<BigInteger> powers = new ArrayList<>(List.of(MODULUS));
        while (1 << powers.size() < digits.size()) {
            powers.add(powers.get(powers.size() - 1).pow(2));
        }
        BigInteger denominator = BigInteger.ONE;
        BigInteger[] numerators = new BigInteger[guess.length];
        BigInteger[] denominators = new BigInteger[guess.length];
        for (int j = 0; j < guess.length; j++) {
            // Euclid's algorithm on (modulus, value), stopped half way, keeps value × factor ≡ remainder.
            BigInteger[] earlier = {modulus, BigInteger.ZERO};
            BigInteger[] later = {
                assemble(digits, j, powers).multiply(denominator).mod(modulus), BigInteger.ONE
            };
            while (later[0].bitLength() > mostBits) {
                BigInteger[] division = earlier[0].divideAndRemainder(later[0]);
                BigInteger[] next = {division[1], earlier[1].subtract(division[0].multiply(later[1]))};
                earlier = later;
                later = next;
            }
            denominator = denominator.multiply(later[1].abs());
            if (denominator.bitLength() > mostBits) {
                return null;
            }
            numerators[j] = later[1].signum() < 0 ? later[0].negate() : later[0];
            denominators[j] = denominator;
        }
        Rational[] common = new Rational[guess.length];
        for (int j = 0; j < guess.length; j++) {
            common[j] = Rational.of(numerators[j].multiply(denominator.divide(denominators[j])));
        }
        return new Vector(common, denominator);
    }

    /** Joins one entry's digits pair by pair; powers[k] is the prime to the 2^k. */
    private static BigInteger assemble(List<int[]> digits, int entry, List<BigInteger> powers) {
        BigInteger[] parts = new BigInteger[digits.size()];
        Arrays.setAll(parts, k -> BigInteger.valueOf(digits.get(k)[entry]));
        for (int level = 0; 1 << level < parts.length; level++) {
            for (int k = 0; k + (1 << level) < parts.length; k += 2 << level) {
                parts[k] = parts[k].add(parts[k + (1 << level)].multiply(powers.get(level)));
            }
        }
        return parts[0];
    }

    private static BigInteger commonDenominator(Rational[] fractions) {
        BigInteger common = BigInteger.ONE;
        for (Rational fraction : fractions) {
            common = common.multiply(fraction.denominator().divide(common.gcd(fraction.denominator())));
        }
        return common;
    }

    private static BigInteger[] multiplied(Rational[] fractions, BigInteger multiple) {
        BigInteger[] integers = new BigInteger[fractions.length];
        Arrays.setAll(integers, k -> fractions[k].numerator().multiply(multiple.divide(fractions[k].denominator())));
        return integers;
    }
}

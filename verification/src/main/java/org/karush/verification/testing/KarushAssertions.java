package org.karush.verification.testing;

import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.cone.ConeSolution;
import org.karush.verification.Certificate;
import org.karush.verification.Claim;
import org.karush.verification.Verifier;
import org.karush.verification.VerifierOptions;

/**
 * Where assertions start. They throw {@link AssertionError}, so they work in any test framework and depend on none.
 *
 * <pre>{@code
 * assertThat(model.solve()).isStrictLocalOptimum().hasObjective(1128.379, 1e-3);
 * }</pre>
 */
public final class KarushAssertions {
    private KarushAssertions() {}

    /** Verifies a solution with the default options. */
    public static CertificateAssert assertThat(Solution solution) {
        return assertThat(Verifier.verify(solution));
    }

    /** Verifies a claim about a model with the default options. */
    public static CertificateAssert assertThat(Model model, Claim claim) {
        return assertThat(Verifier.verify(model, claim));
    }

    /** Verifies the solution of a cone program with the default options. */
    public static CertificateAssert assertThat(ConeSolution solution) {
        return assertThat(Verifier.verify(solution));
    }

    /** Verifies the solution of a linear program with the default options. */
    public static CertificateAssert assertThat(LpSolution solution) {
        return assertThat(Verifier.verify(solution));
    }

    /** Verifies a claim about a linear program with the default options. */
    public static CertificateAssert assertThat(LinearProgram program, Claim claim) {
        return assertThat(Verifier.verify(program, claim));
    }

    /** Verifies a solution with other options, such as a looser tolerance. */
    public static CertificateAssert assertThat(Solution solution, VerifierOptions options) {
        return assertThat(Verifier.verify(solution, options));
    }

    /** Verifies a solution within a tolerance. */
    public static CertificateAssert assertThat(Solution solution, double tolerance) {
        return assertThat(
                solution, VerifierOptions.builder().tolerance(tolerance).build());
    }

    /** Verifies a claim about a model with other options, such as a looser tolerance. */
    public static CertificateAssert assertThat(Model model, Claim claim, VerifierOptions options) {
        return assertThat(Verifier.verify(model, claim, options));
    }

    /** Verifies a claim about a model within a tolerance. */
    public static CertificateAssert assertThat(Model model, Claim claim, double tolerance) {
        return assertThat(
                model, claim, VerifierOptions.builder().tolerance(tolerance).build());
    }

    /** Verifies the solution of a cone program with other options, such as a looser tolerance. */
    public static CertificateAssert assertThat(ConeSolution solution, VerifierOptions options) {
        return assertThat(Verifier.verify(solution, options));
    }

    /** Verifies the solution of a cone program within a tolerance. */
    public static CertificateAssert assertThat(ConeSolution solution, double tolerance) {
        return assertThat(
                solution, VerifierOptions.builder().tolerance(tolerance).build());
    }

    /** Verifies the solution of a linear program with other options, such as a looser tolerance. */
    public static CertificateAssert assertThat(LpSolution solution, VerifierOptions options) {
        return assertThat(Verifier.verify(solution, options));
    }

    /** Verifies the solution of a linear program within a tolerance. */
    public static CertificateAssert assertThat(LpSolution solution, double tolerance) {
        return assertThat(
                solution, VerifierOptions.builder().tolerance(tolerance).build());
    }

    /** Verifies a claim about a linear program with other options, such as a looser tolerance. */
    public static CertificateAssert assertThat(LinearProgram program, Claim claim, VerifierOptions options) {
        return assertThat(Verifier.verify(program, claim, options));
    }

    /** Verifies a claim about a linear program within a tolerance. */
    public static CertificateAssert assertThat(LinearProgram program, Claim claim, double tolerance) {
        return assertThat(
                program, claim, VerifierOptions.builder().tolerance(tolerance).build());
    }

    /** Starts from a certificate, such as one made with other options. */
    public static CertificateAssert assertThat(Certificate certificate) {
        return new CertificateAssert(certificate);
    }
}

package org.karush.verification.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.karush.core.internal.NumberText;
import org.karush.verification.Certificate;
import org.karush.verification.Check;
import org.karush.verification.Verdict;

/** Chained assertions on a certificate. A failure's message is the whole report, with residuals and names. */
public final class CertificateAssert {
    /** A tolerance above this confirms nothing worth knowing, and is not suggested. */
    private static final double LOOSEST = 0.1;

    private final Certificate certificate;

    CertificateAssert(Certificate certificate) {
        this.certificate = certificate;
    }

    /** Asserts that the point meets the constraints and bounds. */
    public CertificateAssert isFeasible() {
        return expect(holds("feasibility") && certificate.verdict() != Verdict.REJECTED, "a feasible point");
    }

    /** Asserts that the first-order conditions hold, as they also do at a saddle or a maximum. */
    public CertificateAssert isKktPoint() {
        return expect(certificate.isOptimal() || certificate.verdict() == Verdict.NOT_OPTIMAL, "a KKT point");
    }

    /** Asserts {@link Certificate#isOptimal}. */
    public CertificateAssert isOptimal() {
        return expect(certificate.isOptimal(), "an optimal point");
    }

    /** Asserts that every other feasible point nearby is worse. A global optimum passes if it is shown to be strict. */
    public CertificateAssert isStrictLocalOptimum() {
        boolean strictAndGlobal = certificate.verdict() == Verdict.GLOBAL_OPTIMUM && holds("second-order");
        return expect(
                strictAndGlobal || certificate.verdict() == Verdict.STRICT_LOCAL_OPTIMUM, "a strict local optimum");
    }

    /** Asserts that no feasible point is better. */
    public CertificateAssert isGlobalOptimum() {
        return hasVerdict(Verdict.GLOBAL_OPTIMUM);
    }

    /** Asserts that no point meets the constraints. */
    public CertificateAssert isInfeasible() {
        return hasVerdict(Verdict.INFEASIBLE);
    }

    /** Asserts that the objective improves without limit. */
    public CertificateAssert isUnbounded() {
        return hasVerdict(Verdict.UNBOUNDED);
    }

    /** Asserts exactly this verdict. */
    public CertificateAssert hasVerdict(Verdict verdict) {
        return expect(certificate.verdict() == verdict, verdict.toString());
    }

    /** Asserts that the verdict was proved, which needs a certificate made in rigorous mode. */
    public CertificateAssert isProved() {
        return expect(certificate.isProved(), "a proof");
    }

    /** Asserts that a check, such as {@code licq}, was made and holds. */
    public CertificateAssert satisfies(String check) {
        return expect(holds(check), "'" + check + "' to hold");
    }

    /** Asserts that the objective at the point is within an absolute distance of a value. */
    public CertificateAssert hasObjective(double expected, double within) {
        double actual = certificate.objective().orElse(Double.NaN);
        return expect(
                Math.abs(actual - expected) <= within,
                "an objective within " + within + " of " + expected + ", not " + actual);
    }

    /** Returns the certificate. */
    public Certificate certificate() {
        return certificate;
    }

    /** Says how to give a tolerance, if one below 1 would change a check's outcome. */
    private String advice() {
        double needed = certificate
                .check("passing-tolerance")
                .or(() -> certificate.check("feasibility").filter(check -> check.outcome() == Check.Outcome.FAILS))
                .map(check -> check.value().orElse(0))
                .orElse(0.0);
        if (!(needed > certificate.tolerance() && needed < LOOSEST)) {
            return "";
        }
        String tolerance = NumberText.brief(new BigDecimal(Double.toString(needed))
                .round(new MathContext(1, RoundingMode.UP))
                .doubleValue());
        return "\nTo accept an answer this near, give a tolerance as the last argument, as in assertThat(model, claim, "
                + tolerance + "). VerifierOptions may stand there too.";
    }

    private boolean holds(String check) {
        return certificate.check(check).map(Check::holds).orElse(false);
    }

    private CertificateAssert expect(boolean met, String expectation) {
        if (!met) {
            throw new AssertionError("expected " + expectation + ", but the verdict is " + certificate + advice());
        }
        return this;
    }
}

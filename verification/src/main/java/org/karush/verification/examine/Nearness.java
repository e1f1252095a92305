package org.karush.verification.examine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;
import org.karush.verification.firstorder.FirstOrder;
import org.karush.verification.local.Derivatives;
import org.karush.verification.local.LazyDerivatives;
import org.karush.verification.local.Newton;
import org.karush.verification.scale.Scales;

/**
 * Judges a point by Newton's step. Small slopes are not enough: the steep wall of a valley makes a variable's terms
 * large, and a slope along the valley looks small beside them. So the gain that is left must be small too, beside how
 * much the objective varies without the prices of variables that rest at their bounds.
 */
final class Nearness {
    private static final String GAIN = "newton-gain";

    /** Above this many conditions, a point that has failed is not worth a factorisation. */
    static final int MOST_CONDITIONS = 20_000;

    /** A tolerance above this confirms nothing worth knowing, and is not suggested. */
    static final double LOOSEST = 0.1;

    /** A step predicts at least this share of the gain that is left at a minimum, even a flat one. */
    private static final double MOST_OF = 0.1;

    private static final MathContext ONE_DIGIT_UP = new MathContext(1, RoundingMode.UP);

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final LazyDerivatives derivatives;
    private Newton.@Nullable Estimate step;
    private boolean stepTried;

    Nearness(Inquiry inquiry, LazyDerivatives derivatives) {
        this.derivatives = derivatives;
        this.inquiry = inquiry;
        point = inquiry.point;
        findings = inquiry.findings;
    }

    /**
     * Whether the gain is small. Only if neither the slopes nor a duality gap show it is a step taken, and recorded.
     */
    boolean leavesNothingToGain(Balance balance, FirstOrder errors, double gap) {
        Scales.ObjectiveScale scale = point.scales().objective();
        if (Math.min(gap, errors.slopeGain()) <= inquiry.tolerance * scale.present() + scale.noise()) {
            return true;
        }
        double share = gainShare(balance, errors);
        return recordGain(errors, share <= inquiry.tolerance ? Outcome.HOLDS : Outcome.FAILS);
    }

    /**
     * Whether an amount is negligible, or Newton's method is about to gain it, as on the way to a sum of squares' zero.
     * A close fit also leaves little beside the size of its terms, but may be in the wrong valley.
     */
    boolean isAboutToGain(Balance balance, FirstOrder errors, double amount) {
        Scales.ObjectiveScale scale = point.scales().objective();
        if (amount <= inquiry.tolerance * scale.present() + scale.noise() + errors.slackGain() / MOST_OF) {
            return true;
        }
        Newton.Estimate estimate = step(balance);
        return estimate != null && estimate.gain() + errors.slackGain() >= MOST_OF * amount;
    }

    /**
     * Whether a gap is within the tolerance of the objective's terms, without those of variables at their bounds. Large
     * terms can add up to a constant, so it must also be too small for the least term to lie in another valley.
     */
    boolean isSlight(Balance balance, FirstOrder errors, double gap) {
        Scales.ObjectiveScale scale = point.scales().objective();
        if (gap > Math.sqrt(inquiry.tolerance) * point.scales().leastTermVariation() + scale.noise()) {
            return false;
        }
        return gap <= inquiry.tolerance * scale.present() + scale.noise()
                || (gap <= inquiry.tolerance * scale.least()
                        && (scale.present() == 0 || isAboutToGain(balance, errors, gap)));
    }

    /** Records how near a point that has failed is to passing, and returns that in words to add to a sentence. */
    String report(Balance balance, FirstOrder errors) {
        if (step == null && inquiry.isLargerThan(MOST_CONDITIONS)) {
            return "";
        }
        double share = gainShare(balance, errors);
        String words = "";
        if (step != null && point.variables > 0) {
            String name = point.name(point.rows + step.variable());
            words = "a Newton step moves '" + name + "' by " + NumberText.brief(step.distance()) + " of its size";
            findings.add(
                    "newton-step",
                    step.distance() <= inquiry.tolerance ? Outcome.HOLDS : Outcome.FAILS,
                    step.distance(),
                    List.of(name),
                    words);
            recordGain(errors, share <= inquiry.tolerance ? Outcome.HOLDS : Outcome.FAILS);
            words = "; " + words + ", and gains " + NumberText.brief(step.gain() + errors.slackGain());
        }
        double needed = Math.max(errors.error(), share);
        if (!(needed < LOOSEST)) {
            return words;
        }
        Findings.Entry advice = passingAt(needed);
        findings.add(advice.name(), advice.outcome(), advice.value(), advice.subjects(), advice.detail());
        return words + "; " + advice.detail();
    }

    /** Returns the check that suggests a round tolerance of at least this much. */
    static Findings.Entry passingAt(double needed) {
        double passing = new BigDecimal(Double.toString(needed), ONE_DIGIT_UP).doubleValue();
        return new Findings.Entry(
                "passing-tolerance",
                Outcome.FAILS,
                passing,
                List.of(),
                "it would pass at a tolerance of " + NumberText.brief(passing));
    }

    /**
     * Returns the least tolerance at which the gain is small beside the objective's terms. If the step is short, or
     * those terms are about to vanish, it need only be small beside their variation. With no step, curvature gets the
     * benefit of a root.
     */
    private double gainShare(Balance balance, FirstOrder errors) {
        Newton.Estimate estimate = step(balance);
        Scales.ObjectiveScale scale = point.scales().objective();
        if (estimate == null) {
            double unchecked = errors.slopeGain() / scale.free();
            return Math.min(unchecked, unchecked * unchecked);
        }
        double ofVariation = estimate.gain() / scale.free();
        if (isAboutToGain(balance, errors, scale.present())) {
            return ofVariation;
        }
        return Math.min(estimate.gain() / scale.present(), Math.max(ofVariation, estimate.distance()));
    }

    private Newton.@Nullable Estimate step(Balance balance) {
        Derivatives second = stepTried ? null : derivatives.get();
        stepTried = true;
        step = second == null ? step : new Newton(inquiry, second, balance).estimate();
        return step;
    }

    private boolean recordGain(FirstOrder errors, Outcome outcome) {
        double gain = step == null ? errors.slopeGain() : step.gain();
        String detail = (step == null ? "the slopes may gain " : "a step along the binding constraints gains ")
                + NumberText.brief(gain) + ", where the objective's terms come to "
                + NumberText.brief(point.scales().objective().present());
        return findings.add(GAIN, outcome, gain, List.of(), detail);
    }
}

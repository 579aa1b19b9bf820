package org.nsfdlab.teaching;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nsfdlab.algebra.Identities;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.algebra.Signs;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.algebra.Verdict;
import org.nsfdlab.derivation.ClosedForm;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.model.PhaseLine.Equilibrium;
import org.nsfdlab.model.Stability;

/** Judges the kind of each equilibrium, and what the multiplier test says of the student's own scheme. */
final class StabilityJudge {
    /** What the multiplier test can show. */
    enum Outcome {
        KEEPS,
        LOSES,
        SILENT;

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The outcome, how sure it is, and the sentence that explains it. */
    record Conclusion(Outcome outcome, Status basis, Prose why) {}

    static final List<Stability> KINDS = List.of(Stability.STABLE, Stability.UNSTABLE, Stability.SEMISTABLE);

    private final Exercise exercise;
    private final Tutor tutor;
    private final ClosedForm scheme;
    private final Expr phi;
    private final Scope withStep;

    StabilityJudge(Exercise exercise, ClosedForm scheme, Expr phi) {
        this.exercise = exercise;
        this.tutor = exercise.tutor();
        this.scheme = scheme;
        this.phi = phi;
        this.withStep = exercise.scope().with(exercise.symbol("h").name());
    }

    /** An interval of equilibria has no kind, and its ends have no agreed one. */
    List<Equilibrium> toClassify() {
        return exercise.hasFlatStretch()
                ? List.of()
                : exercise.asked().stream()
                        .filter(point -> KINDS.contains(point.stability()))
                        .toList();
    }

    Feedback judge(List<String> kinds, String outcome) {
        List<Equilibrium> points = toClassify();
        for (int i = 0; i < points.size(); i++) {
            Equilibrium point = points.get(i);
            if (!point.stability().id().equals(kinds.get(i))) {
                return point.isHyperbolic()
                        ? tutor.wrong("stability.slope", point.at(), point.slope())
                        : tutor.wrong("stability.sides", point.at());
            }
        }
        Conclusion truth = conclusion();
        if (!truth.basis().holds()) {
            return tutor.undecided();
        }
        if (truth.outcome().id().equals(outcome)) {
            return new Feedback(Feedback.Grade.of(truth.basis()), "stability.right", truth.why());
        }
        boolean unrefuted = truth.basis() == Status.SAMPLED && outcome.equals(Outcome.LOSES.id());
        return unrefuted
                ? tutor.feedback(Feedback.Grade.UNDECIDED, "stability.noLossFound")
                : tutor.wrong("stability.hint." + truth.outcome().id());
    }

    /** J &gt; 1 wherever f′ &gt; 0, so only a stable equilibrium can be lost: when φ·λ reaches 2 there. */
    Conclusion conclusion() {
        boolean derived = new DenominatorJudge(exercise, scheme).isDerived(phi);
        Status basis = exercise.coverage();
        for (Equilibrium point : exercise.asked()) {
            if (derived || !point.isHyperbolic() || point.slope() > 0) {
                continue;
            }
            Verdict margin = margin(point);
            if (margin.status() == Status.FAILS) {
                Prose why = tutor.prose(
                        "stability.loses", point.at(), margin.witness().get(1));
                return new Conclusion(Outcome.LOSES, Status.PROVED, why);
            }
            basis = basis.and(margin.status());
        }
        if (exercise.hasFlatStretch() || !exercise.asked().stream().allMatch(Equilibrium::isHyperbolic)) {
            return new Conclusion(Outcome.SILENT, basis, tutor.prose("stability.silent"));
        }
        return new Conclusion(Outcome.KEEPS, basis, tutor.prose("stability.keeps"));
    }

    /** Whether 2 − φ·λ stays above 0 at this equilibrium; a witness is a pair (y, h). */
    private Verdict margin(Equilibrium point) {
        if (exercise.valueAt(scheme.lambda(), point.at()) < 1e-9 * point.slope()
                || new Signs(exercise.scope()).evident(scheme.lambda(), -1)) {
            return Verdict.proved("λ ≤ 0.");
        }
        Flaws flaws = new Flaws(withStep);
        Expr margin = Expr.number(2).minus(phi.times(scheme.lambda()));
        Optional<Expr> slice = flaws.slice(margin, exercise.variable(), Flaws.number(point.at()));
        if (slice.isEmpty() || isRoundedToZero(point)) {
            return Verdict.unknown("φ·λ could not be worked out at the equilibrium.");
        }
        Verdict sign = new Signs(withStep).check("2 − φ·λ", slice.get(), 1);
        OptionalDouble touch = sign.holds() ? flaws.zeros(slice.get()).findFirst() : OptionalDouble.empty();
        return touch.isPresent() ? Verdict.fails("φ·λ = 2.", List.of(point.at(), touch.getAsDouble())) : sign;
    }

    /** At an irrational equilibrium, a λ that is exactly 0 comes out as a speck of either sign. */
    private boolean isRoundedToZero(Equilibrium point) {
        return Math.abs(exercise.valueAt(scheme.lambda(), point.at())) < 1e-9 * -point.slope()
                && Identities.at(scheme.lambda(), exercise.variable(), Flaws.number(point.at()))
                        .filter(value -> Identities.provedZero(value, exercise.scope()))
                        .isEmpty();
    }
}

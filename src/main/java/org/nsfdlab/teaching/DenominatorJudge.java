package org.nsfdlab.teaching;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.nsfdlab.algebra.Identities;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.algebra.SignChart;
import org.nsfdlab.algebra.Signs;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.algebra.Tidy;
import org.nsfdlab.algebra.Verdict;
import org.nsfdlab.derivation.ClosedForm;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.model.PhaseLine.Equilibrium;

/** Judges φ by the paper's conditions: φ = h − λh²/2 + o(h²), and φ &gt; 0 for every step and state. */
final class DenominatorJudge {
    private static final List<Double> STATES = List.of(1.0, 0.0, 0.3, 4.0, 25.0);
    private static final List<Double> STEPS = List.of(1.0, 0.3, 4.0);

    private final Exercise exercise;
    private final Tutor tutor;
    private final ClosedForm scheme;
    private final String h;
    private final Scope withStep;
    private final Flaws flaws;

    DenominatorJudge(Exercise exercise, ClosedForm scheme) {
        this.exercise = exercise;
        this.tutor = exercise.tutor();
        this.scheme = scheme;
        this.h = exercise.symbol("h").name();
        this.withStep = exercise.scope().with(h);
        this.flaws = new Flaws(withStep);
    }

    /** A typed φ, with the student's β put in. */
    Expr meaning(Expr typed) {
        return typed.substitute(
                exercise.symbol("beta").name(), scheme.representation().beta());
    }

    /** Whether this is (1 − e^(−hλ))/λ, which meets every condition whatever λ is. */
    boolean isDerived(Expr phi) {
        return Identities.provedZero(phi.minus(scheme.derivedPhi()), withStep);
    }

    Feedback judge(Expr phi) {
        Optional<double[]> gap = flaws.undefined(phi, state -> state[1] > 0 && matters(state[0]));
        if (gap.isEmpty() && isDerived(phi)) {
            return tutor.passed(Status.PROVED, "denominator.right");
        }
        SmallSteps small = new SmallSteps(exercise, phi, scheme.lambda());
        Status consistent = small.check(0, Expr.ZERO).and(small.check(1, Expr.ONE));
        if (consistent == Status.FAILS) {
            return tutor.wrong(inconsistency(small));
        }
        Status order = small.check(2, scheme.lambda().negate());
        if (order == Status.FAILS) {
            return slip(small).map(tutor::wrong).orElseGet(() -> firstOrder(small));
        }
        Verdict sign = new Signs(withStep).check("φ", phi, 1);
        if (sign.status() == Status.FAILS && matters(sign.witness().get(0))) {
            return tutor.wrong(
                    "denominator.negative",
                    sign.witness().get(0),
                    sign.witness().get(1));
        }
        return gap.map(state -> tutor.wrong("denominator.undefined", state[0], state[1]))
                .or(() -> flawAlongSteps(phi))
                .or(() -> flawAlongStates(phi))
                .orElseGet(() -> tutor.passed(
                        consistent.and(order).and(sign.status()).and(strictness(phi)), "denominator.right"));
    }

    /** Nothing is demanded where f or λ has no value. */
    private boolean matters(double y) {
        return exercise.isInDomain(y)
                && Double.isFinite(exercise.valueAt(scheme.lambda(), y))
                && !flaws.blowsUp(scheme.lambda(), y);
    }

    private String inconsistency(SmallSteps small) {
        if (small.check(0, Expr.ZERO) == Status.FAILS) {
            return "denominator.atZero";
        }
        if (small.check(1, Expr.ONE.negate()).holds()) {
            return "denominator.upsideDown";
        }
        return "denominator.slope";
    }

    private Optional<String> slip(SmallSteps small) {
        Expr slope = scheme.slope();
        Expr minus = scheme.representation().minus();
        Expr weighted = scheme.representation().beta().times(minus);
        return Exercise.recognise(
                List.of(
                        Map.entry("denominator.signOfLambda", scheme.lambda()),
                        Map.entry("denominator.noImplicitPart", slope),
                        Map.entry("denominator.noTwoBeta", slope.minus(minus)),
                        Map.entry("denominator.noTwo", slope.minus(weighted)),
                        Map.entry("denominator.noBeta", slope.minus(minus.times(2))),
                        Map.entry("denominator.signOfMinus", slope.plus(weighted.times(2))),
                        Map.entry(
                                "denominator.signOfSlope",
                                slope.plus(weighted.times(2)).negate()),
                        Map.entry(
                                "denominator.extraY",
                                slope.minus(weighted.times(exercise.y()).times(2))),
                        Map.entry("denominator.noHalf", scheme.lambda().times(-2))),
                curvature -> small.check(2, curvature).holds());
    }

    private Feedback firstOrder(SmallSteps small) {
        return small.derivative(2)
                .map(found -> tutor.wrong("denominator.curvature", Tidy.of(found, exercise.scope())))
                .orElseGet(() -> tutor.wrong("denominator.firstOrder"));
    }

    private Optional<Feedback> flawAlongSteps(Expr phi) {
        return Stream.concat(STATES.stream(), exercise.asked().stream().map(Equilibrium::at))
                .filter(this::matters)
                .limit(phi.mentions(exercise.variable()) ? Long.MAX_VALUE : 1)
                .flatMap(y -> flaws.slice(phi, exercise.variable(), Flaws.number(y)).stream()
                        .flatMap(slice -> flawsOf(slice, step -> true, (key, step) -> tutor.wrong(key, y, step))))
                .findFirst();
    }

    private Optional<Feedback> flawAlongStates(Expr phi) {
        return STEPS.stream()
                .filter(step -> phi.mentions(exercise.variable()))
                .flatMap(step -> flaws.slice(phi, h, Flaws.number(step)).stream()
                        .flatMap(slice -> flawsOf(slice, this::matters, (key, y) -> tutor.wrong(key, y, step))))
                .findFirst()
                .or(() -> flaws.slice(phi, h, Expr.ONE)
                        .filter(slice -> flaws.slice(slice, exercise.variable(), Expr.ZERO)
                                .isEmpty())
                        .filter(slice -> matters(0) && flaws.blowsUp(slice, 0))
                        .map(slice -> tutor.wrong("denominator.undefined", 0.0, 1.0)));
    }

    private Stream<Feedback> flawsOf(Expr slice, DoublePredicate counts, BiFunction<String, Double, Feedback> report) {
        return Stream.concat(
                flaws.zeros(slice).filter(counts).mapToObj(at -> report.apply("denominator.vanishes", at)),
                flaws.poles(slice).filter(counts).mapToObj(at -> report.apply("denominator.undefined", at)));
    }

    /** Whether it is proved that φ has no zero, or only that none was found along a few lines. */
    private Status strictness(Expr phi) {
        Expr overStep = Expr.sum(
                phi.terms().stream().map(term -> term.over(Expr.symbol(h))).toList());
        boolean proved = new Signs(withStep).evidentlyPositive(overStep)
                || (!phi.mentions(exercise.variable())
                        && SignChart.of(phi, withStep, 100).isComplete());
        return proved ? Status.PROVED : Status.SAMPLED;
    }
}

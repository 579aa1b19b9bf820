package org.nsfdlab.teaching;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.algebra.Signs;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.algebra.Tidy;
import org.nsfdlab.algebra.Verdict;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Sym;

/** Judges the weight β, and the scheme solved for yₙ₊₁ with the student's own f⁺, f⁻ and β. */
final class UpdateJudge {
    private final Exercise exercise;
    private final Tutor tutor;
    private final Expr plus;
    private final Expr minus;
    private final Expr y;
    private final Sym phi;
    private final Scope withPhi;

    UpdateJudge(Exercise exercise, Expr plus, Expr minus) {
        this.exercise = exercise;
        this.tutor = exercise.tutor();
        this.plus = plus;
        this.minus = minus;
        this.y = exercise.y();
        this.phi = exercise.symbol("phi");
        this.withPhi = exercise.scope().with(phi.name());
    }

    boolean allows(Expr beta) {
        return new Signs(exercise.scope())
                        .check("β − 1", beta.minus(Expr.ONE), 1)
                        .status()
                != Status.FAILS;
    }

    Feedback judge(Expr beta, Expr typed) {
        if (!allows(beta)) {
            return tutor.wrong("update.weight", beta);
        }
        if (typed.mentions(tutor.nextName())) {
            return tutor.feedback(Feedback.Grade.UNFINISHED, "update.unsolved");
        }
        if (typed.mentions(exercise.symbol("h").name())) {
            return tutor.feedback(Feedback.Grade.UNFINISHED, "update.usesStep");
        }
        Expr answer = typed.substitute(Map.of(
                exercise.symbol("beta").name(), beta, exercise.symbol("alpha").name(), alpha(beta)));
        Expr wanted = solution(beta);
        Verdict same = exercise.compare(answer, wanted, withPhi);
        if (same.status() == Status.FAILS) {
            return slip(answer, beta).map(tutor::wrong).orElseGet(() -> differs(answer, wanted, same.witness()));
        }
        return new Flaws(withPhi)
                .undefined(answer, state -> exercise.isInDomain(state[0]))
                .map(state -> tutor.wrong("update.undefined", state[0], state[1]))
                .orElseGet(() -> tutor.passed(same.status(), "update.right"));
    }

    /** (y + φ·(f⁺ + α·y·f⁻))/(1 − φ·β·f⁻), tidied for showing. */
    Expr solution(Expr beta) {
        Scope scope = exercise.scope();
        Expr gain = Tidy.of(plus.plus(alpha(beta).times(y).times(minus)), scope);
        return quotient(gain, Tidy.of(beta.times(Tidy.negated(minus)), scope));
    }

    private Expr quotient(Expr gain, Expr loss) {
        return y.plus(phi.times(gain)).over(Expr.ONE.plus(phi.times(loss)));
    }

    private static Expr alpha(Expr beta) {
        return Expr.ONE.plus(Tidy.negated(beta));
    }

    private Optional<String> slip(Expr answer, Expr beta) {
        Expr lagged = alpha(beta).times(y).times(minus);
        Expr gain = plus.plus(lagged);
        Expr loss = beta.times(minus).negate();
        return Exercise.recognise(
                List.of(
                        Map.entry("update.explicit", quotient(exercise.f(), Expr.ZERO)),
                        Map.entry("update.sign", quotient(gain, loss.negate())),
                        Map.entry("update.extraY", quotient(gain, loss.times(y))),
                        Map.entry("update.otherWeight", quotient(plus, minus.negate())),
                        Map.entry("update.noAlpha", quotient(plus, loss)),
                        Map.entry("update.signOfAlpha", quotient(plus.minus(lagged), loss)),
                        Map.entry(
                                "update.factorY", quotient(plus.plus(alpha(beta).times(minus)), loss)),
                        Map.entry("update.noBeta", quotient(gain, minus.negate())),
                        Map.entry("update.increment", quotient(gain, loss).minus(y))),
                slipped -> exercise.compare(answer, slipped, withPhi).holds());
    }

    private Feedback differs(Expr answer, Expr wanted, List<Double> state) {
        double[] values = new double[2];
        withPhi.compile(answer, wanted).evaluator().evaluate(new double[] {state.get(0), state.get(1)}, values);
        return Math.abs(values[0] - values[1]) < 1e-3 * Math.abs(values[1])
                ? tutor.wrong("rounded")
                : tutor.wrong("update.differs", state.get(0), state.get(1), values[0], values[1]);
    }
}

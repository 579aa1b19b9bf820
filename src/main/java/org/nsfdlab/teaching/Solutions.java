package org.nsfdlab.teaching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.derivation.ClosedForm;
import org.nsfdlab.derivation.Prose;
import org.nsfdlab.derivation.Representation;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.model.PhaseLine.Equilibrium;

/** Writes out the answers that "show me" and the answer sheet give. */
final class Solutions {
    private final Exercise exercise;
    private final Tutor tutor;

    Solutions(Exercise exercise) {
        this.exercise = exercise;
        this.tutor = exercise.tutor();
    }

    Task.Solution equilibria() {
        String list = exercise.asked().stream()
                .map(point -> tutor.text("read.equilibria", exercise.name(point)))
                .collect(Collectors.joining(",\\quad "));
        return new Task.Solution(
                List.of(list.isEmpty() ? tutor.text("read.none") : list),
                exercise.coverage() == Status.PROVED ? Prose.NONE : tutor.prose("solution.searched"));
    }

    Task.Solution split(ClosedForm scheme) {
        Representation parts = scheme.representation();
        return new Task.Solution(
                List.of(tutor.text("basis.split", parts.plus(), parts.minus())), tutor.prose("solution.split"));
    }

    Task.Solution update(Expr beta, Expr next) {
        return new Task.Solution(List.of(tutor.text("solution.update", beta, tutor.atStep(next))), Prose.NONE);
    }

    Task.Solution denominator(ClosedForm scheme) {
        boolean constant = exercise.scope().isConstant(scheme.lambda());
        return new Task.Solution(
                List.of(tutor.text("basis.denominator", scheme.lambda(), scheme.derivedPhi())),
                tutor.prose(constant ? "solution.denominator" : "solution.denominator.varies"));
    }

    Task.Solution stability(StabilityJudge judge) {
        StabilityJudge.Conclusion conclusion = judge.conclusion();
        List<Prose.Part> remark = new ArrayList<>();
        for (Equilibrium point : judge.toClassify()) {
            String key = Double.isFinite(point.slope()) ? "solution.kind" : "solution.kind.noSlope";
            remark.addAll(tutor.prose(key, point.at(), point.stability().id(), point.slope())
                    .parts());
            remark.add(new Prose.Part(" ", false));
        }
        remark.addAll((conclusion.basis().holds() ? conclusion.why() : tutor.prose("solution.undecided")).parts());
        if (conclusion.basis() == Status.SAMPLED) {
            remark.add(new Prose.Part(" " + tutor.text("solution.sampled"), false));
        }
        return new Task.Solution(List.of(), new Prose(remark));
    }
}

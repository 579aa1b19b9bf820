package org.nsfdlab.teaching;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nsfdlab.algebra.Identities;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.algebra.SignChart;
import org.nsfdlab.algebra.Status;
import org.nsfdlab.algebra.Verdict;
import org.nsfdlab.derivation.Choices;
import org.nsfdlab.derivation.ClosedForm;
import org.nsfdlab.derivation.Rule;
import org.nsfdlab.derivation.ScalarDerivation;
import org.nsfdlab.expr.Decimals;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Sym;
import org.nsfdlab.model.Model;
import org.nsfdlab.model.PhaseLine;
import org.nsfdlab.model.PhaseLine.Equilibrium;

/** One equation set as an exercise: what is asked about it, and what its answers may mention. */
public final class Exercise {
    static final int MOST_ASKED = 6;
    private static final int ASKED_OF_MANY = 3;
    private static final double TINY = 1e-4;

    private final ScalarDerivation derivation;
    private final Scope scope;
    private final Tutor tutor;

    public Exercise(ScalarDerivation derivation) {
        this.derivation = derivation;
        this.scope = derivation.field().scope();
        this.tutor = new Tutor(derivation.model());
    }

    public Model model() {
        return derivation.model();
    }

    /** The equilibria that the student is to find and classify: all, or the smallest few of many. */
    List<Equilibrium> asked() {
        List<Equilibrium> all = line().equilibria();
        return all.size() > MOST_ASKED ? all.subList(0, ASKED_OF_MANY) : all;
    }

    boolean asksForSome() {
        return asked().size() < line().equilibria().size();
    }

    /** Whether the equilibria crowd towards 0, as those of sin(1/y) do, so that none can be called the next. */
    boolean isCrowded() {
        return asksForSome()
                && coverage() != Status.PROVED
                && asked().get(ASKED_OF_MANY - 1).at() < TINY;
    }

    /** Whether f is 0 on a whole interval, so that its equilibria cannot be listed. */
    boolean hasFlatStretch() {
        return line().chart().stretches().contains(SignChart.Stretch.ZERO);
    }

    /** How sure it is that no equilibrium is missing from those asked for. */
    Status coverage() {
        return line().chart().method() == SignChart.Method.INCOMPLETE ? Status.SAMPLED : Status.PROVED;
    }

    /** In LaTeX, by its formula where it has one. */
    String name(Equilibrium point) {
        String value = Decimals.latex(point.at(), 5);
        return derivation
                .formulaFor(point)
                .map(formula -> tutor.text("equilibrium.formula", formula, value))
                .orElse(value);
    }

    /** The scheme with these choices; any other is derived. */
    ClosedForm scheme(Expr plus, Expr minus, @Nullable Expr beta) {
        Map<String, Expr> weight = beta == null ? Map.of() : Map.of(variable(), beta);
        Choices choices = new Choices(Rule.CUSTOM, Map.of(variable(), plus), Map.of(variable(), minus), weight, null);
        return derivation.with(choices).closedForm().orElseThrow();
    }

    /** The scheme that the derivation page would choose. */
    ClosedForm usualScheme() {
        return derivation.closedForm().orElseThrow();
    }

    boolean isPositive() {
        return derivation.isPositive();
    }

    /** Whether f has a value here; nothing is demanded of an answer where it has none. */
    boolean isInDomain(double y) {
        return Double.isFinite(valueAt(f(), y)) && !new Flaws(scope).blowsUp(f(), y);
    }

    double valueAt(Expr formula, double y) {
        Map<String, Double> values = model().parameterValues();
        values.put(variable(), y);
        return formula.evaluate(values);
    }

    Verdict compare(Expr answer, Expr wanted, Scope over) {
        return Identities.check("the answer", answer, "what is wanted", wanted, over);
    }

    /** The name of the first slip whose formula passes the test. */
    static Optional<String> recognise(List<Map.Entry<String, Expr>> slips, Predicate<Expr> matches) {
        return slips.stream()
                .filter(slip -> matches.test(slip.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    PhaseLine line() {
        return derivation.phaseLine();
    }

    Scope scope() {
        return scope;
    }

    Tutor tutor() {
        return tutor;
    }

    String variable() {
        return model().variables().get(0);
    }

    Expr y() {
        return Expr.symbol(variable());
    }

    Expr f() {
        return model().rhs().get(0);
    }

    /** One of the method's symbols, under another name if the model uses this one. */
    Sym symbol(String usual) {
        return derivation.symbols().symbol(usual);
    }
}

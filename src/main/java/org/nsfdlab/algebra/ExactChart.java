package org.nsfdlab.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.nsfdlab.algebra.SignChart.Kind;
import org.nsfdlab.algebra.SignChart.Mark;
import org.nsfdlab.algebra.SignChart.Method;
import org.nsfdlab.algebra.SignChart.Stretch;

/** The sign chart of a rational function, in exact arithmetic. */
final class ExactChart {
    private record Root(Mark mark, boolean changesSign) {}

    private ExactChart() {}

    static SignChart of(RationalFunction function) {
        if (function.numerator().isZero()) {
            return new SignChart(List.of(), List.of(Stretch.ZERO), Method.ROOT_COUNTING, Double.POSITIVE_INFINITY);
        }
        Polynomial above = function.numerator().withoutRootAtZero();
        Polynomial below = function.denominator().withoutRootAtZero();
        int sign = above.coefficient(0).signum() * below.coefficient(0).signum();
        if (mayHavePositiveRoot(above) && mayHavePositiveRoot(below)) {
            List<Polynomial> cancelled = RingsLibrary.cancel(above, below);
            above = cancelled.get(0);
            below = cancelled.get(1);
        }
        List<Root> roots = new ArrayList<>(roots(above, false, function.root()));
        roots.addAll(roots(below, true, function.root()));
        roots.sort(Comparator.comparingDouble(root -> root.mark().at()));

        List<Stretch> stretches = new ArrayList<>(List.of(Stretch.of(sign)));
        for (Root root : roots) {
            sign = root.changesSign() ? -sign : sign;
            stretches.add(Stretch.of(sign));
        }
        return new SignChart(
                roots.stream().map(Root::mark).toList(),
                List.copyOf(stretches),
                Method.ROOT_COUNTING,
                Double.POSITIVE_INFINITY);
    }

    private static boolean mayHavePositiveRoot(Polynomial polynomial) {
        int first = polynomial.coefficient(0).signum();
        return polynomial.coefficients().stream().anyMatch(coefficient -> coefficient.signum() == -first);
    }

    private static List<Root> roots(Polynomial polynomial, boolean poles, int power) {
        List<Root> roots = new ArrayList<>();
        if (!mayHavePositiveRoot(polynomial)) {
            return roots;
        }
        Map<Polynomial, Integer> parts =
                polynomial.degree() == 1 ? Map.of(polynomial, 1) : RingsLibrary.squareFree(polynomial);
        parts.forEach((part, multiplicity) -> {
            Kind kind = poles ? Kind.POLE : multiplicity == 1 ? Kind.SIMPLE_ZERO : Kind.OTHER_ZERO;
            for (double root : RootIsolation.positiveRoots(part)) {
                roots.add(new Root(new Mark(Math.pow(root, power), kind), multiplicity % 2 == 1));
            }
        });
        return roots;
    }
}

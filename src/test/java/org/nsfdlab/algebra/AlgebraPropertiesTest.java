package org.nsfdlab.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsfdlab.Fixtures.Y;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;
import org.nsfdlab.RandomFormulas;
import org.nsfdlab.algebra.SignChart.Kind;
import org.nsfdlab.algebra.SignChart.Mark;
import org.nsfdlab.algebra.SignChart.Stretch;
import org.nsfdlab.expr.Evaluator;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Rational;

class AlgebraPropertiesTest {
    @Provide
    Arbitrary<Expr> formulas() {
        return Arbitraries.oneOf(RandomFormulas.smooth(), RandomFormulas.rational());
    }

    private static double at(Expr formula, double y) {
        return formula.evaluate(Map.of("y", y));
    }

    @Property(tries = 300, seed = "2")
    void derivativesMatchFiniteDifferences(
            @ForAll("formulas") Expr f, @ForAll @DoubleRange(min = 0.1, max = 1) double y) {
        double step = 1e-6;
        double difference = (at(f, y + step) - at(f, y - step)) / (2 * step);
        assertEquals(
                difference, at(Calculus.derivative(f, "y"), y), 1e-5 * (1 + Math.abs(difference) + Math.abs(at(f, y))));
    }

    @Property(tries = 300, seed = "3")
    void tidyingKeepsTheValue(@ForAll("formulas") Expr f, @ForAll @DoubleRange(min = 0.1, max = 1) double y) {
        Expr slope = Calculus.derivative(f, "y");
        assertEquals(at(slope, y), at(Tidy.of(slope, Y), y), 1e-8 * (1 + Math.abs(at(slope, y))));
    }

    @Property(tries = 300, seed = "10")
    void tidyingKeepsTheValueWhereNumbersStandUnderRoots(@ForAll Random random) {
        Expr y = Expr.symbol("y");
        Expr exponent = Expr.number(Rational.of(1 + random.nextInt(5), 2 + random.nextInt(3)));
        Expr scale = Expr.number(Rational.of(1 + random.nextInt(4), 1 + random.nextInt(4)));
        Expr root = scale.times(y).pow(exponent);
        Expr f = y.pow(random.nextInt(3)).times(Expr.number(random.nextInt(3)).minus(root));
        Expr lambda = root.over(y).times(random.nextInt(-3, 4)).minus(Calculus.derivative(f, "y"));
        assertEquals(at(lambda, 1.5), at(Tidy.of(lambda, Y), 1.5), 1e-9);
        assertEquals(at(lambda, 1.5), at(Tidy.factored(lambda, Y).orElseThrow(), 1.5), 1e-9);
    }

    @Property(tries = 200, seed = "11")
    void aSeriesMatchesItsFormulaAsFarAsItClaimsToReach(@ForAll("formulas") Expr f) {
        Optional<Series> series = Series.of(f).filter(found -> found.reaches(1e-3));
        Statistics.collect(series.isPresent());
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 150));
        series.ifPresent(found -> assertEquals(
                at(f, 1e-3), at(found.polynomial(Expr.symbol("y")), 1e-3), 1e-11 * (1 + Math.abs(at(f, 1e-3)))));
    }

    @Property(tries = 400, seed = "4")
    void boundsHoldEveryValue(
            @ForAll("formulas") Expr f,
            @ForAll @DoubleRange(min = 0, max = 5) double low,
            @ForAll @DoubleRange(min = 0.01, max = 3) double width) {
        Interval bounds = Enclosure.of(f, List.of("y")).over(Interval.of(low, low + width));
        for (int k = 1; k < 20; k++) {
            double value = at(f, low + width * k / 20);
            double rounding = 1e-12 * (1 + Math.abs(value));
            assertTrue(
                    bounds.low() - rounding <= value && value <= bounds.high() + rounding, bounds + " misses " + value);
        }
    }

    @Property(tries = 300, seed = "5")
    void aProvedSignIsNeverContradictedAndAFailureIsReal(
            @ForAll("formulas") Expr g, @ForAll @IntRange(max = 4) int lift) {
        Expr f = g.plus(Expr.number(lift));
        Verdict verdict = new Signs(Y).check("f", f, 1);
        Statistics.collect(verdict.status());
        Statistics.coverage(coverage -> {
            coverage.check(Status.PROVED).count(count -> count > 60);
            coverage.check(Status.FAILS).count(count -> count > 60);
        });
        if (verdict.status() == Status.FAILS) {
            assertTrue(at(f, verdict.witness().get(0)) <= 0, verdict.reason());
        }
        Evaluator values = Y.compile(f).evaluator();
        for (int k = -3000; k <= 3000 && verdict.status() == Status.PROVED; k++) {
            double y = Math.pow(10, k / 1000.0);
            assertTrue(values.evaluate(y) >= -1e-9, () -> f + " is negative at " + y);
        }
    }

    @Property(tries = 150, seed = "6")
    void aCompleteChartHasTheSignOfEverySample(@ForAll("formulas") Expr f) {
        SignChart chart = SignChart.of(f, Y, 10);
        Signs signs = new Signs(Y);
        for (double y = 1e-3;
                y < Math.min(1e3, chart.searchedTo()) && chart.method() != SignChart.Method.INCOMPLETE;
                y *= 1.13) {
            double point = y;
            Stretch claimed = chart.stretches().get((int)
                    chart.marks().stream().filter(mark -> mark.at() < point).count());
            int sign = signs.sureSign(f, y);
            assertTrue(sign == 0 || claimed == Stretch.of(sign), () -> f + " at " + point + " against " + chart);
        }
    }

    @Property(tries = 150, seed = "7")
    void everyRootOfAPolynomialIsFoundWithItsMultiplicity(
            @ForAll @Size(min = 1, max = 7) List<@IntRange(min = -4, max = 9) Integer> thirds) {
        Expr product = Expr.ONE;
        for (int third : thirds) {
            product = product.times(Expr.symbol("y").minus(Expr.number(Rational.of(third, 3))));
        }
        List<Mark> expected = thirds.stream()
                .filter(third -> third > 0)
                .distinct()
                .sorted()
                .map(third -> new Mark(
                        third / 3.0,
                        thirds.indexOf(third) == thirds.lastIndexOf(third) ? Kind.SIMPLE_ZERO : Kind.OTHER_ZERO))
                .toList();
        assertEquals(
                expected,
                SignChart.of(Expansion.of(product).orElseThrow(), Y, 10).marks());
    }
}

package org.nsfdlab.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nsfdlab.algebra.Expansion;
import org.nsfdlab.algebra.Scope;
import org.nsfdlab.expr.Deadline;
import org.nsfdlab.expr.Expr;
import org.nsfdlab.expr.Rational;

/** Finds the weights under which every term of a model cancels, by exact elimination. */
final class ConservedSumSearch {
    private final int size;
    /** For each distinct term, its coefficient in each equation. */
    private final Map<Expr, List<Rational>> coefficients = new LinkedHashMap<>();

    ConservedSumSearch(Model model) {
        size = model.size();
        Scope scope = model.scope();
        for (int i = 0; i < size; i++) {
            Expr f = scope.bind(model.rhs().get(i));
            for (Expr term : Expansion.of(f).orElse(f).terms()) {
                coefficients
                        .computeIfAbsent(term.withoutCoefficient(), unused -> zeros())
                        .set(i, term.coefficient().value());
            }
        }
    }

    List<ConservedSum> find() {
        List<List<Rational>> any = unitVectors();
        for (List<Rational> term : coefficients.values()) {
            any = eliminate(any, term);
        }
        if (any.isEmpty()) {
            return List.of();
        }
        List<List<Rational>> candidates = new ArrayList<>(withoutNegativeWeights());
        candidates.addAll(any);
        List<ConservedSum> chosen = new ArrayList<>();
        List<List<Rational>> orthogonal = unitVectors();
        for (List<Rational> candidate : candidates) {
            List<List<Rational>> fewer = eliminate(orthogonal, candidate);
            if (fewer.size() < orthogonal.size()) {
                chosen.add(new ConservedSum(normalised(candidate)));
                orthogonal = fewer;
            }
        }
        return List.copyOf(chosen);
    }

    /** A basis of the combinations of these vectors that are orthogonal to {@code term}. */
    private List<List<Rational>> eliminate(List<List<Rational>> basis, List<Rational> term) {
        Deadline.check();
        return basis.stream()
                .filter(vector -> dot(vector, term).signum() != 0)
                .findFirst()
                .map(pivot -> basis.stream()
                        .filter(vector -> !vector.equals(pivot))
                        .map(vector -> cancel(vector, pivot, term))
                        .toList())
                .orElse(basis);
    }

    /** Farkas's method: only gains are added to losses, and only sums with minimal membership are kept. */
    private List<List<Rational>> withoutNegativeWeights() {
        List<List<Rational>> sums = unitVectors();
        for (List<Rational> term : coefficients.values()) {
            List<List<Rational>> next = new ArrayList<>(withSign(sums, term, 0));
            List<List<Rational>> losses = withSign(sums, term, -1);
            for (List<Rational> gain : withSign(sums, term, 1)) {
                Deadline.check();
                losses.forEach(loss -> next.add(cancel(gain, loss, term)));
            }
            next.sort(Comparator.comparingInt(sum -> Integer.bitCount(members(sum))));
            sums = new ArrayList<>();
            for (List<Rational> sum : next) {
                Deadline.check();
                if (sums.stream().noneMatch(kept -> (members(kept) & ~members(sum)) == 0)) {
                    sums.add(sum);
                }
            }
        }
        return sums;
    }

    private List<List<Rational>> withSign(List<List<Rational>> sums, List<Rational> term, int sign) {
        return sums.stream().filter(sum -> dot(sum, term).signum() == sign).toList();
    }

    private List<Rational> cancel(List<Rational> vector, List<Rational> pivot, List<Rational> term) {
        Rational multiple = dot(vector, term).over(dot(pivot, term));
        return IntStream.range(0, size)
                .mapToObj(i -> vector.get(i).minus(multiple.times(pivot.get(i))))
                .toList();
    }

    private Rational dot(List<Rational> first, List<Rational> second) {
        return IntStream.range(0, size)
                .mapToObj(i -> first.get(i).times(second.get(i)))
                .reduce(Rational.ZERO, Rational::plus);
    }

    private int members(List<Rational> sum) {
        return IntStream.range(0, size)
                .map(i -> sum.get(i).signum() == 0 ? 0 : 1 << i)
                .sum();
    }

    private static List<Rational> normalised(List<Rational> weights) {
        Rational smallest = weights.stream()
                .filter(weight -> weight.signum() != 0)
                .min(Comparator.comparing(Rational::abs))
                .orElseThrow();
        return weights.stream().map(weight -> weight.over(smallest)).toList();
    }

    private List<Rational> zeros() {
        return new ArrayList<>(Collections.nCopies(size, Rational.ZERO));
    }

    private List<List<Rational>> unitVectors() {
        List<List<Rational>> vectors = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            vectors.add(zeros());
            vectors.get(i).set(i, Rational.ONE);
        }
        return vectors;
    }
}

package org.nsfdlab.expr;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * An immutable formula. The factories fold numbers and merge like terms and factors, but keep the order in which
 * things were written and expand nothing. Equality ignores the order of terms and factors. A factory throws
 * {@link ArithmeticException} for a division by zero or the logarithm of zero.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Subclasses are built only by this class's factories.
public abstract sealed class Expr permits Num, Sym, Pi, Sum, Product, Power, Call {
    public static final Num ZERO = new Num(Rational.ZERO, false);
    public static final Num ONE = new Num(Rational.ONE, false);
    public static final Expr PI = new Pi();

    private static final int MAX_SIZE = 200_000;
    private static final int SIZE_WORTH_A_CLOCK_READ = 16;

    private final List<Expr> children;
    private final int hash;
    private final int size;

    Expr(List<Expr> children, int hash) {
        long nodes = 1;
        for (Expr child : children) {
            nodes += child.size;
        }
        if (nodes > MAX_SIZE) {
            throw new WorkLimitException(
                    "A formula has grown past the limit of 200,000 parts. Simplify the model or nest it less deeply.");
        }
        if (nodes > SIZE_WORTH_A_CLOCK_READ) {
            Deadline.check();
        }
        this.children = children;
        this.hash = hash;
        this.size = (int) nodes;
    }

    public static Num number(long value) {
        return number(Rational.of(value));
    }

    public static Num number(Rational value) {
        return new Num(value, false);
    }

    /** A number that prints as a decimal where it can, as does whatever is computed from it. */
    public static Num decimal(Rational value) {
        return new Num(value, true);
    }

    public static Num powerOfTen(int exponent) {
        return decimal(Rational.of(10).pow(exponent));
    }

    public static Sym symbol(String name) {
        return new Sym(name);
    }

    public static Expr sum(List<? extends Expr> terms) {
        return Sum.of(terms);
    }

    public static Expr product(List<? extends Expr> factors) {
        return Product.of(factors);
    }

    public static Expr call(Builtin function, Expr... arguments) {
        return Call.of(function, List.of(arguments));
    }

    /** {@code ifPositive} where {@code test > 0}, else (NaN included) {@code otherwise}. */
    public static Expr where(Expr test, Expr ifPositive, Expr otherwise) {
        return call(Builtin.WHERE, test, ifPositive, otherwise);
    }

    public Expr plus(Expr other) {
        return Sum.of(List.of(this, other));
    }

    public Expr minus(Expr other) {
        return plus(other.negate());
    }

    public Expr times(Expr other) {
        return Product.of(List.of(this, other));
    }

    public Expr times(long factor) {
        return number(factor).times(this);
    }

    public Expr over(Expr other) {
        return times(other.pow(-1));
    }

    public Expr over(long divisor) {
        return number(Rational.of(1, divisor)).times(this);
    }

    public Expr negate() {
        return times(-1);
    }

    public Expr pow(Expr exponent) {
        return Power.of(this, exponent);
    }

    public Expr pow(long exponent) {
        return pow(number(exponent));
    }

    public Expr sqrt() {
        return pow(number(Rational.HALF));
    }

    public Expr exp() {
        return call(Builtin.EXP, this);
    }

    public Expr abs() {
        return call(Builtin.ABS, this);
    }

    public final List<Expr> children() {
        return children;
    }

    /** The number of nodes in the tree. */
    public final int size() {
        return size;
    }

    /** The terms of a sum; anything else is its own one term. */
    public final List<Expr> terms() {
        return this instanceof Sum ? children : List.of(this);
    }

    /** The factors of a product, its number first; anything else is its own one factor. */
    public final List<Expr> factors() {
        return this instanceof Product ? children : List.of(this);
    }

    /** The base of a power; anything else is its own base, with exponent 1. */
    public final Expr base() {
        return this instanceof Power ? children.get(0) : this;
    }

    public final Expr exponent() {
        return this instanceof Power ? children.get(1) : ONE;
    }

    /** The numeric factor: −3 for −3xy, and 1 where there is none. */
    public final Num coefficient() {
        return factors().get(0) instanceof Num number ? number : ONE;
    }

    public final Expr withoutCoefficient() {
        List<Expr> factors = factors();
        return factors.get(0) instanceof Num ? Product.ofMerged(ONE, factors.subList(1, factors.size())) : this;
    }

    /** Whether the formula is written with a leading minus sign. */
    public final boolean hasMinusSign() {
        return coefficient().value().signum() < 0;
    }

    public final boolean isZero() {
        return equals(ZERO);
    }

    /** Whether any node, this one included, passes the test. */
    public final boolean contains(Predicate<Expr> test) {
        if (test.test(this)) {
            return true;
        }
        for (Expr child : children) {
            if (child.contains(test)) {
                return true;
            }
        }
        return false;
    }

    public final boolean mentions(String name) {
        return contains(node -> node instanceof Sym symbol && symbol.name().equals(name));
    }

    public final boolean mentionsAny(Collection<String> names) {
        return contains(node -> node instanceof Sym symbol && names.contains(symbol.name()));
    }

    /** The names used, in order of first appearance. */
    public final Set<String> symbols() {
        Set<String> names = new LinkedHashSet<>();
        collectSymbols(names);
        return names;
    }

    private void collectSymbols(Set<String> names) {
        if (this instanceof Sym symbol) {
            names.add(symbol.name());
        }
        for (Expr child : children) {
            child.collectSymbols(names);
        }
    }

    /** The same operation on changed children, simplified again. */
    public final Expr mapChildren(UnaryOperator<Expr> change) {
        if (children.isEmpty()) {
            return this;
        }
        List<Expr> changed = new ArrayList<>(children.size());
        for (Expr child : children) {
            changed.add(change.apply(child));
        }
        return rebuild(changed);
    }

    public final Expr substitute(Map<String, ? extends Expr> replacements) {
        if (this instanceof Sym symbol) {
            Expr replacement = replacements.get(symbol.name());
            return replacement == null ? this : replacement;
        }
        return mapChildren(child -> child.substitute(replacements));
    }

    public final Expr substitute(String name, Expr replacement) {
        return substitute(Map.of(name, replacement));
    }

    /** The value by a walk of the tree; compile a {@link Program} to evaluate many times. */
    public abstract double evaluate(Map<String, Double> values);

    Expr rebuild(List<Expr> newChildren) {
        return this;
    }

    /** Whether this equals a node of the same class and hash. */
    boolean sameContent(Expr other) {
        return children.equals(other.children);
    }

    static int unorderedHash(int seed, List<Expr> parts) {
        int hash = seed;
        for (Expr part : parts) {
            int mixed = part.hash * 0x9E3779B9;
            hash += mixed ^ (mixed >>> 15);
        }
        return hash;
    }

    @Override
    public final boolean equals(Object other) {
        return other == this
                || (other instanceof Expr that
                        && hash == that.hash
                        && size == that.size
                        && getClass() == that.getClass()
                        && sameContent(that));
    }

    @Override
    public final int hashCode() {
        return hash;
    }

    /** Plain ASCII with explicit {@code *} and {@code ^}, which reads back as input. */
    @Override
    public final String toString() {
        return InfixPrinter.PLAIN.print(this);
    }
}

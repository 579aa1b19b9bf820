package org.nsfdlab.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns formulas into a {@link Tape}, folding constants and computing each distinct operation once. */
final class TapeCompiler {
    private static final int LARGEST_MULTIPLIED_POWER = 16;

    /** How often a register's value changes. */
    private enum Pace {
        CONSTANT,
        SETTING,
        INPUT
    }

    private record Register(Pace pace, double value) {}

    private record Instruction(int operation, int x, int y, int z) {}

    private final List<Register> registers = new ArrayList<>();
    private final Map<Expr, Integer> compiled = new HashMap<>();
    private final Map<Double, Integer> literals = new HashMap<>();
    private final Map<Instruction, Integer> emitted = new HashMap<>();
    private final Map<String, Expr> definitions = new HashMap<>();
    private final IntStream.Builder prologue = IntStream.builder();
    private final IntStream.Builder body = IntStream.builder();
    private final Map<String, Double> constants;
    private final int inputCount;
    private final int settingCount;

    TapeCompiler(List<String> inputs, List<String> settings, Map<String, Double> constants, List<Definition> named) {
        this.constants = constants;
        this.inputCount = inputs.size();
        this.settingCount = settings.size();
        inputs.forEach(name -> compiled.put(Expr.symbol(name), allocate(Pace.INPUT, 0)));
        settings.forEach(name -> compiled.put(Expr.symbol(name), allocate(Pace.SETTING, 0)));
        named.forEach(definition -> definitions.put(definition.name(), definition.value()));
    }

    Tape compile(List<? extends Expr> outputs) {
        int[] results = outputs.stream().mapToInt(this::register).toArray();
        double[] initial = registers.stream().mapToDouble(Register::value).toArray();
        return new Tape(
                inputCount,
                settingCount,
                initial,
                prologue.build().toArray(),
                body.build().toArray(),
                results);
    }

    private int register(Expr formula) {
        Integer known = compiled.get(formula);
        if (known != null) {
            return known;
        }
        int result = translate(formula);
        compiled.put(formula, result);
        return result;
    }

    private int translate(Expr formula) {
        if (formula instanceof Sym symbol && definitions.containsKey(symbol.name())) {
            return register(definitions.get(symbol.name()));
        }
        if (formula.children().isEmpty()) {
            return literal(formula.evaluate(constants));
        }
        if (formula instanceof Call call) {
            int[] arguments = call.children().stream().mapToInt(this::register).toArray();
            int last = arguments.length - 1;
            return emit(
                    Tape.operationFor(call.function()), arguments[0], arguments[Math.min(1, last)], arguments[last]);
        }
        if (formula instanceof Sum) {
            return sum(ExpMinusOne.introduce(formula));
        }
        int size = unsignedTerm(formula);
        return formula.hasMinusSign() ? emit(Tape.NEGATE, size) : size;
    }

    private int sum(Expr sum) {
        List<Expr> terms = sum.terms();
        int total = register(terms.get(0));
        for (Expr term : terms.subList(1, terms.size())) {
            total = emit(term.hasMinusSign() ? Tape.SUBTRACT : Tape.ADD, total, unsignedTerm(term));
        }
        return total;
    }

    private int unsignedTerm(Expr term) {
        Fraction written = Fraction.of(term);
        int above = product(written.above());
        return written.below().isEmpty() ? above : emit(Tape.DIVIDE, above, product(written.below()));
    }

    private int product(List<Expr> factors) {
        int total = factor(factors.get(0));
        for (Expr factor : factors.subList(1, factors.size())) {
            total = emit(Tape.MULTIPLY, total, factor(factor));
        }
        return total;
    }

    private int factor(Expr factor) {
        if (!(factor instanceof Power)) {
            return register(factor);
        }
        int base = register(factor.base());
        int exponent = register(factor.exponent());
        double power = registers.get(exponent).value();
        if (registers.get(exponent).pace() == Pace.CONSTANT) {
            if (power == 0.5) {
                return emit(Tape.SQRT, base);
            }
            if (power >= 1 && power <= LARGEST_MULTIPLIED_POWER && power == Math.rint(power)) {
                return wholePower(base, (int) power);
            }
        }
        return emit(Tape.POW, base, exponent);
    }

    private int wholePower(int base, int power) {
        if (power == 1) {
            return base;
        }
        int half = wholePower(base, power / 2);
        int square = emit(Tape.MULTIPLY, half, half);
        return power % 2 == 0 ? square : emit(Tape.MULTIPLY, square, base);
    }

    private int emit(int operation, int x) {
        return emit(operation, x, x, x);
    }

    private int emit(int operation, int x, int y) {
        return emit(operation, x, y, y);
    }

    private int emit(int operation, int x, int y, int z) {
        Register first = registers.get(x);
        if (operation == Tape.WHERE && first.pace() == Pace.CONSTANT) {
            return first.value() > 0 ? y : z;
        }
        Pace pace = faster(
                first.pace(), faster(registers.get(y).pace(), registers.get(z).pace()));
        if (pace == Pace.CONSTANT) {
            return literal(Tape.apply(
                    operation,
                    first.value(),
                    registers.get(y).value(),
                    registers.get(z).value()));
        }
        return emitted.computeIfAbsent(new Instruction(operation, x, y, z), instruction -> {
            int target = allocate(pace, 0);
            (pace == Pace.INPUT ? body : prologue)
                    .add(operation)
                    .add(target)
                    .add(x)
                    .add(y)
                    .add(z);
            return target;
        });
    }

    private static Pace faster(Pace first, Pace second) {
        return first.compareTo(second) >= 0 ? first : second;
    }

    private int literal(double value) {
        return literals.computeIfAbsent(value, unused -> allocate(Pace.CONSTANT, value));
    }

    private int allocate(Pace pace, double value) {
        registers.add(new Register(pace, value));
        return registers.size() - 1;
    }
}

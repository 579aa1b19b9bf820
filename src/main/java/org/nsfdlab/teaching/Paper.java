package org.nsfdlab.teaching;

import java.util.List;
import org.nsfdlab.lab.Query;

/**
 * What is printed in M. T. Hoang, "A novel second-order nonstandard finite difference method for solving
 * one-dimensional autonomous dynamical systems", as queries. Every corrected formula is derived from these.
 */
public final class Paper {
    /** A named query. */
    public record Example(String name, Query query) {}

    /** One column of the paper's error table, digit for digit; the first step has no rate. */
    public record Column(Example scheme, List<String> errors, List<String> rates) {}

    /** A scheme as it is printed, and the choices from which the right one is derived. */
    public record Correction(String place, Query printed, Query intended) {}

    public static final String TABLE_STEPS = "0.1; 0.01; 0.001; 0.0001; 0.00001";

    private static final Query LOGISTIC = equation("y' = 2(y - y^2/2)");
    private static final Query CUBIC = equation("y' = y(1 - y^2)");
    private static final Query POWER = equation("y' = a y - b y^m").with("params", "a=2; b=3; m=4");
    private static final Query MONOD =
            equation("y' = ((mu - 1)y - (mu + 1)y^2)/(1 + y)").with("params", "mu=2");
    private static final Query SINE = equation("y' = sin(pi y)");

    private static final Query FIRST = split(LOGISTIC, "-y", "1.25");
    private static final Query SECOND = split(LOGISTIC, "-2y", "1.25");
    private static final Query THIRD = split(LOGISTIC, "-y", "1");
    private static final Query OWN_CUBIC = split(CUBIC, "-y^2", "3/2");
    private static final Query MICKENS_CUBIC = split(CUBIC, "1/2 - 3y^2/2", "1");
    private static final Query MONOD_SPLIT = split(MONOD, "-(mu + 1)y/(1 + y)", "1");
    private static final Query SINE_SPLIT = split(SINE, "-pi", "1");

    public static final List<Example> LOGISTIC_SCHEMES =
            List.of(new Example("sNSFD1", FIRST), new Example("sNSFD2", SECOND), new Example("sNSFD3", THIRD));

    public static final List<Column> ERROR_TABLE = List.of(
            new Column(
                    new Example("sNSFD1", FIRST),
                    List.of("0.0014", "1.4678e-5", "1.4749e-7", "1.4756e-9", "1.4742e-11"),
                    List.of("1.9795", "1.9979", "1.9998", "2.0004")),
            new Column(
                    new Example("sNSFD2", SECOND),
                    List.of("0.0127", "1.3823e-4", "1.3910e-6", "1.3918e-8", "1.3917e-10"),
                    List.of("1.9632", "1.9973", "1.9998", "2.0000")),
            new Column(
                    new Example("Wood and Kojouharov", LOGISTIC.with("schemes", "wood")),
                    List.of("0.0470", "0.0045", "4.4841e-4", "4.4820e-5", "4.4818e-6"),
                    List.of("1.0189", "1.0015", "1.0002", "1.0000")));

    public static final List<Example> FIGURES = List.of(
            new Example("Figure 1: Euler, two RK2 methods and sNSFD1", figure("nsfd,euler,midpoint,heun")),
            new Example("Figure 2: sNSFD1 beside Wood and Kojouharov", figure("nsfd,wood")));

    public static final List<Example> WORKED_EXAMPLES = List.of(
            new Example("Logistic", LOGISTIC),
            new Example("Cubic", CUBIC),
            new Example("Power law", POWER),
            new Example("Monod", MONOD),
            new Example("Sine", SINE));

    public static final List<Correction> CORRECTIONS = List.of(
            printedPhi("sNSFD1", FIRST, "(1 - exp((2 + y/2)h))/(2 + y/2)"),
            printedPhi("sNSFD2", SECOND, "(1 - exp(-(2 + 3y)h))/(2 + 3y)"),
            printedPhi("sNSFD3", THIRD, "(1 - exp(-2h))/2"),
            printedPhi("Cubic", OWN_CUBIC, "1 - exp(-h)"),
            // The printed numerator (2 + φ)y + φy³ is the update that f⁺ = y/2 would give.
            new Correction("The cubic's update", OWN_CUBIC.with("fplus", "y/2"), OWN_CUBIC),
            printedPhi("Mickens's cubic", MICKENS_CUBIC, "(1 - exp(-2h))/2"),
            new Correction("Mickens's cubic, its split", MICKENS_CUBIC.with("fplus", "y/2 + y^3"), MICKENS_CUBIC),
            printedPhi("Power law", split(POWER, "-b y^(m - 1)", "m/2"), "(1 - exp(-a h))/a"),
            printedPhi(
                    "Monod",
                    MONOD_SPLIT,
                    "(1 - exp(-h (mu + 1)(1 + 4y + 3y^2)/(1 + y)^2)) (1 + y)^2/((mu + 1)(1 + 4y + 3y^2))"),
            printedPhi("Sine", SINE_SPLIT, "(1 - exp(-h (pi cos(pi y) - 2 pi)))/(pi cos(pi y) - 2 pi)"));

    /** Mickens's first-order schemes as the paper quotes them, each with the paper's second-order version. */
    public static final List<Correction> MICKENS = List.of(
            new Correction("Cubic", MICKENS_CUBIC.with("phi", "(1 - exp(-2h))/2"), OWN_CUBIC),
            printedPhi("Monod", MONOD_SPLIT, "(1 - exp(-(mu - 1)h))/(mu - 1)"),
            new Correction("Sine", split(SINE, "0", "1").with("phi", "(1 - exp(-pi h))/pi"), SINE_SPLIT));

    /** The paper gives these two systems no values; the ones here are ours. */
    public static final List<Example> SYSTEMS = List.of(
            new Example(
                    "Lotka–Volterra",
                    Query.of("x' = a x - b x y\ny' = -c y + e x y")
                            .with("params", "a=2; b=1; c=1; e=1")
                            .with("y0", "x=2; y=2")
                            .with("T", "5")),
            new Example(
                    "SIRS",
                    Query.of("S' = -beta S I/N + mu R\nI' = beta S I/N - gamma I\nR' = gamma I - mu R")
                            .with("params", "beta=0.8; gamma=0.2; mu=0.1; N=1000")
                            .with("y0", "S=990; I=10; R=0")
                            .with("T", "20")));

    private Paper() {}

    private static Query equation(String text) {
        return Query.of(text).with("y0", "0.5").with("T", "1").with("h", "0.1").with("schemes", "nsfd");
    }

    private static Query split(Query equation, String minus, String beta) {
        return equation.with("fminus", minus).with("beta", beta);
    }

    private static Query figure(String schemes) {
        return FIRST.with("h", "1.25").with("T", "30").with("schemes", schemes);
    }

    private static Correction printedPhi(String place, Query intended, String phi) {
        return new Correction(place, intended.with("phi", phi), intended);
    }
}

package org.nsfdlab.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nsfdlab.Fixtures.formula;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1*y + -1*x + 0      | y - x                | y - x
            0.1 + 0.2           | 0.3                  | 0.3
            y/2.3               | y/2.3                | \\frac{y}{2.3}
            y*y/(3K)            | y^2/(3*K)            | \\frac{y^{2}}{3 K}
            -(1 - y)^(2/3)      | -(1 - y)^(2/3)       | -(1 - y)^{2/3}
            y^m/y               | y^(m - 1)            | y^{m - 1}
            y/(1 + y/2)         | y/(1 + y/2)          | \\frac{y}{1 + y/2}
            exp(y) exp(y)       | exp(y)^2             | \\mathrm{e}^{2 y}
            y exp(y)/exp(y)     | y                    | y
            sin(pi y)^2         | sin(pi*y)^2          | \\sin^{2}(\\pi y)
            2e-7 mu sqrt(y)     | 2e-7*mu*sqrt(y)      | 2 \\times 10^{-7} \\cdot \\mu \\sqrt{y}
            """)
    void formulasReadAsALecturerWritesThem(String typed, String plain, String latex) {
        assertEquals(plain, formula(typed).toString());
        assertEquals(latex, LatexPrinter.STANDARD.print(formula(typed)));
    }

    @ParameterizedTest
    @CsvSource({"x_0,x_{0}", "k2,k_{2}", "beta_hat,\\hat{\\beta}", "inf_prob,\\mathit{inf\\_prob}"})
    void namesAreTypeset(String name, String latex) {
        assertEquals(latex, LatexPrinter.STANDARD.name(name));
    }
}

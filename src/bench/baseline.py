"""What a student would script in place of the site: given the split, derive, typeset and run the scheme.

Reads one "f ; f-minus" a line, and answers each with the seconds that it took.
"""

import math
import sys
import time

import sympy
from scipy.integrate import solve_ivp

Y = sympy.Symbol("y")
START, STEP, STEPS = 0.5, 0.1, 100


def derive(f, loss):
    derivative = sympy.factor(sympy.diff(f, Y))
    rate = sympy.factor(2 * loss - derivative)
    gain = sympy.factor(f - Y * loss)
    slopes = [derivative.subs(Y, root.evalf()) for root in sympy.real_roots(sympy.numer(sympy.cancel(f)))]
    return rate, slopes, [sympy.latex(formula) for formula in (f, gain, loss, derivative, rate)]


def iterate(advance):
    states = [START]
    while len(states) <= STEPS:
        states.append(advance(states[-1]))
    return states


def compare(f, loss, rate):
    times = [n * STEP for n in range(STEPS + 1)]
    return (
        iterate(lambda y: y - f(y) / (rate(y) / math.expm1(-STEP * rate(y)) + loss(y))),
        iterate(lambda y: y + STEP * f(y)),
        iterate(lambda y: y + STEP * (f(y) + f(y + STEP * f(y))) / 2),
        solve_ivp(lambda _, y: [f(y[0])], (0, times[-1]), [START], "DOP853", times, rtol=1e-12, atol=1e-14),
    )


for line in sys.stdin:
    began = time.perf_counter()
    equation, minus = (sympy.sympify(text, rational=True) for text in line.split(";"))
    lam = derive(equation, minus)[0]
    compare(*(sympy.lambdify(Y, formula, "math") for formula in (equation, minus, lam)))
    print(time.perf_counter() - began, flush=True)

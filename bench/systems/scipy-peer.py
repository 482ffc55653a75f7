"""SciPy's side of the systems benchmark. Reads a request as JSON, and prints the results as JSON."""
import json
import sys
import time
import warnings

import numpy as np
import scipy
from scipy.optimize import root

warnings.simplefilter("ignore")


def shifted(x, k):
    """Entry i is x[i + k], or 0 beyond the ends."""
    return np.pad(x, 5)[5 + k : 5 + k + len(x)]


def grid(x):
    return np.arange(1, len(x) + 1) / (len(x) + 1)


def helical_valley(x):
    a, b, c = x
    turns = np.copysign(0.25, b) if a == 0 else np.arctan(b / a) / (2 * np.pi) + 0.5 * (a < 0)
    return [10 * (c - 10 * turns), 10 * (np.hypot(a, b) - 1), c]


def watson(x):
    t, j = np.arange(1, 30)[:, None] / 29, np.arange(len(x))
    value = t**j @ x
    residual = (j * t ** (j - 1.0)) @ x - value**2 - 1
    f = residual @ (t ** (j - 1.0) * (j - 2 * t * value[:, None]))
    last = x[1] - x[0] ** 2 - 1
    f[:2] += x[0] * (1 - 2 * last), last
    return f


def chebyquad(x):
    means = np.polynomial.chebyshev.chebvander(2 * x - 1, len(x)).mean(axis=0)
    return [means[k] + (0 if k % 2 else 1 / (k * k - 1)) for k in range(1, len(x) + 1)]


def discrete_integral(x):
    t = grid(x)
    kernel = np.minimum.outer(t, t) * (1 - np.maximum.outer(t, t))
    return x + t[0] / 2 * kernel @ (x + t + 1) ** 3


def variably_dimensioned(x):
    j = np.arange(1, len(x) + 1)
    s = j @ (x - 1)
    return x - 1 + j * s * (1 + 2 * s * s)


def spread(f):
    return lambda x: f(*x)


SQUARE = {
    "rosenbrock": spread(lambda a, b: [1 - a, 10 * (b - a * a)]),
    "freudenstein-roth": spread(
        lambda a, b: [a - 13 + ((5 - b) * b - 2) * b, a - 29 + ((b + 1) * b - 14) * b]
    ),
    "powell-singular": spread(
        lambda a, b, c, d: [a + 10 * b, 5**0.5 * (c - d), (b - 2 * c) ** 2, 10**0.5 * (a - d) ** 2]
    ),
    "powell-badly-scaled": spread(lambda a, b: [1e4 * a * b - 1, np.exp(-a) + np.exp(-b) - 1.0001]),
    "wood": spread(
        lambda a, b, c, d: [
            -200 * a * (b - a * a) - (1 - a),
            200 * (b - a * a) + 20.2 * (b - 1) + 19.8 * (d - 1),
            -180 * c * (d - c * c) - (1 - c),
            180 * (d - c * c) + 20.2 * (d - 1) + 19.8 * (b - 1),
        ]
    ),
    "helical-valley": helical_valley,
    "watson": watson,
    "chebyquad": chebyquad,
    "brown-almost-linear": lambda x: np.append(x[:-1] + x.sum() - len(x) - 1, x.prod() - 1),
    "discrete-boundary-value": lambda x: (
        2 * x - shifted(x, -1) - shifted(x, 1) + grid(x)[0] ** 2 * (x + grid(x) + 1) ** 3 / 2
    ),
    "discrete-integral": discrete_integral,
    "trigonometric": lambda x: (
        len(x) - np.cos(x).sum() + np.arange(1, len(x) + 1) * (1 - np.cos(x)) - np.sin(x)
    ),
    "variably-dimensioned": variably_dimensioned,
    "broyden-tridiagonal": lambda x: (3 - 2 * x) * x - shifted(x, -1) - 2 * shifted(x, 1) + 1,
    "broyden-banded": lambda x: (
        x * (2 + 5 * x * x) + 1 - sum(shifted(x * (1 + x), k) for k in (-5, -4, -3, -2, -1, 1))
    ),
}


def with_neighbours(f, weight, x):
    """Adds weight (x[i-1] + x[i+1]) to f, in place."""
    scaled = x if weight == 1 else weight * x
    f[1:] += scaled[:-1]
    f[:-1] += scaled[1:]
    return f


MONOTONE = {
    "2x - sin(abs x)": lambda x: 2 * x - np.sin(np.abs(x)),
    "tridiagonal + exp": lambda x: with_neighbours(2 * x + np.exp(x) - 1, -1, x),
    "x - exp(cos)": lambda x: x - np.exp(np.cos(with_neighbours(x.copy(), 1, x) / (len(x) + 1))),
    "linear tridiagonal": lambda x: with_neighbours(2.5 * x - 1, 1, x),
    "diffusion + cubic": lambda x: with_neighbours(x * (50 + x * x) - 1, -25, x),
}


def square(name, start):
    F, start = SQUARE[name], np.array(start, float)
    found = {method: root(F, start, method=method).x.tolist() for method in ("hybr", "lm")}
    return {"atStart": list(F(start)), **found}


def monotone(name, start, n, tolerance, repeats):
    options = {"fatol": tolerance, "ftol": 0, "maxfev": 100_000}
    total, outside = [], []

    def timed(x):
        outside[-1] += time.process_time()
        f = MONOTONE[name](x)
        outside[-1] -= time.process_time()
        return f

    for _ in range(repeats):
        x = np.full(n, float(start))
        outside.append(0)
        began = time.process_time()
        found = root(timed, x, method="df-sane", options=options)
        total.append(time.process_time() - began)
        outside[-1] += total[-1]
    converged = bool(found.success)
    return {"total": total, "outside": outside, "evaluations": found.nfev, "converged": converged}


request = json.load(sys.stdin)
results = {
    "version": scipy.__version__,
    "square": [square(**case) for case in request["square"]],
    "monotone": [monotone(**case) for case in request["monotone"]],
}
json.dump(results, sys.stdout)

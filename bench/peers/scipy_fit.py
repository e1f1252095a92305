"""Times SciPy's least_squares on the data that HuberFit.java wrote: a line for each point, with t and y."""

import statistics
import sys
import time

import numpy as np
import scipy
from scipy.optimize import least_squares

START = [3, 1, 1, 5.5, 1, 1]
SCALE = 0.1
RUNS = 7

t, y = np.ascontiguousarray(np.loadtxt(sys.argv[1]).T)


def residuals(p):
    return p[0] * np.exp(-p[1] * t) + p[2] * np.exp(-(((p[3] - t) / p[4]) ** 2)) + p[5] - y


def jacobian(p):
    decay = np.exp(-p[1] * t)
    u = (p[3] - t) / p[4]
    peak = np.exp(-u * u)
    slope = 2 * p[2] * peak * u / p[4]
    return np.column_stack([decay, -p[0] * t * decay, peak, -slope, slope * u, np.ones_like(t)])


for label, jac in (("differences", "2-point"), ("a Jacobian by hand", jacobian)):
    seconds = []
    for _ in range(RUNS):
        begin = time.perf_counter()
        fit = least_squares(residuals, START, jac, bounds=(0, np.inf), loss="huber", f_scale=SCALE)
        seconds.append(time.perf_counter() - begin)
    print(f"SciPy {scipy.__version__}, {label}: {statistics.median(seconds):.3f} s, objective {2 * fit.cost:.12g}")

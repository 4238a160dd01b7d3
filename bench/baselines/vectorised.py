"""The primal-dual iteration as a skilled NumPy user would write it: vectorised over the agents, with
a sparse W, hand-derived gradients, nothing computed twice and no recording.

vectorised.py PROBLEM FOLDER AGENTS ITERATIONS ALPHA BETA GAMMA prints the seconds of iterating and
writes x.bin.
"""

import sys
import time
from pathlib import Path

import numpy as np
from scipy import sparse

problem, folder = sys.argv[1], Path(sys.argv[2])
agents, iterations = map(int, sys.argv[3:5])
alpha, beta, gamma = map(float, sys.argv[5:8])


def load(name, dtype=np.float64):
    return np.fromfile(folder / f"{name}.bin", dtype)


def by_agent(name):
    return load(name).reshape(agents, -1)


def paper():
    a = by_agent("a")

    def gradients(x, z):
        apart = 2 * (x - z)
        return 2 * (x - a) + apart, -apart

    return gradients, lambda y: y


def exp_log():
    a = by_agent("a")

    def gradients(x, z):
        apart = x - z
        bent = 2 * apart / (1 + apart * apart)
        return 2 * (x - a) + 0.5 * np.exp(0.5 * x) + bent, -bent

    return gradients, lambda y: y


def charging():
    wear, base, upper, total = map(by_agent, ("wear", "base", "upper", "total"))
    shift = np.zeros((agents, 1))

    def gradients(x, z):
        return 2 * wear * x + 0.5 * (base + z), 0.5 * x

    def project(y):
        """Newton's method on the shift, from the last one, with bisection as a safeguard."""
        nonlocal shift
        low, high = (y - upper).min(1, keepdims=True), y.max(1, keepdims=True)
        shift = np.clip(shift, low, high)
        while True:
            x = np.clip(y - shift, 0, upper)
            excess = x.sum(1, keepdims=True) - total
            unsettled = np.abs(excess) > 1e-13 * total
            if not unsettled.any():
                return x
            low, high = np.where(excess > 0, shift, low), np.where(excess < 0, shift, high)
            free = ((x > 0) & (x < upper)).sum(1, keepdims=True)
            newton = shift + excess / np.maximum(free, 1)
            trusted = (newton > low) & (newton < high) & (free > 0)
            shift = np.where(unsettled, np.where(trusted, newton, (low + high) / 2), shift)

    return gradients, project


gradients, project = {"paper": paper, "exp-log": exp_log, "charging": charging}[problem]()
W = sparse.csr_matrix((load("weights"), load("neighbours", np.int32), load("offsets", np.int32)))
C = ((sparse.identity(agents) - W) / 2).tocsr()
lazy, gamma_C = (sparse.identity(agents) - C).tocsr(), gamma * C
b = by_agent("b")

x = project(np.zeros_like(b))
z = x.copy()
by_x, by_z = gradients(x, z)
mu, lam, u = by_z.copy(), np.zeros_like(b), np.zeros_like(b)

began = time.perf_counter()
for _ in range(iterations):
    moved = project(x - alpha * (by_x + mu + lam))
    z = W @ z + moved - x
    mu = W @ mu - by_z
    by_x, by_z = gradients(moved, z)
    mu += by_z
    v = lazy @ lam + beta * (moved - b) + u
    u -= gamma_C @ v
    lam = np.maximum(v, 0)
    x = moved
print(time.perf_counter() - began)
x.tofile(folder / "x.bin")

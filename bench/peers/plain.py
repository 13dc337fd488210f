"""The plain scheme in NumPy, for the twelve runs of Table 1. It reads and answers as plain.c does."""

import math
import sys
import time

import numpy as np

LENGTH, HORIZON, ETA, MU1, MU2 = 0.5, 30.0, 0.575, 6.0, 4.0


def run(n: int, speed: float, cfl: float) -> dict[str, np.ndarray]:
    h = LENGTH / n
    tau = cfl * h / speed
    fall = math.exp(-ETA * LENGTH)
    a1, a2, b2 = speed, speed * fall, speed * fall**2
    nu = speed * min(-math.expm1(-ETA * h), -math.expm1(-ETA * speed * tau)) / h
    t = np.arange(math.ceil(HORIZON / tau - 1e-6) + 1) * tau
    weights = np.outer([1, fall], h * np.exp(-ETA * (np.arange(n) + 0.5) * h))
    queue_weight = np.exp(-ETA * speed * np.append(t, t[-1] + tau))
    f = np.full((2, n + 1), 4.0)  # column 0 holds the ghost cells
    q1, q2 = 0.0, 1.0
    samples = np.empty((len(t), 7))
    for k in range(len(t)):
        o1, o2 = f[:, -1]
        g2 = MU2 if q2 > 0 else min(o1, MU2)
        d2 = o1 - g2
        surplus = a2 * o1**2 + b2 * o2**2 - a2 * g2**2
        growth = (2 * q2 * d2 + tau * d2**2) * queue_weight[k + 1]
        u = math.sqrt(max((surplus - growth) / a1, 0)) if q2 > 0 else fall * o2
        u = 0.0 if q1 > 0 else min(u, MU1)
        g1 = min(MU1, u + q1 / tau)
        d1 = u - g1
        residual = a1 * g1**2 - surplus + growth + (2 * q1 * d1 + tau * d1**2) * queue_weight[k + 1]
        samples[k] = np.vdot(f[:, 1:] ** 2, weights), (q1**2 + q2**2) * queue_weight[k], u, o2, residual, q1, q2

        f[:, 0] = g1, g2
        f[:, 1:] = (1 - cfl) * f[:, 1:] + cfl * f[:, :-1]
        q1, q2 = q1 + tau * d1, q2 + tau * d2
        q1 = 0.0 if q1 <= 1e-9 * tau * MU1 else q1
        q2 = 0.0 if q2 <= 1e-9 * tau * MU2 else q2
    series = dict(zip(["V1", "V2", "u", "outflow", "residual", "q1", "q2"], samples.T))
    v = series["V1"] + series["V2"]
    return {**series, "t": t, "V": v, "bound": v[0] * np.exp(-nu * t)}


for line in sys.stdin:
    start = time.perf_counter()
    runs = [run(n, speed, float(line)) for speed in (1.0, 0.5) for n in (10, 50, 100, 200, 400, 800)]
    taken = 1e3 * (time.perf_counter() - start)
    checks = [(r["V"][-1], r["bound"][-1], r["u"][len(r["t"]) // 2], r["q2"][len(r["t"]) // 40]) for r in runs]
    print(taken, *(float(x) for check in checks for x in check), flush=True)

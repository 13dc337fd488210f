"""The work of histories.c in NumPy, vectorised over the histories. It reads and answers as that does."""

import sys
import time

import numpy as np

M, N, STEPS, WARMUP, HISTORIES = 4, 50, 3000, 1500, 1000
TAU, Z, UPTIME, REPAIR, KAPPA, CAP = 0.01, 0.7 * 6, 10.0, 0.5, 0.5, 12.6
MU = np.array([[8.0], [6.0], [7.0], [6.0]])


def is_up() -> np.ndarray:
    """By step, processor and history."""
    processor, history = np.indices((M, HISTORIES), dtype=np.uint64)
    state = np.uint64(1 << 32) + ((history + 1) << 8) + processor + 1
    switches = np.zeros((STEPS + 1, M, HISTORIES), dtype=bool)
    clock, means = np.zeros((M, HISTORIES)), [UPTIME, REPAIR]
    while clock.min() < STEPS * TAU:
        state += np.uint64(0x9E3779B97F4A7C15)
        x = (state ^ state >> 30) * np.uint64(0xBF58476D1CE4E5B9)
        x = (x ^ x >> 27) * np.uint64(0x94D049BB133111EB)
        clock -= means[0] * np.log((((x ^ x >> 31) >> 12) + 0.5) / 2**52)
        switches[np.minimum(np.ceil(clock / TAU - 1e-6), STEPS).astype(int), processor, history] ^= True
        means.reverse()
    return ~np.logical_xor.accumulate(switches[:STEPS])


def measures(pulls: bool) -> np.ndarray:
    up = is_up()
    rings = np.full(M * HISTORIES * N, Z)
    starts = np.arange(M * HISTORIES).reshape(M, HISTORIES) * N
    places, ends = starts.copy(), starts + N
    queue, arrival, released, waited = np.zeros((4, M, HISTORIES))
    wip, sums = np.full(HISTORIES, M * N * TAU * Z), np.zeros((4, HISTORIES))
    for k in range(STEPS):
        last = rings[places]
        leaving = last * up[k]
        out = leaving[-1]
        u = np.maximum(out + CAP - wip if pulls else np.minimum(Z + KAPPA * (out - Z), MU[0]), 0)
        arrival[0], arrival[1:] = u, leaving[:-1]
        release = np.minimum(MU, arrival + queue / TAU) * up[k]
        if k >= WARMUP:
            sums += out, wip, u - Z, (u - Z) ** 2
            released += release
            waited += queue
        rings[places] = np.where(up[k], release, last)
        places += up[k]
        places = np.where(places == ends, starts, places)
        queue += TAU * (arrival - release)
        queue *= queue > 1e-9 * TAU * MU
        wip += TAU * (u - out)
    count = STEPS - WARMUP
    throughput, held, shift, squares = sums / count
    spread = np.sqrt(np.maximum(squares - shift**2, 0))
    return np.vstack([throughput, held, spread, released / count / MU, 1 - up[WARMUP:].mean(0), waited / count]).T


for line in sys.stdin:
    start = time.perf_counter()
    result = measures(bool(int(line)))
    print(1e3 * (time.perf_counter() - start), *result.ravel().tolist(), flush=True)

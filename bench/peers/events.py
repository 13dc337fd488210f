"""The plant of histories.c under a constant inflow, as discrete parts in SimPy.

It shares neither the scheme nor the draws. Each line of input is an inflow. The answer is the mean throughput and
wip, each with its standard error.
"""

import random
import statistics
import sys
from collections.abc import Generator

import simpy

CAPACITIES, PROCESSING_TIME, UPTIME, REPAIR = (8, 6, 7, 6), 0.5, 10.0, 0.5
HORIZON, WARMUP, HISTORIES = 400.0, 100.0, 60
# The amount of product in one part. The smaller it is, the closer the parts come to a fluid.
PART = 0.2

Process = Generator[simpy.Event, object, None]


class Station:
    """Takes in parts at its capacity, and holds each for the processing time. All of it stands still in a failure."""

    def __init__(self, env: simpy.Environment, capacity: float, draws: random.Random) -> None:
        self.env, self.capacity = env, capacity
        self.inlet = simpy.Resource(env)
        self.downtime, self.repaired_at = 0.0, 0.0
        env.process(self.fail(draws))

    def fail(self, draws: random.Random) -> Process:
        while True:
            yield self.env.timeout(draws.expovariate(1 / UPTIME))
            repair = draws.expovariate(1 / REPAIR)
            self.downtime, self.repaired_at = self.downtime + repair, self.env.now + repair
            yield self.env.timeout(repair)

    def work(self, duration: float) -> Process:
        def hours() -> float:
            return max(self.env.now, self.repaired_at) - self.downtime

        end = hours() + duration
        while (left := end - hours()) > 1e-9:
            yield self.env.timeout(max(self.repaired_at - self.env.now, 0) + left)

    def process(self) -> Process:
        with self.inlet.request() as turn:
            yield turn
            yield from self.work(PART / self.capacity)
        yield from self.work(PROCESSING_TIME - PART / self.capacity)


def history(inflow: float, seed: int) -> tuple[float, float]:
    env, draws = simpy.Environment(), random.Random(seed)
    stations = [Station(env, capacity, draws) for capacity in CAPACITIES]
    stays: list[list[float]] = []

    def part() -> Process:
        stay = [env.now, HORIZON]
        stays.append(stay)
        for station in stations:
            yield from station.process()
        stay[1] = env.now

    def feed() -> Process:
        while True:
            env.process(part())
            yield env.timeout(PART / inflow)

    env.process(feed())
    env.run(HORIZON)
    delivered = sum(WARMUP <= end < HORIZON for _, end in stays)
    held = sum(max(end - max(start, WARMUP), 0) for start, end in stays)
    return PART * delivered / (HORIZON - WARMUP), PART * held / (HORIZON - WARMUP)


for line in sys.stdin:
    columns = zip(*(history(float(line), seed) for seed in range(HISTORIES)))
    pairs = [(statistics.mean(values), statistics.stdev(values) / HISTORIES**0.5) for values in columns]
    print(*(x for pair in pairs for x in pair), flush=True)

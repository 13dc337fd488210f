// A thousand histories of an unreliable line: against C and NumPy, against discrete events, and in memory.
import { availableParallelism } from "node:os";
import { Stop } from "../scripts/lib/shell.mjs";
import { fresh } from "./engine.mjs";
import { inC, inPython } from "./peers.mjs";
import { compare, row, short, timed } from "./report.mjs";

const PLANT = "capacity=8,6,7,6&processing_time=0.5&zeta=0.7&uptime=10&repair=0.5";
/** In the order in which the peers number them. */
const LAWS = [
  ["LF", "laws=lf&kappa=0.5"],
  ["a formula", "laws=pull&law.pull=out+cap-wip&param.cap=12.6"],
];

/** @typedef {Awaited<ReturnType<typeof fresh>>} Api */

/** @type {(api: Api, scenario: string) => Promise<import("../www/public").Measures[]>} */
const historiesOf = async ({ simulate }, scenario) => [...((await simulate(scenario)).runs[0]?.histories ?? [])];

/** @param {Api} api */
async function measureSpeed(api) {
  for (const [start, rounds] of /** @type {const} */ ([
    [() => inC("histories"), 31],
    [() => inPython("NumPy", "histories"), 5],
  ])) {
    await start().use(async (peer) => {
      for (const [number, [name, law]] of LAWS.entries()) {
        const scenario = `${PLANT}&warmup=15&histories=1000&${law}`;
        const expected = (await historiesOf(api, scenario)).flatMap((one) => [
          ...[one.throughput, one.wip, one.orderSpread],
          ...[...one.utilisation, ...one.downtime, ...one.meanQueue],
        ]);
        await compare(
          `speed of 1,000 histories under ${name}, on ${availableParallelism()} cores, against ${peer.name} on one`,
          rounds,
          () => peer.time(number, expected, () => 1e-6),
          () => timed(() => api.simulate(scenario)),
        );
      }
    });
  }
}

/** @param {Api} api */
async function compareWithEvents(api) {
  const inflow = 4.5;
  const histories = await historiesOf(
    api,
    `${PLANT}&laws=custom&inflow=${inflow}&horizon=400&warmup=100&histories=1000`,
  );
  await inPython("SimPy", "events").use(async (peer) => {
    const answer = await peer.ask(inflow);
    for (const [i, measure] of /** @type {const} */ (["throughput", "wip"]).entries()) {
      const own = histories.reduce((sum, one) => sum + one[measure], 0) / histories.length;
      const [mean = Number.NaN, error = Number.NaN] = answer.slice(2 * i);
      if (!(Math.abs(own - mean) < 4 * error))
        throw new Stop(`SimPy gives a ${measure} of ${mean} ± ${error}, not ${own}`);
      const absolute = `${own.toPrecision(4)} against ${mean.toPrecision(4)} ± ${error.toPrecision(1)}`;
      row(`mean ${measure} against discrete parts in SimPy`, `${short(own / mean)}×`, absolute);
    }
  });
}

async function measureMemory() {
  /** @param {string} keys */
  const memory = async (keys) => {
    const api = await fresh();
    await api.simulate(`${PLANT}&laws=lf&${keys}`);
    return api.memory();
  };
  const usual = await memory("histories=1000");
  for (const [name, keys] of Object.entries({
    "10,000 histories against 1,000": "histories=10000",
    "1,000 histories at T = 300 against T = 30": "histories=1000&horizon=300",
  })) {
    const bytes = await memory(keys);
    row(
      `wasm memory after ${name}`,
      `${short(bytes / usual)}×`,
      `${short(bytes / 1e6)} MB against ${short(usual / 1e6)} MB`,
    );
  }
}

export async function measureHistories() {
  const api = await fresh();
  await measureSpeed(api);
  await compareWithEvents(api);
  await measureMemory();
}

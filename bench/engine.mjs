// The built module in Node.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../scripts/lib/shell.mjs";
import { BASELINE, baselineDist } from "./baseline.mjs";
import { inC, inPython } from "./peers.mjs";
import { compare, row, short, timed } from "./report.mjs";

let copies = 0;

/** A copy of the module with a wasm instance of its own, and the size of that instance's memory. */
export async function fresh(folder = dist) {
  const instantiate = WebAssembly.instantiate;
  /** @type {any} */
  let instance;
  /** @type {any} */ (WebAssembly).instantiate = async (
    /** @type {WebAssembly.Module} */ module,
    /** @type {any} */ imports,
  ) => {
    instance = await instantiate(module, imports);
    return instance;
  };
  /** @type {typeof import("../www/public")} */
  const api = await import(`${pathToFileURL(join(folder, "steadyline.js"))}?${copies++}`);
  await api.simulate();
  WebAssembly.instantiate = instantiate;
  return { ...api, memory: () => Number(instance.exports.memory.buffer.byteLength) };
}

export async function measureSpeed() {
  const [{ simulate }, released] = [await fresh(), await fresh(baselineDist())];
  const table = async (/** @type {number} */ cfl, compute = simulate) => [
    ...(await compute(`preset=convergence&cfl=${cfl}`)).runs,
    ...(await compute(`preset=convergence&cfl=${cfl}&speed=0.5`)).runs,
  ];
  for (let i = 0; i < 20; i++) await table(1).then(() => table(1, released.simulate));
  for (const cfl of [1, 0.9]) {
    // One short call either meets the garbage collector or misses it. A batch pays its share.
    const calls = cfl === 1 ? 12 : 2;
    const time = (/** @type {typeof simulate} */ compute) => () => timed(() => table(cfl, compute), calls);
    await compare(`speed against ${BASELINE} at cfl = ${cfl}`, 61, time(released.simulate), time(simulate));
  }
  for (const [start, rounds] of /** @type {const} */ ([
    [() => inC("plain", ["-ffast-math"]), 61],
    [() => inPython("NumPy", "plain"), 5],
  ])) {
    await start().use(async (peer) => {
      for (const cfl of [1, 0.9]) {
        const expected = (await table(cfl)).flatMap(({ V, bound, u, queues, t: { length } }) => [
          V.at(-1),
          bound.at(-1),
          u[length >> 1],
          queues[1]?.[Math.floor(length / 40)],
        ]);
        await compare(
          `speed against ${peer.name} at cfl = ${cfl}`,
          rounds,
          () => peer.time(cfl, expected, (value) => 1e-8 * Math.abs(value)),
          () => timed(() => table(cfl)),
        );
      }
    });
  }
  const time = (/** @type {string} */ scenario) => () => timed(() => simulate(scenario));
  await compare("time for 10× the cells at cfl = 1 (800 against 80)", 41, time("cells=800"), time("cells=80"));
  // With little gain, the flux falls through the subnormal numbers to 0. Both lines settle at once.
  const tail = "laws=lf&cfl=0.9&cells=200&horizon=300&flux=2&queue=0&kappa=";
  await compare("time with subnormal tails against none, at cfl = 0.9", 15, time(`${tail}0.001`), time(`${tail}0.9`));
}

export async function measureMap() {
  const { simulate, stabilityMap } = await fresh();
  const perRun = async () => (await timed(() => stabilityMap())) / (2 * 64 * 64);
  const perSimulatedRun = async () => (await timed(() => simulate(), 512)) / 2;
  await compare("time per run of a 64 × 64 map against `simulate`", 7, perRun, perSimulatedRun);
  const memory = async (/** @type {number} */ horizon) => {
    const api = await fresh();
    await api.stabilityMap({ horizon });
    return api.memory();
  };
  const [long, brief] = [await memory(300), await memory(30)];
  row(
    "wasm memory after that map at T = 300 against T = 30",
    `${short(long / brief)}×`,
    `${short(long / 1e6)} MB against ${short(brief / 1e6)} MB`,
  );
}

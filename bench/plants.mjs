// What the fast paths gain, and what the guarded law and plants cost.
import { fresh } from "./engine.mjs";
import { compare } from "./report.mjs";

/** Pairs of parallel processors between single ones, with a rework loop at the end. @param {number} processors */
function network(processors) {
  const routes = [];
  let e = 1;
  for (; e + 3 <= processors; e += 3) routes.push(`${e}-${e + 1},${e}-${e + 2},${e + 1}-${e + 3},${e + 2}-${e + 3}`);
  return `${series(processors)}&routes=${routes},${e}-${e - 1}:0.1`;
}

/** @param {number} processors */
const series = (processors) => `laws=mf&capacity=${Array(processors).fill(6)}&flux=2&eta=0.01&eta_queue=0.01`;

export async function measurePlants() {
  const { simulate } = await fresh();
  /** The time for 100,000 steps, from enough runs to meet the garbage collector. @param {string} scenario */
  const perStep = (scenario) => async () => {
    const start = performance.now();
    let steps = 0;
    while (performance.now() - start < 60) steps += (await simulate(scenario)).runs[0]?.steps ?? Number.NaN;
    return ((performance.now() - start) * 1e5) / steps;
  };
  /** @type {(measure: string, first: string, second: string) => Promise<void>} */
  const steps = (measure, first, second) => compare(measure, 21, perStep(first), perStep(second));

  // The least disturbance rules out laps and folding, and a processor that stays overfull takes the plain step.
  const line = "laws=mf&cells=400";
  const [disturbed, plain] = [`${line}&disturbance=-1e-12`, `${line}&density=1e4`];
  await steps("time of the plain step against shift, 400 cells", plain, disturbed);
  await steps("time of the plain step against blend", `${plain}&cfl=0.9`, `${disturbed}&cfl=0.9`);
  await steps("time of shift against laps", disturbed, line);
  await steps("time of blend against folded", `${disturbed}&cfl=0.9`, `${line}&cfl=0.9`);

  for (const cells of [50, 800]) {
    await steps(`time of guarded against MF, ${cells} cells`, `laws=guarded&cells=${cells}`, `laws=mf&cells=${cells}`);
  }
  // Equal numbers of steps.
  const [coarse, fine] = ["cells=50&horizon=300", "cells=500&horizon=30"];
  await steps(
    "step of a network against a series, 10 processors",
    `${network(10)}&${coarse}`,
    `${series(10)}&${coarse}`,
  );
  await steps(
    "step of a network with 100 processors against 10",
    `${network(100)}&${coarse}`,
    `${network(10)}&${coarse}`,
  );
  for (const [name, keys] of Object.entries({
    "a network": network(10),
    "a line with a breakdown": `${series(2)}&breakdowns=2:1:2`,
    "a law that reads the wip": "laws=custom&inflow=out+3-wip",
    "a line with a delay": `${series(2)}&delay=0.5`,
  })) {
    await steps(`step of ${name} with 10× the cells`, `${keys}&${fine}`, `${keys}&${coarse}`);
  }
}

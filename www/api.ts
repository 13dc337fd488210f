// The functions of public.d.ts.

import { Computation } from "./engine/computation";
import { load } from "./engine/load";
import { hasWorkers } from "./engine/remote";
import { asFault, asText, changed, field, inspect } from "./engine/scenario";
import type { Kind } from "./engine/types";
import type * as Public from "./public";

function cost(kind: Kind, text: string): number {
  const facts = hasWorkers() ? inspect(text) : null;
  if (!facts?.needs) return 0;
  if (kind === "map" || (kind === "sheet" && field(facts, "figures").items.includes("map"))) return facts.needs.map[1];
  // Writing a number takes far longer than computing it.
  return kind === "gain" ? facts.needs.gain[1] : facts.needs.study[1] * (kind === "csv" ? 30 : 1);
}

/** Does one job to its end and reads its result. `slice` can take output away as it comes. */
export async function compute<T>(
  kind: Kind,
  text: string,
  { signal, onProgress }: Public.Options,
  read: (work: Computation) => Promise<T>,
  slice?: (work: Computation) => Promise<unknown>,
): Promise<T> {
  await load();
  const work = new Computation(kind, text, cost(kind, text));
  const progress = (share: number): unknown => {
    onProgress?.(share);
    return slice?.(work);
  };
  try {
    await work.run({ gate: async () => signal?.throwIfAborted(), progress });
    signal?.throwIfAborted();
    return await read(work);
  } catch (thrown) {
    if (thrown instanceof Error || signal?.aborted) throw thrown;
    const { message, key } = asFault(thrown);
    throw Object.assign(new Error(message), key === null ? {} : { key });
  } finally {
    work.close();
  }
}

/** A page's address without query and fragment, or null if it is no address that a link may safely have. */
export function pageAddress(page: string, base?: string): string | null {
  try {
    const url = Object.assign(new URL(page, base), { search: "", hash: "" });
    return /^(https?|file):$/.test(url.protocol) ? url.href : null;
  } catch {
    return null;
  }
}

export const simulate: typeof Public.simulate = async (scenario = "", options = {}) => ({
  runs: await compute("simulation", asText(scenario), options, (work) => work.ask("runs")),
});

export const toSvg: typeof Public.toSvg = async (scenario = "", options = {}) => {
  await load();
  const page = options.page === undefined ? "index.html" : pageAddress(options.page);
  if (page === null) throw new TypeError("The option page must be a whole http, https or file address.");
  const text = asText(scenario);
  const facts = inspect(text);
  const scale = field(facts, "scale");
  const logPlot = { figures: "lyapunov,ratio", scale: scale.given ? scale.text : "log" };
  const shown = facts.fault || field(facts, "figures").given ? text : changed(text, logPlot);
  const dark = field(facts, "theme").text === "dark";
  return compute("sheet", shown, options, (work) => work.ask("svg", `${page}#${facts.link}`, dark));
};

export const stabilityMap: typeof Public.stabilityMap = async (scenario = "", options = {}) => {
  const [x, y, laws] = await compute("map", asText(scenario), options, (work) => work.ask("grid"));
  const axis = ([key, values]: [string, number[]]) => ({ key, values });
  return { x: axis(x), y: axis(y), laws: laws.map(([law, cells]) => ({ law, cells })) };
};

export const safeGain: typeof Public.safeGain = async (scenario = "", options = {}) =>
  (await compute("gain", asText(scenario), options, (work) => work.ask("gain"))) ?? null;

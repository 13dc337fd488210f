// The functions of public.d.ts.

import { compute, type JobOptions } from "./engine/compute";
import { checkSize } from "./engine/files";
import { load } from "./engine/load";
import { asText, changed, field, inspect, language } from "./engine/scenario";
import type { SafeLaw } from "./engine/simulation";
import type { Opening } from "./engine/types";
import type * as Public from "./public";
import { wordsIn } from "./words/load";

/** A page's address without query and fragment, or null if it is no address that a link may safely have. */
export function pageAddress(page: string, base?: string): string | null {
  try {
    const url = Object.assign(new URL(page, base), { search: "", hash: "" });
    return /^(https?|file):$/.test(url.protocol) ? url.href : null;
  } catch {
    return null;
  }
}

/** A scenario's text, and the options of its job. It speaks English unless the scenario names a language. */
async function prepare(
  scenario: Public.Scenario,
  { signal, onProgress }: Public.Options,
): Promise<[string, JobOptions]> {
  const text = asText(scenario);
  await load();
  return [text, { signal, onProgress, words: await wordsIn(language(text)) }];
}

export const simulate: typeof Public.simulate = async (scenario = "", options = {}) => {
  const [text, jobOptions] = await prepare(scenario, options);
  const thrown: unknown[] = [];
  const laws = Object.entries(options.laws ?? {}).map(([name, law]) => [name, safely(name, law, thrown)] as const);
  // A function cannot cross to the worker, and a job that costs nothing is not sent there.
  if (laws.length > 0) jobOptions.cost = 0;
  const opening: Opening<"simulation"> = [text, Object.fromEntries(laws), Boolean(options.bands)];
  try {
    return { runs: await compute("simulation", opening, jobOptions, (job) => job.ask("runs")) };
  } catch (error) {
    throw thrown.length > 0 ? thrown[0] : error;
  }
};

/** What a caller's law throws must not unwind through the wasm, so it is kept until the run has ended. */
function safely(name: string, law: Public.LawFunction, thrown: unknown[]): SafeLaw {
  if (typeof law !== "function") throw new TypeError(`The option laws.${name} must be a function.`);
  return (state) => {
    try {
      const order = law(state);
      return typeof order === "number" ? order : Number.NaN;
    } catch (error) {
      thrown.push(error);
      return undefined;
    }
  };
}

export const toSvg: typeof Public.toSvg = async (scenario = "", options = {}) => {
  const [text, jobOptions] = await prepare(scenario, options);
  const page = options.page === undefined ? "index.html" : pageAddress(options.page);
  if (page === null) throw new TypeError("The option page must be a whole http, https or file address.");
  checkSize(options, jobOptions.words);
  const facts = inspect(text);
  const scale = field(facts, "scale");
  const logPlot = { figures: "lyapunov,ratio", scale: scale.given ? scale.text : "log" };
  const shown = facts.fault || field(facts, "figures").given ? text : changed(text, logPlot);
  const style = {
    link: options.plain ? undefined : `${page}#${facts.link}`,
    width: options.width,
    height: options.height,
    dark: field(facts, "theme").text === "dark",
  };
  return compute("sheet", shown, jobOptions, (job) => job.ask("svg", style));
};

export const stabilityMap: typeof Public.stabilityMap = async (scenario = "", options = {}) =>
  (await compute("map", ...(await prepare(scenario, options)), (job) => job.ask("grid"))) as Public.StabilityMap;

export const safeGain: typeof Public.safeGain = async (scenario = "", options = {}) =>
  (await compute("gain", ...(await prepare(scenario, options)), (job) => job.ask("gain"))) ?? null;

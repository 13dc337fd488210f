// The functions of public.d.ts.

import { compute } from "./engine/compute";
import { checkSize } from "./engine/files";
import { load } from "./engine/load";
import { asText, changed, field, inspect } from "./engine/scenario";
import type * as Public from "./public";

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
  runs: await compute("simulation", asText(scenario), options, (computation) => computation.ask("runs")),
});

export const toSvg: typeof Public.toSvg = async (scenario = "", options = {}) => {
  await load();
  const page = options.page === undefined ? "index.html" : pageAddress(options.page);
  if (page === null) throw new TypeError("The option page must be a whole http, https or file address.");
  checkSize(options);
  const text = asText(scenario);
  const facts = inspect(text);
  const scale = field(facts, "scale");
  const logPlot = { figures: "lyapunov,ratio", scale: scale.given ? scale.text : "log" };
  const shown = facts.fault || field(facts, "figures").given ? text : changed(text, logPlot);
  const dark = field(facts, "theme").text === "dark";
  const link = options.plain ? undefined : `${page}#${facts.link}`;
  return compute("sheet", shown, options, (computation) =>
    computation.ask("svg", dark, link, options.width, options.height),
  );
};

export const stabilityMap: typeof Public.stabilityMap = async (scenario = "", options = {}) =>
  (await compute("map", asText(scenario), options, (computation) => computation.ask("grid"))) as Public.StabilityMap;

export const safeGain: typeof Public.safeGain = async (scenario = "", options = {}) =>
  (await compute("gain", asText(scenario), options, (computation) => computation.ask("gain"))) ?? null;

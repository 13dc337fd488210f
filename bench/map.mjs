// The stability map against the released version.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../scripts/lib/serve.mjs";
import { launchChromium } from "../scripts/lib/setup.mjs";
import { dist } from "../scripts/lib/shell.mjs";
import { BASELINE, baselineDist } from "./baseline.mjs";
import { compare, timed } from "./report.mjs";

const SCENARIO = "preset=stability-map";
const ROUNDS = 21;

/** @param {string} folder */
async function inNode(folder) {
  const { stabilityMap } = await import(pathToFileURL(join(folder, "steadyline.js")).href);
  return () => timed(() => stabilityMap(SCENARIO));
}

/** In the page: the time from a new scenario until its map is drawn in full. @param {string} scenario */
async function drawMap(scenario) {
  const plot = /** @type {import("../www/public").SteadylinePlot} */ (document.querySelector("steadyline-plot"));
  /** @param {string} text */
  const show = (text) =>
    new Promise((resolve) => {
      plot.addEventListener("steadyline-result", resolve, { once: true });
      plot.scenario = text;
    });
  await show("figures=ratio&horizon=1");
  const start = performance.now();
  await show(scenario);
  return performance.now() - start;
}

export async function measureMapCores() {
  const [before, cores] = [baselineDist(), availableParallelism()];
  const measure = `speed of the map on ${cores} cores, against ${BASELINE}`;
  await compare(`${measure}, in Node`, ROUNDS, await inNode(before), await inNode(dist));

  const browser = await launchChromium();
  const servers = await Promise.all([serve(before), serve(dist)]);
  try {
    /** @param {{ url: string }} server */
    const inPage = async ({ url }) => {
      const page = await browser.newPage();
      await page.goto(`${url}#figures=ratio`);
      await page.locator("steadyline-plot[state=ready]").waitFor();
      return () => page.evaluate(drawMap, SCENARIO);
    };
    await compare(`${measure}, in the page`, ROUNDS, await inPage(servers[0]), await inPage(servers[1]));
  } finally {
    await browser.close();
    for (const server of servers) server.close();
  }
}

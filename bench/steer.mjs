// A round of steering in Chromium: its frames against empty ones, early and late.
import { serve } from "../scripts/lib/serve.mjs";
import { launchChromium } from "../scripts/lib/setup.mjs";
import { dist } from "../scripts/lib/shell.mjs";
import { quantile, row, short, spread } from "./report.mjs";

const SCENARIOS = {
  "the paper's line": "preset=hold-the-bound",
  "a failing plant": "preset=lean-line&open=none&goals=none",
};

/** Runs in the page. The lever moves in every frame, as under a restless thumb. @param {number} count */
async function play(count) {
  const root = /** @type {ShadowRoot} */ (document.querySelector("steadyline-plot")?.shadowRoot);
  /** @type {(selector: string) => HTMLInputElement} */
  const find = (selector) => /** @type {HTMLInputElement} */ (root.querySelector(selector));
  const frame = () => new Promise(requestAnimationFrame).then(() => performance.now());
  const frames = async (/** @type {(i: number) => void} */ act) => {
    const lengths = [];
    for (let i = 0, last = await frame(); i < count; i++) {
      act(i);
      const now = await frame();
      lengths.push(now - last);
      last = now;
    }
    return lengths;
  };
  const steer = (/** @type {number} */ i) => {
    find(".lever").valueAsNumber = 20 + (i % 20);
    find(".lever").dispatchEvent(new Event("input"));
  };
  const choose = (/** @type {string} */ pace) => {
    find(".steering select").value = pace;
    find(".steering select").dispatchEvent(new Event("change"));
  };
  const empty = await frames(() => {});
  find(".steer-button").click();
  const early = await frames(steer);
  choose("turns");
  for (let turn = 0; turn < 16; turn++) find(".main-action").click();
  await frames(steer);
  choose("normal");
  find(".main-action").click();
  const late = await frames(steer);
  if (!find(".steering") || find(".steering [role=status]").textContent)
    throw new Error("The round did not run throughout.");
  return { empty, early, late };
}

export async function measureSteering() {
  const [server, browser] = [await serve(dist), await launchChromium()];
  try {
    for (const [name, scenario] of Object.entries(SCENARIOS)) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.goto(`${server.url}#${scenario}`);
      await page.waitForSelector("steadyline-plot[state=ready]");
      const { empty, ...played } = await page.evaluate(play, 120);
      for (const [when, lengths] of Object.entries(played)) {
        row(
          `a steered frame against an empty one, ${when} in a round on ${name}`,
          spread(lengths.map((length) => length / quantile(empty))),
          `${short(quantile(lengths))} against ${short(quantile(empty))} ms`,
        );
      }
      await page.close();
    }
  } finally {
    await browser.close();
    await server.close();
  }
}

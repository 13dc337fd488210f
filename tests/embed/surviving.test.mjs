// The element in the layouts, modes and mishaps of its host.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, near } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { openNotes, scenarioOf } from "./support.mjs";

const site = useBrowser();
const plot = (more = "") => `<steadyline-plot figures="lyapunov" ${more}></steadyline-plot>`;
const pixels = (canvas) => canvas.evaluate((element) => element.toDataURL());

test("in a parent that sizes to its content it has a usable width, and fits a phone", async (t) => {
  const parents = {
    flex: `<div style="display: flex"><p>Text</p><div>${plot()}</div></div>`,
    centred: `<div style="display: flex; flex-direction: column; align-items: center"><div>${plot()}</div></div>`,
    cell: `<table><tr><td>${plot()}</td></tr></table>`,
    figure: `<figure style="width: fit-content; margin: auto">${plot()}<figcaption>1</figcaption></figure>`,
    grid: `<div style="display: grid; place-items: center"><div>${plot()}</div></div>`,
    float: `<div style="display: flow-root"><div style="float: right">${plot()}</div></div>`,
    inline: `<span style="display: inline-block">${plot()}</span>`,
    absolute: `<div style="position: absolute">${plot()}</div>`,
  };
  const body = Object.entries(parents).map(([id, markup]) => `<section id="${id}">${markup}</section>`);
  const page = await openNotes(t, site, body.join(""));
  for (const [width, least] of [
    [1280, 640],
    [360, 300],
  ]) {
    await page.setViewportSize({ width, height: 6000 });
    for (const id of Object.keys(parents)) {
      await reaches(page, "ready", `#${id} steadyline-plot`);
      const box = await page.locator(`#${id} canvas`).boundingBox();
      assert.ok(box.width >= least && box.x >= 0 && box.x + box.width <= width, `${id} is ${box.width} px of ${width}`);
    }
  }
});

test("a click on any picture gives it the keys", async (t) => {
  const body = '<steadyline-plot scenario="figures=ratio,line,map&map_size=4" controls="none"></steadyline-plot>';
  const page = await openNotes(t, site, body, { viewport: { width: 800, height: 1600 } });
  await reaches(page);
  await page.evaluate(() => {
    window.keys = [];
    addEventListener("keydown", (event) => keys.push(event.key));
  });
  for (const name of ["ratio", "line", "map"]) {
    await page.locator(`[data-figure=${name}] .stage`).click({ position: { x: 300, y: 3 } });
    const before = await scenarioOf(page);
    await page.keyboard.press("ArrowRight");
    if (name === "map") await page.locator(".chosen").first().waitFor();
    else assert.notEqual(await scenarioOf(page), before, name);
    if (name === "ratio") await page.keyboard.type("00");
    await reaches(page);
  }
  assert.deepEqual(await page.evaluate(() => keys), []);
});

test("JupyterLab's test for its shortcuts passes over the element's fields", async (t) => {
  const page = await openNotes(t, site, plot('controls="kappa"'));
  await page.evaluate(() => {
    const look = ({ target }) => {
      window.suppressed = target.closest("[data-lm-suppress-shortcuts]") !== null;
    };
    document.addEventListener("keydown", look, true);
  });
  await page.getByRole("textbox").press("Control+a");
  assert.equal(await page.evaluate(() => window.suppressed), true);
});

test("under forced colours the picture suits the forced background, whatever theme is named", async (t) => {
  const page = await openNotes(
    t,
    site,
    ["light", "dark"].map((name) => plot(`theme="${name}" id="${name}"`)).join(""),
    {
      viewport: { width: 800, height: 1600 },
    },
  );
  const pictures = () => Promise.all(["#light", "#dark"].map((id) => pixels(page.locator(`${id} canvas`))));
  for (const [i, colorScheme] of ["light", "dark"].entries()) {
    await page.emulateMedia({ forcedColors: "active", colorScheme });
    await eventually(async () => {
      const [light, dark] = await pictures();
      assert.ok(light === dark);
      assert.equal(await page.locator(`#${["dark", "light"][i]} .root`).getAttribute("data-theme"), colorScheme);
    });
  }
  await page.emulateMedia({ forcedColors: "none" });
  await page.locator("#light .root[data-theme=light]").waitFor();
});

test("a canvas whose context was lost is painted again", async (t) => {
  const page = await openNotes(t, site, plot());
  await reaches(page);
  const canvas = page.locator("canvas");
  const before = await pixels(canvas);
  await canvas.evaluate((element) => element.getContext("2d").reset());
  assert.ok((await pixels(canvas)) !== before);
  await canvas.dispatchEvent("contextrestored");
  assert.ok((await pixels(canvas)) === before);
});

test("moved into another document and back, it keeps its style and state and follows that document", async (t) => {
  const page = await openNotes(t, site, `${plot('controls="kappa"')}<iframe width="500" height="600"></iframe>`);
  await page.getByRole("textbox").fill("0.25");
  await page.evaluate(() => {
    window.plot = document.querySelector("steadyline-plot");
    frames[0].document.body.append(plot);
  });
  const fits = (scope, width) =>
    eventually(async () => {
      const canvas = await scope.locator("canvas").evaluate((c) => [c.width, getComputedStyle(c).display]);
      assert.deepEqual(canvas, [width - 16, "block"]);
      assert.equal(await scope.getByRole("textbox").inputValue(), "0.25");
    });
  await fits(page.frames()[1], 500);
  await page.locator("iframe").evaluate((frame) => frame.setAttribute("width", 700));
  await fits(page.frames()[1], 700);
  await page.evaluate(() => document.body.prepend(plot));
  await fits(page, 1280);
});

test("in a scrolling pane, the control in use stays in place as the verdicts grow and shrink", async (t) => {
  const pane = `<div style="width: 340px; height: 500px; overflow: auto">${plot('controls="kappa"')}<p style="height: 900px"></div>`;
  const page = await openNotes(t, site, pane);
  await reaches(page);
  const [gain, heights] = [page.getByRole("slider", { name: /Gain/ }), new Set()];
  const { y } = await gain.boundingBox();
  // A scroll is reported a frame late, so the report can come just after the layout has changed.
  await page.evaluate(() =>
    addEventListener("steadyline-result", ({ target }) => target.parentElement.dispatchEvent(new Event("scroll"))),
  );
  for (const value of ["1.2", "0.3", "1.2"]) {
    await gain.fill(value);
    await reaches(page);
    await eventually(async () => near((await gain.boundingBox()).y, y, 1, `the slider at κ = ${value}`));
    heights.add((await page.locator(".brief").boundingBox()).height);
  }
  assert.equal(heights.size, 2);
});

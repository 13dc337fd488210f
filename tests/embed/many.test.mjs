// Many elements on one page: what they share, when they work, and what they give back.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { ENDLESS, frames, HEAVY, openNotes } from "./support.mjs";

const site = useBrowser();
const plot = (scenario, id = "plot") =>
  `<steadyline-plot id="${id}" scenario="${scenario}" controls="none"></steadyline-plot>`;
const twenty = (scenario) =>
  Array.from({ length: 20 }, (_, i) => plot(`${scenario}&kappa=${i / 20}`, `p${i}`)).join("");

test("twenty share one wasm instance, and each draws when the reader comes near", async (t) => {
  const page = await openNotes(t, site, twenty("laws=lf"));
  await reaches(page);
  await frames(page);
  assert.ok((await page.locator("[state=ready]").count()) <= 4);
  for (let i = 0; i < 20; i++) {
    await page.locator(`#p${i}`).evaluate((plot) => plot.scrollIntoView());
    await reaches(page, "ready", `#p${i}`);
  }
  assert.deepEqual(await page.evaluate(() => [engine.compiled, engine.memories.length]), [1, 1]);
});

test("twenty heavy ones share one worker, which hears only of those near the viewport", async (t) => {
  const page = await openNotes(t, site, twenty(HEAVY));
  await reaches(page, "ready", "#p1");
  const { opened, workers } = await page.evaluate(() => ({ opened: engine.opened, workers: engine.workers }));
  assert.ok(opened >= 1 && opened <= 4, `${opened} jobs`);
  assert.equal(workers.length, 1);
});

test("one that is nearly in view in a scrolling pane is drawn ahead", async (t) => {
  const pane = `<div style="height: 300px; overflow: auto"><div style="height: 450px"></div>${plot("")}</div>`;
  await reaches(await openNotes(t, site, pane));
});

test("work pauses while the element is hidden, scrolled away or in a hidden tab", async (t) => {
  const page = await openNotes(t, site, `${plot(ENDLESS)}<div style="height: 9000px"></div>`);
  const ways = [
    (hide) => document.querySelector("#plot").toggleAttribute("hidden", hide),
    (hide) => scrollTo(0, hide ? 8000 : 0),
    (hide) => {
      Object.defineProperty(document, "hidden", { value: hide, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    },
  ];
  const slices = () => page.evaluate(() => engine.slices);
  const goesOn = async () => page.waitForFunction((before) => engine.slices > before + 2, await slices());
  await goesOn();
  for (const way of ways) {
    await page.evaluate(way, true);
    await frames(page);
    const before = await slices();
    await frames(page, 20);
    assert.equal(await slices(), before);
    await page.evaluate(way, false);
    await goesOn();
  }
});

test("the moving line pauses out of sight", async (t) => {
  const page = await openNotes(t, site, `${plot("figures=line")}<div style="height: 9000px"></div>`);
  await page.getByRole("button", { name: "Play" }).click();
  const time = () => page.getByRole("slider", { name: "Time t" }).inputValue();
  await page.evaluate(() => scrollTo(0, 8000));
  await frames(page);
  const before = await time();
  await frames(page);
  assert.equal(await time(), before);
  await page.evaluate(() => scrollTo(0, 0));
  await frames(page);
  assert.notEqual(await time(), before);
});

test("removal ends the work and the worker, and the next element starts another", async (t) => {
  const page = await openNotes(t, site, plot(ENDLESS));
  await page.waitForFunction(() => engine.slices > 0);
  await page.evaluate(() => document.querySelector("#plot").remove());
  await page.waitForFunction(() => engine.ended === 1 && engine.closed === engine.opened);
  await page.evaluate((text) => document.body.insertAdjacentHTML("beforeend", text), plot(HEAVY));
  await reaches(page);
  assert.equal(await page.evaluate(() => engine.workers.length), 2);
});

test("removed elements give back their wasm memory, and can be collected", async (t) => {
  const page = await openNotes(t, site, "");
  const cycle = (count) =>
    page.evaluate(async (count) => {
      globalThis.removed ??= [];
      for (let i = 0; i < count; i++) {
        const plot = Object.assign(document.createElement("steadyline-plot"), { scenario: "figures=lyapunov,line" });
        document.body.append(plot);
        await new Promise((done) => plot.addEventListener("steadyline-result", done));
        plot.remove();
        removed.push(new WeakRef(plot));
      }
      return engine.memories[0].buffer.byteLength;
    }, count);
  const settled = await cycle(5);
  assert.equal(await cycle(20), settled);
  await frames(page);
  await page.requestGC();
  // The browser itself may hold on to the latest.
  assert.ok((await page.evaluate(() => removed.filter((plot) => plot.deref()).length)) <= 1);
});

test("one's failure leaves the others working", async (t) => {
  const stops = "laws=custom&inflow=sqrt(1-t)";
  const failing = [plot("capacity=-1", "a"), plot(stops, "b"), plot(`${HEAVY}&${stops}`, "c")];
  const body = [...failing, plot("", "light"), plot(HEAVY, "heavy")].join("");
  const page = await openNotes(t, site, body, { viewport: { width: 800, height: 3000 } });
  for (const id of ["#a", "#b", "#c"]) await reaches(page, "error", id);
  for (const id of ["#light", "#heavy"]) {
    await reaches(page, "ready", id);
    await page.locator(id).evaluate((plot) => plot.setAttribute("scenario", `${plot.scenario}&kappa=0.3`));
    await reaches(page, "ready", id);
  }
});

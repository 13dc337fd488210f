// What a newcomer sees first: before any script, and once the figure is live.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dist } from "../../scripts/lib/shell.mjs";
import { frames } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { served } from "../support/lasting.mjs";
import {
  button,
  entries,
  figure,
  hasKeys,
  LAPTOP,
  near,
  PHONE,
  PRESETS,
  slider,
  toggleFigure,
  tray,
  unfold,
  visit,
} from "./helpers.mjs";

const site = useBrowser();
const STRICT = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };

/** A page that has everything but page.js, and the function that lets that in. */
async function withoutScript(t, address, options) {
  const page = await site.page(t, options);
  const held = new Promise((resolve) => page.route("**/page.js", resolve));
  await page.goto(address, { waitUntil: "commit" });
  await page.locator(".about").waitFor();
  await frames(page, 3);
  return [page, async () => (await held).continue().then(() => reaches(page))];
}

const MOST = { laptop: 20, phone: 15 };

/** The words of the header, the caption and the element. */
const visibleText = async (page) =>
  (await page.locator(".actions:not(#plot *), #caption, #plot .root").allInnerTexts()).join(" ");

const boxes = (locator) => locator.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));

const layoutShift = (page) =>
  page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().reduce((sum, entry) => sum + entry.value, 0);
  });

for (const [name, screen] of Object.entries({ phone: PHONE, laptop: LAPTOP })) {
  test(`a ${name} shows the sentence, the line, V, the verdicts, the gain, one thing to try and the way on`, async (t) => {
    const page = await site.open(t, "", { ...screen, reducedMotion: "reduce" });
    const parts = {
      lesson: page.locator("a[href='learn.html']"),
      sentence: page.locator("#explanation"),
      attempt: page.locator("#attempt"),
      next: button(page, "Next experiment"),
      play: button(page, "Play"),
      line: figure(page, "line").locator("canvas"),
      plot: figure(page, "lyapunov").locator("canvas"),
      legend: page.locator("#plot .results > .legend > *").last(),
      verdicts: page.locator("#plot .verdicts"),
      gain: slider(page, "kappa"),
    };
    for (const [part, locator] of Object.entries(parts)) {
      const [{ left, top, right, bottom, height }] = await boxes(locator);
      const { viewport } = screen;
      assert.ok(height > 0 && left >= 0 && top >= 0 && right <= viewport.width && bottom <= viewport.height, part);
    }
    const [[legend], [verdicts]] = [await boxes(parts.legend), await boxes(parts.verdicts)];
    assert.ok(legend.bottom <= verdicts.top, "the verdicts cover nothing");
    assert.match(await parts.verdicts.innerText(), /LF exceeds.*delivers.*MF stays under.*delivers/s);
    assert.doesNotMatch(await parts.sentence.innerText(), /\. |[ηκ]/);
    assert.equal(await page.locator("#plot :is([data-key^=eta], [data-key=horizon])").count(), 0);
    assert.doesNotMatch(await visibleText(page), /κ\*|V₁|Residual|Norm|Out of reach|0\.576/);
  });

  test(`a ${name}'s first screen has at most ${MOST[name]} controls`, async (t) => {
    const page = await site.open(t, "", { ...screen, reducedMotion: "reduce" });
    const controls = page.locator(":is(button, input, select, textarea, a[href], summary):visible");
    const inView = await controls.evaluateAll((all) =>
      all.flatMap((one) => (one.getBoundingClientRect().top < innerHeight ? [one.ariaLabel ?? one.textContent] : [])),
    );
    assert.ok(inView.includes("Play") && inView.includes("Share"), "the count reaches into the element and the page");
    assert.ok(inView.length <= MOST[name], `${inView.length}: ${inView.join(", ")}`);
  });

  test(`on a ${name}, the pictures come before any script, and the live figure takes their place`, async (t) => {
    const [page, release] = await withoutScript(t, site.url, { ...screen, reducedMotion: "reduce" });
    const [sentence, stills] = [await page.innerText("#explanation"), await boxes(page.locator("#plot svg:visible"))];
    const title = await page.innerText(".opening strong");
    await release();
    await frames(page);
    const live = await boxes(page.locator("#plot canvas"));
    assert.equal(stills.length, 2);
    for (const [i, still] of stills.entries()) {
      for (const side of ["left", "top", "right", "bottom"]) near(still[side], live[i][side], 2, `${side} of ${i}`);
    }
    assert.equal(await page.innerText("#explanation"), sentence);
    assert.equal(await figure(page, "lyapunov").locator("strong").innerText(), title);
    assert.equal(await page.locator("#plot").evaluate((plot) => plot.childElementCount), 0);
    near(await layoutShift(page), 0, 0.001, "layout shift");
  });
}

for (const [policy, headers] of Object.entries({ "no policy": {}, "the strict policy": STRICT })) {
  test(`under ${policy}, a link to another scenario never shows the opening screen`, async (t) => {
    const { url } = await served(dist, { headers });
    const options = { ...PHONE, allow: /Content Security Policy/ };
    for (const link of ["#preset=surge", "?kappa=0.2"]) {
      const [page, release] = await withoutScript(t, url + link, options);
      assert.equal(await page.locator(":is(#plot svg, #explanation):visible").count(), 0);
      await release();
      near(await layoutShift(page), 0, 0.001, "layout shift");
      assert.ok(await page.isVisible("#explanation"));
    }
    const [page] = await withoutScript(t, url, options);
    assert.equal(await page.locator("#plot svg:visible").count(), 2);
  });
}

test("an empty address plays once, and touches neither the address nor the history", async (t) => {
  const page = await site.open(t, "");
  const before = await entries(page);
  await button(page, "Pause").waitFor();
  await (await tray(page, "line")).getByLabel("Playback speed").selectOption("4");
  await button(page, "Play").waitFor();
  assert.deepEqual([page.url(), await entries(page)], [site.url, before]);
  await slider(page, "kappa").fill("0.5");
  await hasKeys(page, { preset: "start", kappa: "0.5" });
  await page.goBack();
  await reaches(page);
  await frames(page);
  assert.ok(await button(page, "Play").isVisible());
});

test("a link plays nothing by itself, and keeps its figures and zoom", async (t) => {
  const page = await site.open(t, "kappa=0.5");
  assert.equal(await figure(page, "ratio").locator(".cover").getAttribute("aria-valuemax"), "30");
  await toggleFigure(page, "line");
  await figure(page, "line").scrollIntoViewIfNeeded();
  await frames(page);
  assert.ok(await button(page, "Play").isVisible());
});

test("Next and Previous lead through the experiments, and stop at the ends", async (t) => {
  const page = await site.open(t, "preset=start");
  const step = async (name, preset) => {
    await button(page, name).click();
    assert.equal(await page.inputValue("#experiment"), preset);
  };
  for (const preset of PRESETS.slice(1)) await step("Next experiment", preset);
  await hasKeys(page, { preset: PRESETS.at(-1) });
  assert.equal(await button(page, "Next experiment").count(), 0);
  await visit(page, `preset=${PRESETS[1]}`);
  await step("Previous experiment", "start");
  assert.equal(await button(page, "Previous experiment").count(), 0);
  assert.equal(await page.evaluate(() => document.activeElement.id), "experiment");
});

test("a caption stands only over the scenario that it is about", async (t) => {
  const page = await site.open(t, "preset=wave");
  for (const [link, experiment, caption] of [
    ["preset=wave&zoom=0,2&time=1&figures=line,heat,ratio,queues", "wave", /starts with a wave/],
    ["preset=wave&cfl=0.5", "", /not one of the experiments/],
    ["preset=wave&figures=heat", "", /not one of the experiments/],
    ["preset=start&kappa=0.3", "start", /money tied up/],
    ["preset=start&capacity=9,5", "", /not one of the experiments/],
    ["queue=0&horizon=6&kappa=0.5&laws=lf&figures=line,outflow", "", /not one of the experiments/],
  ]) {
    await visit(page, link);
    assert.match(await page.innerText("#explanation"), caption, link);
    assert.equal(await page.inputValue("#experiment"), experiment, link);
    assert.equal(await page.isVisible("#attempt"), experiment !== "", link);
  }
});

test("doing what a caption says marks it, another change removes it, and nothing moves", async (t) => {
  const page = await site.open(t, "preset=wave", PHONE);
  const height = async () => (await boxes(page.locator("#caption")))[0].height;
  const before = await height();
  await slider(page, "cfl").fill("0.5");
  await page.locator("#edited").waitFor();
  assert.deepEqual([await page.isVisible("#attempt"), await height()], [true, before]);
  await unfold(page);
  await slider(page, "kappa").fill("0.3");
  await page.getByText("not one of the experiments").waitFor();
  assert.deepEqual([await page.isVisible("#attempt"), await height()], [false, before]);
  await button(page, "Undo").click();
  await page.getByText("starts with a wave").waitFor();
});

test("the equations' subscripts lie below the line, in any font", async (t) => {
  const page = await site.open(t, "format=1");
  await page.addStyleTag({ content: ".about * { font-family: monospace }" });
  const drops = await page.locator(".equation sub").evaluateAll((all) =>
    all.map((sub) => {
      const middle = (element) => element.getBoundingClientRect().top + element.getBoundingClientRect().height / 2;
      return middle(sub) - middle(sub.closest("span").querySelector("var:not(sub *)"));
    }),
  );
  assert.ok(drops.length > 15 && drops.every((drop) => drop > 3), `${drops}`);
  assert.equal(await page.locator("math").count(), 0);
});

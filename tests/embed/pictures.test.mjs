// The pictures that the build draws into the demo and the lesson.
import assert from "node:assert/strict";
import { test } from "node:test";
import { imported, withEngine } from "../../scripts/lib/compile.mjs";
import { withElementPictures } from "../../scripts/lib/pages.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { host } from "./support.mjs";

const site = useBrowser();
const STRICT = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
const SCREENS = { phone: { width: 390, height: 844 }, laptop: { width: 1366, height: 768 } };

/** A page that has been painted while the files that match `held` have not arrived. `release` lets them. */
async function openSlowly(t, url, held, options) {
  const page = await site.page(t, options);
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(held, (route) => released.then(() => route.continue()));
  await page.goto(url, { waitUntil: "commit" });
  await page.waitForFunction(() => performance.getEntriesByName("first-contentful-paint").length > 0);
  await page.locator("steadyline-plot svg").last().waitFor({ state: "attached" });
  return { page, release };
}

const boxes = (locator) => locator.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
const pictures = (page) => page.locator("steadyline-plot svg.still:visible");

for (const [name, viewport] of Object.entries(SCREENS)) {
  test(`the demo paints its pictures before any other file, where the live ones will be, on a ${name}`, async (t) => {
    const { page, release } = await openSlowly(t, site.url, /\.(js|css)$/, { viewport });
    const before = await boxes(pictures(page));
    release();
    await reaches(page);
    const after = await boxes(page.locator("#plot canvas:visible"));
    assert.deepEqual([before.length, after.length, await pictures(page).count()], [2, 2, 0]);
    for (const [i, box] of before.entries()) {
      const jump = Math.max(...["top", "left", "bottom", "right"].map((side) => Math.abs(box[side] - after[i][side])));
      assert.ok(jump <= 12, `picture ${i + 1} jumps by ${jump} px`);
    }
  });
}

test("they are dark on a dark system", async (t) => {
  const brightness = async (colorScheme) => {
    const { page } = await openSlowly(t, site.url, /\.(js|css)$/, { colorScheme });
    const label = pictures(page).last().locator("text").first();
    return Number((await label.evaluate((text) => getComputedStyle(text).fill)).match(/\d+/));
  };
  assert.ok((await brightness("light")) < 128 && (await brightness("dark")) > 128);
});

test("a link to another scenario does not show them, under a strict policy either", async (t) => {
  for (const [url, held] of [
    [site.url, /\.(js|css)$/],
    [await host("", { headers: STRICT }), /page\.js$/],
  ]) {
    for (const [keys, count] of Object.entries({ "": 2, "#preset=wave": 0, "?kappa=1": 0 })) {
      const { page } = await openSlowly(t, url + keys, held, { allow: /inline (style|script)/ });
      assert.equal(await pictures(page).count(), count, url + keys);
    }
  }
});

test("an element's picture follows its attributes, and a bad scenario is named", async () => {
  const { Stills } = await imported("www/page/still.ts", await withEngine());
  const drawn = (attributes) =>
    withElementPictures(`<steadyline-plot ${attributes}>Text</steadyline-plot>`, new Stills());
  const whole = await drawn('scenario="laws=custom&amp;inflow=t>1" figures="queues,control"');
  assert.equal(whole.match(/<svg/g).length, 2 * 3, "a legend and two figures, at two widths");
  assert.ok(whole.includes((await simulate("laws=custom&inflow=t>1")).runs[0].summary.slice(0, 20)));
  assert.match(
    await drawn('figures="queues" show="none"'),
    /^<[^<]*<div[^<]*<div[^<]*<svg.*<\/svg>\s*<\/div><\/div><\/steadyline-plot>$/s,
  );
  assert.match(await drawn('data-still="none"'), />Text</);
  await assert.rejects(drawn('scenario="cfl=2"'), /scenario="cfl=2".*must be a number/);
});

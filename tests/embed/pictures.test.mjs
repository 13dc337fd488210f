// The pictures that the build draws into the demo and the lesson.
import assert from "node:assert/strict";
import { test } from "node:test";
import { imported, withEngine } from "../../scripts/lib/compile.mjs";
import { withElementPictures } from "../../scripts/lib/pages.mjs";
import { useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";

const site = useBrowser();

/** A page that has been painted while no script or style sheet has arrived. */
async function firstPaint(t, path, options) {
  const page = await site.page(t, options);
  await page.route(/\.(js|css)$/, () => {});
  await page.goto(site.url + path, { waitUntil: "commit" });
  await page.waitForFunction(() => performance.getEntriesByName("first-contentful-paint").length > 0);
  return page;
}

for (const path of ["index.html"]) {
  test(`${path} paints its picture before any other file arrives, in either theme`, async (t) => {
    for (const colorScheme of ["light", "dark"]) {
      const page = await firstPaint(t, path, { colorScheme });
      const label = page.locator("steadyline-plot svg text:visible").first();
      const red = Number((await label.evaluate((text) => getComputedStyle(text).fill)).match(/\d+/));
      assert.equal(red > 128, colorScheme === "dark");
    }
  });
}

test("an element's picture follows its attributes, and a bad scenario is named", async () => {
  const { Stills } = await imported("www/page/still.ts", await withEngine());
  const drawn = (attributes) =>
    withElementPictures(`<steadyline-plot ${attributes}>Text</steadyline-plot>`, new Stills());
  const whole = await drawn('scenario="laws=custom&amp;inflow=t>1" figures="queues,control"');
  assert.equal(whole.match(/<svg/g).length, 2 * 3, "a legend and two figures, at two widths");
  assert.ok(whole.includes((await simulate("laws=custom&inflow=t>1")).runs[0].summary.slice(0, 20)));
  assert.match(
    await drawn('figures="queues" show="none"'),
    /^<[^<]*<div[^<]*<div[^<]*<svg.*<\/svg>\s*<\/div><div data-room="foot"><\/div><\/div><\/steadyline-plot>$/s,
  );
  assert.match(await drawn('data-still="none"'), />Text</);
  await assert.rejects(drawn('scenario="cfl=2"'), /scenario="cfl=2".*must be a number/);
});

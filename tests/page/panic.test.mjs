// A panic reaches the reader as a message, and the next scenario works.
import assert from "node:assert/strict";
import { test } from "node:test";
import { allowSabotage, PANIC } from "../node/sabotage.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { message, pictures, visit } from "./helpers.mjs";

const site = useBrowser();

for (const [place, scenario] of Object.entries({ page: "cells=50", worker: "cells=1000&cfl=0.9&horizon=10" })) {
  test(`a panic in the ${place}`, async (t) => {
    const page = await site.page(t);
    await page.addInitScript(allowSabotage);
    await page.goto(`${site.url}#format=1&${scenario}`);
    await reaches(page);
    const before = await pictures(page);
    for (const kappa of [0.3, 0.4]) {
      await page.evaluate("globalThis.sabotage = true");
      await visit(page, `format=1&${scenario}&kappa=${kappa}`, "error");
      assert.match(await message(page).innerText(), PANIC);
      await page.evaluate("globalThis.sabotage = false");
      await visit(page, `format=1&${scenario}`);
      assert.deepEqual(await pictures(page), before);
    }
    assert.equal(Boolean(await page.evaluate("globalThis.sabotagedWorker")), place === "worker");
  });
}

// A Chromium and one server of dist/, under a sub-path, for each test file.
import assert from "node:assert/strict";
import { buffer } from "node:stream/consumers";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { launchChromium } from "../../scripts/lib/setup.mjs";
import { dist } from "../../scripts/lib/shell.mjs";
import { served } from "./lasting.mjs";

/** Waits until an element has drawn its scenario, or has reached another `state`. */
export const reaches = (scope, state = "ready", selector = "steadyline-plot") =>
  scope.locator(`${selector}[state=${state}]`).first().waitFor({ state: "attached" });

/** Presses a button and returns the file that it saves. */
export async function save(trigger) {
  // Chromium drops downloads beyond ten a second.
  await trigger.page().waitForTimeout(120);
  const [download] = await Promise.all([trigger.page().waitForEvent("download"), trigger.click()]);
  return { name: download.suggestedFilename(), bytes: await buffer(await download.createReadStream()) };
}

export function useBrowser() {
  const site = {
    /**
     * A page that closes with the test `t`, which then fails on any request beyond loopback, and on any
     * console error that `allow` does not match.
     */
    async page(t, { allow, ...options } = {}) {
      const context = await site.browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
      const page = await context.newPage();
      const errors = [];
      context.setDefaultTimeout(Number(process.env.STEADYLINE_PATIENCE_MS) || 30_000);
      page.on("console", (message) => {
        if (message.type() === "error") errors.push(`${message.text()} (${message.location().url})`);
      });
      page.on("pageerror", (error) => errors.push(String(error.stack)));
      page.on("request", (request) => {
        if (/^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url())) errors.push(`third party: ${request.url()}`);
      });
      t.after(async () => {
        await context.close();
        assert.deepEqual(
          errors.filter((text) => !allow?.test(text)),
          [],
        );
      });
      return page;
    },

    /** The demo page at a scenario, once it has reached `state`. "" is the empty address, which opens `start`. */
    async open(t, scenario = "format=1", { state, ...options } = {}) {
      const page = await site.page(t, options);
      await page.goto(site.url + (scenario && `#${scenario}`));
      await reaches(page, state);
      return page;
    },
  };
  before(async () => {
    const server = await served(dist, { base: "/course/steadyline/", headers: { "access-control-allow-origin": "*" } });
    // `npm test` shares a browser among files. A file that runs alone starts its own.
    const shared = process.env.STEADYLINE_BROWSER;
    const browser = await (shared ? chromium.connect(shared) : launchChromium());
    Object.assign(site, { url: server.url, origin: server.origin, browser });
  });
  after(() => site.browser?.close());
  return site;
}

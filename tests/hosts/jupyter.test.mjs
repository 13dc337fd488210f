// The recipe of docs/course-notes.md in a real JupyterLab.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { jupyterPython } from "../../scripts/lib/hosts.mjs";
import { scenarioOf } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { scratch } from "../support/lasting.mjs";
import { recipe, start } from "./support.mjs";

const python = jupyterPython();
const site = useBrowser();

/** With these it asks no one for news, updates or extensions. */
const SETTINGS = {
  "ServerApp.ip": "127.0.0.1",
  "ServerApp.port": 0,
  "ServerApp.allow_root": true,
  "ServerApp.open_browser": false,
  "LabApp.open_browser": false,
  "LabApp.expose_app_in_browser": true,
  "LabApp.news_url": "None",
  "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
  "LabApp.extension_manager": "readonly",
  "IdentityProvider.token": randomUUID(),
};

test("JupyterLab shows the whole figure, and takes none of its keys", { timeout: 240_000 }, async (t) => {
  const folder = scratch();
  const cell = (source) => ({
    cell_type: "code",
    id: randomUUID(),
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  });
  const notebook = {
    cells: [cell(recipe("Jupyter", site.url)[0]), cell("1 + 1")],
    metadata: { kernelspec: { name: "python3", display_name: "Python 3" } },
    nbformat: 4,
    nbformat_minor: 5,
  };
  writeFileSync(join(folder, "notes.ipynb"), JSON.stringify(notebook));
  // JupyterLab's own console is not ours to judge.
  const page = await site.page(t, { allow: { test: (text) => !/steadyline|third party/i.test(text) } });
  const settings = Object.entries(SETTINGS).map(([name, value]) => `--${name}=${value}`);
  const lab = start(t, python, ["-m", "jupyterlab", ...settings], { HOME: folder }, folder);
  const [origin] = await lab.prints(/http:\/\/127\.0\.0\.1:[1-9]\d*(?=\/)/);
  // It prints its address before it listens.
  while (!(await fetch(`${origin}/api`).catch(() => null))) await sleep(100, null, { signal: t.signal });

  page.setDefaultTimeout(120_000);
  await page.goto(`${origin}/lab/tree/notes.ipynb?token=${SETTINGS["IdentityProvider.token"]}`);
  await page.waitForFunction(
    () => globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle",
  );
  await page.evaluate(() => jupyterapp.commands.execute("notebook:run-all-cells"));
  await reaches(page);
  page.setDefaultTimeout(30_000);

  const slider = page.getByRole("slider", { name: /Gain/ });
  const [inner, outer] = [await slider.boundingBox(), await page.locator(".jp-OutputArea").first().boundingBox()];
  assert.ok(inner.y + inner.height <= outer.y + outer.height, "the slider is inside the cell's output");
  await slider.focus();
  await page.keyboard.press("ArrowLeft");
  assert.match(await scenarioOf(page), /kappa=/);

  await page.getByRole("textbox", { name: /Gain κ, value/ }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("0.25");
  assert.match(await scenarioOf(page), /kappa=0\.25(&|$)/);
  assert.equal(await page.locator(".jp-Cell.jp-mod-multiSelected").count(), 0);

  // In the notebook, 0 0 offers to restart the kernel, and b adds a cell.
  await page.locator("steadyline-plot figure .stage").first().click();
  await page.keyboard.type("00b");
  assert.equal(await page.evaluate(() => jupyterapp.shell.currentWidget.content.widgets.length), 2);
  assert.equal(await page.locator(".jp-Dialog").count(), 0);
});

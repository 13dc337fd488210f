// Marking on the page gives what the command gives.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import readWorkbook from "read-excel-file/node";
import { PHONE, violations } from "../page/helpers.mjs";
import { reaches, save, useBrowser } from "../support/browser.mjs";
import { commandInScratch } from "../support/command.mjs";

const site = useBrowser();
const TASK = "preset=start&laws=mf,custom&open=inflow&goals=holds;holds*(delivered>=0.98*mf.delivered)";
const work = (inflow) => `https://example.org/#format=1&${TASK}&inflow=${inflow}`;
const LIST = [
  `Ada ${work("mf")}`,
  `<img src=x> ${work("0.1*f2")}&queue=0`,
  `Müller ${work("mf")}`,
  `Di ${work("max(1")}`,
].join("\n");

async function open(t, scenario, options) {
  const page = await site.open(t, scenario, options);
  await page.locator("#menu .opener").click();
  await page.getByRole("button", { name: "Mark hand-ins" }).click();
  return page.getByRole("dialog", { name: "Mark hand-ins" });
}

const press = (dialog, name) => dialog.getByRole("button", { name, exact: true }).click();
const names = (dialog) => dialog.locator(".marks tbody th").allTextContents();
const marked = (dialog, count) => dialog.getByText(`Hand-ins: ${count}.`).waitFor();

test("a pasted list gives a table, whose rows open as figures and which saves as the command's files", async (t) => {
  const dialog = await open(t, `${TASK}&inflow=0.5*f2`);
  await dialog.getByLabel("Hand-ins").fill(LIST);
  await press(dialog, "Mark");
  await dialog.getByText("Hand-ins: 4. With every goal met: 2. Not read or not run: 1.").waitFor();
  assert.deepEqual(await names(dialog), ["Ada", "<img src=x>", "Müller", "Di"]);
  const rows = await dialog.locator(".marks tbody tr").allTextContents();
  assert.match(rows[1], /1 of 2✓✗.*locked.*queue/);
  assert.match(rows[2], /2 of 2✓✓.*The same as Ada\./);
  assert.deepEqual(await violations(dialog.page()), []);

  const { printed } = commandInScratch();
  const expected = printed(["mark", `${site.url}#${TASK}&inflow=0.5*f2`, "-"], LIST);
  assert.equal(String((await save(dialog.getByRole("button", { name: "Save as CSV" }))).bytes), `\ufeff${expected}`);
  const [{ data }] = await readWorkbook((await save(dialog.getByRole("button", { name: /spreadsheet/ }))).bytes);
  assert.deepEqual(data[3].slice(0, 3), ["Müller", 2, 2]);

  await press(dialog, "<img src=x>");
  await reaches(dialog);
  const shown = await dialog.locator("steadyline-plot").evaluate((plot) => plot.scenario);
  assert.deepEqual([shown.includes("inflow=0.1*f2"), shown.includes("queue=0")], [true, false]);

  await dialog.getByLabel("Hand-ins").press("a");
  assert.equal(await dialog.locator(".marks:visible, steadyline-plot").count(), 0, "marks of other input go");
});

test("on a phone, folders and dropped files add up, and a mistake loses nothing", async (t) => {
  const dialog = await open(t, "preset=start", PHONE);
  const { cwd, write } = commandInScratch();
  for (const name of ["Ada Li_1_assignsubmission_file_", "Bo_2_assignsubmission_file_"]) {
    mkdirSync(join(cwd, name));
    write(`${name}/work.txt`, work("mf"));
  }
  await dialog.locator("[webkitdirectory]").setInputFiles(cwd);
  await dialog.getByText("2 files").waitFor();
  await dialog.getByLabel("The assignment's link").fill("preset=start");
  await press(dialog, "Mark");
  await dialog.getByRole("alert").filter({ hasText: "open" }).waitFor();
  await dialog.getByLabel("The assignment's link").fill(TASK);
  await press(dialog, "Mark");
  await marked(dialog, 2);

  const address = dialog.page().url();
  await dialog.evaluate((element, link) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([link], "cy.txt"));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, work("lf"));
  await marked(dialog, 3);
  assert.deepEqual([await names(dialog), dialog.page().url()], [["Ada Li", "Bo", "cy.txt"], address]);
  assert.ok(await dialog.evaluate((element) => element.scrollWidth <= element.clientWidth));
});

test("long marking shows its progress, and can be cancelled", async (t) => {
  const dialog = await open(t, "laws=lf&open=kappa&goals=holds");
  await dialog.getByLabel("Hand-ins").fill(Array.from({ length: 500 }, (_, i) => `S${i} kappa=0.${i + 1}`).join("\n"));
  await dialog.getByLabel("other values").fill("cells=2000 cfl=0.9");
  await press(dialog, "Mark");
  await dialog.page().waitForFunction(() => document.querySelector(".marking progress").value > 0);
  await press(dialog, "Cancel");
  assert.equal(await dialog.locator(":is(progress, .marks, [role=alert]):visible").count(), 0);
});

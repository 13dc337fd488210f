// Assignments, the whole way: an author sets one, a student solves it and hands it in, and the author marks it.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { dist } from "../../scripts/lib/shell.mjs";
import { button, eventually, menu, PHONE, violations } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { scratch } from "../support/lasting.mjs";
import { controlsOf, host, html, openNotes, openSaved, saved, scenarioOf, share, textOf } from "./support.mjs";

const site = useBrowser();
/** The author's own solution. Linear feedback holds the bound here up to a gain of 0.5762. */
const SOLVED = "laws=mf,lf&kappa=0.55&figures=lyapunov";
const GIVEN = "format=1&laws=lf&kappa=0.9&open=kappa&goals=holds";
const WARNING = "a solution would be handed out";

const keysOf = (link) => Object.fromEntries(new URLSearchParams(link.replace(/.*#/, "").replaceAll("+", "%2B")));
const gain = (scope) => scope.locator("[data-key=kappa] input[type=text]");
const meets = (scope, text) => scope.locator(".score", { hasText: text }).waitFor();
const tick = (dialog, name) => dialog.getByRole("checkbox", { name, exact: true }).check();

async function addGoal(dialog, label, text) {
  await button(dialog, "Add a goal").click();
  const row = dialog.locator(".goal-rows li").last();
  await row.getByRole("combobox").first().selectOption({ label });
  if (text !== undefined) await row.getByRole("textbox").fill(text);
  return row;
}

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

test("an assignment is set, solved in an iframe on a phone, handed in and marked", { timeout: 120_000 }, async (t) => {
  const author = await site.open(t, SOLVED);
  const dialog = await share(author, "Assignment");
  await dialog.getByRole("textbox", { name: "Title" }).fill("Sheet 3: gain & bound");
  await dialog.getByRole("textbox", { name: "Task" }).fill("Hold the bound, and deliver.");
  await tick(dialog, "Gain κ");
  await addGoal(dialog, "V stays under the bound");
  await addGoal(dialog, "Product delivered", "10");
  await dialog.getByText("Your own values meet 2 of 2 goals.").waitFor();
  await dialog.getByText(WARNING).waitFor();
  await dialog.getByRole("textbox", { name: "starting value" }).fill("0.9");
  await meets(dialog, "1 of 2 goals met");
  assert.equal(await dialog.getByText(WARNING).count(), 0);
  assert.deepEqual(await violations(author), []);

  await enter(gain(dialog), "0.56");
  await meets(dialog, "2 of 2 goals met");
  await button(dialog, "As a link").click();
  const assignment = await textOf(dialog, "Link");
  assert.equal(keysOf(assignment).kappa, "0.9", "the author's attempt in the preview is not handed out");
  await share(author, "Iframe");
  await dialog.locator("textarea[aria-busy]").waitFor({ state: "detached" });
  const head = '<meta name="viewport" content="width=device-width">';
  const course = await host(html(await textOf(dialog, "snippet"), head));

  const phone = await site.page(t, PHONE);
  const frame = phone.frameLocator("iframe");
  await phone.goto(`${course}notes.html`);
  await meets(frame, "1 of 2 goals met");
  await frame.getByText("Hold the bound, and deliver.").waitFor();
  assert.deepEqual(await controlsOf(frame), ["kappa"]);
  assert.doesNotMatch(await frame.locator(".root").innerText(), /0\.576|safe/);
  await enter(gain(frame), "0.57");
  await meets(frame, "2 of 2 goals met");
  await phone.reload();
  await meets(frame, "2 of 2 goals met");
  assert.equal(await frame.getByRole("textbox", { name: "Your name" }).count(), 0);
  await button(frame, "Hand in").tap();
  assert.ok(await phone.frames()[1].evaluate(() => document.body.offsetHeight <= innerHeight));
  await frame.getByRole("textbox", { name: "Your name" }).fill("Zoë Müller");
  const file = await saved(phone, "Save as a file", frame);
  const handIn = await textOf(frame, "Your work");
  assert.deepEqual([file.name, String(file.bytes)], ["Zoë-Müller.txt", `${handIn}\n`]);

  const cheat = `Max ${assignment}&queue=0`.replace("kappa=0.9", "kappa=0.7");
  const folder = scratch();
  await writeFile(join(folder, "a.txt"), file.bytes);
  await writeFile(join(folder, "b.txt"), cheat);
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(dist, "command.mjs"),
    "mark",
    assignment,
    folder,
  ]);
  const [, first, second] = stdout.split(/\r?\n/);
  assert.match(first, /Zoë Müller[^,]*,2,2,1,1,/);
  assert.match(second, /Max[^,]*,1,2,0,1,.*,queue,/);

  const marker = await site.open(t, assignment.replace(/.*#/, ""));
  await button(await menu(marker), "Mark hand-ins").click();
  const marking = marker.getByRole("dialog");
  await marking.getByRole("textbox", { name: /hand-ins/i }).fill(`${handIn}\n${cheat}`);
  await button(marking, "Mark").click();
  await marking.getByRole("row", { name: /Zoë Müller\s+2/ }).waitFor();
  await marking.getByRole("row", { name: /Max\s+1/ }).waitFor();
});

test("a formula for the inflow brings its law, which the goals then judge", async (t) => {
  const page = await site.open(t, "laws=mf&vary=eta:0.3,0.6&horizon=8");
  const dialog = await share(page, "Assignment");
  await dialog.getByText("Tick at least one thing").waitFor();
  await tick(dialog, "A formula for the inflow");
  await dialog.getByText("Add at least one goal.").waitFor();
  const row = await addGoal(dialog, "A formula…", "delivered>=0.98*mf.delivred");
  await dialog.getByRole("status").filter({ hasText: "delivred" }).waitFor();
  await (await share(page, "Link")).getByRole("alert").filter({ hasText: "delivred" }).waitFor();
  assert.equal(await dialog.locator("textarea[readonly]").count(), 0);

  await share(page, "Assignment");
  await row.getByRole("textbox").fill("delivered>=0.98*mf.delivered");
  await dialog.getByText("Vary is left out").waitFor();
  const { laws, open, goals, vary } = keysOf(await textOf(await share(page, "Link"), "Link"));
  assert.deepEqual([laws, open, goals, vary], ["mf,custom", "inflow", "delivered>=0.98*mf.delivered", undefined]);

  await button(dialog, "Share the plain scenario").click();
  assert.equal(keysOf(await textOf(dialog, "Link")).open, undefined);
  await page.keyboard.press("Escape");
  await share(page, "Assignment");
  assert.equal(await row.getByRole("textbox").inputValue(), "delivered>=0.98*mf.delivered", "what was typed stays");
});

test("a goal from the lists starts at the author's own result, with its unit", async (t) => {
  const page = await site.open(t, "unit=h&capacity=60,45&processing_time=0.1&target=40.06&laws=lf&horizon=4");
  const dialog = await share(page, "Assignment");
  await tick(dialog, "Steering by hand");
  await eventually(async () => {
    const row = await addGoal(dialog, "Throughput");
    const value = await row.getByRole("textbox").inputValue();
    if (value !== "40/h") await button(row, "Remove this goal").click();
    assert.equal(value, "40/h");
  });
  const { laws, open, goals } = keysOf(await textOf(await share(page, "Link"), "Link"));
  assert.deepEqual([laws, open, goals], ["lf,hand", "orders", "throughput>=40/h"]);
});

for (const preset of ["hold-and-deliver", "capacity-budget", "lean-line"]) {
  test(`the ready assignment ${preset} passes through the form unchanged`, async (t) => {
    const page = await site.open(t, `preset=${preset}`);
    await reaches(await share(page, "Assignment"));
    assert.equal(await textOf(await share(page, "Link"), "Link"), `${site.url}#format=1&preset=${preset}`);
  });
}

test("a control for one processor goes by its name, if it has one", async (t) => {
  const page = await site.open(t, "names=,Lathe&laws=lf&open=capacity1,capacity2&goals=holds");
  const labels = await page.locator("#plot .control:visible .heading > span").allTextContents();
  assert.deepEqual(labels, ["Capacity μ₁", "Capacity of Lathe"]);
});

test("an element keeps a student's work until Reset, and keeps nothing of other figures", async (t) => {
  const plots = [GIVEN, "laws=lf"].map(
    (text) => `<steadyline-plot scenario="${text}" controls="kappa"></steadyline-plot>`,
  );
  const page = await openNotes(t, site, plots.join(""));
  const [task, figure] = [page.locator("steadyline-plot").first(), page.locator("steadyline-plot").last()];
  await enter(gain(task), "0.4");
  await enter(gain(figure), "0.3");
  assert.equal(await page.evaluate(() => localStorage.length), 1);
  await page.reload();
  await meets(task, "1 of 1 goal met");
  await button(task, "Reset").click();
  await meets(task, "0 of 1 goal met");
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

test("where storage is forbidden, an assignment can still be solved and handed in", async (t) => {
  const page = await site.page(t);
  const frame = page.frameLocator("iframe");
  const iframe = `<iframe sandbox="allow-scripts" src="${site.url}embed.html#${GIVEN}" width="700" height="880"></iframe>`;
  await page.goto(`${await host(html(iframe))}notes.html`);
  await button(frame, "Hand in").click();
  await enter(gain(frame), "0.4");
  await meets(frame, "1 of 1 goal met");
  await enter(gain(frame), "-");
  await frame.getByText("A field is unfinished").waitFor();
  assert.equal(keysOf(await textOf(frame, "Your work")).kappa, "0.4");
});

test("an assignment in one file is solved without a network", async (t) => {
  const page = await site.open(t, GIVEN);
  await share(page, "One file");
  const copy = await openSaved(t, site, await saved(page, "one HTML file"));
  await enter(gain(copy), "0.4");
  await eventually(async () => assert.match(copy.url(), /kappa=0\.4/));
  await copy.reload();
  await meets(copy, "1 of 1 goal met");
  await button(copy, "Hand in").click();
  const work = await textOf(copy, "Your work");
  assert.ok(work.startsWith(site.url));
  assert.deepEqual(keysOf(work), keysOf(await scenarioOf(copy)));
});

test("a starting value is typed with a decimal comma, and a bad one is named", async (t) => {
  const page = await site.open(t, "laws=pull&law.pull=k*out&param.k=0.5:0:2&horizon=8");
  const dialog = await share(page, "Assignment");
  await dialog.locator("[type=checkbox][value='param.k']").check();
  await addGoal(dialog, "Product delivered", "7,5");
  const start = dialog.getByRole("textbox", { name: "starting value" });
  await start.fill("much");
  await dialog.getByRole("status").filter({ hasText: "much" }).waitFor();
  assert.equal(await button(dialog, "As a link").count(), 0);
  await start.fill("0,25");
  const keys = keysOf(await textOf(await share(page, "Link"), "Link"));
  assert.deepEqual([keys["param.k"], keys.open, keys.goals], ["0.25:0:2", "param.k", "delivered>=7.5"]);
});

test("the author's own play by hand is not handed out", async (t) => {
  const page = await site.open(t, "laws=hand,mf&orders=0:1.5,2:0.5&horizon=6");
  const dialog = await share(page, "Assignment");
  await tick(dialog, "Steering by hand");
  await addGoal(dialog, "Product delivered", "7");
  await dialog.getByText("Your own values meet 1 of 1 goal.").waitFor();
  await meets(dialog, "0 of 1 goal met");
  await dialog.getByRole("button", { name: "Steer it yourself" }).waitFor();
  const { laws, orders } = keysOf(await textOf(await share(page, "Link"), "Link"));
  assert.deepEqual([laws, orders], ["mf,hand", undefined]);
});

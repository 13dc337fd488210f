// Controls do what the reader expects or say why not, and the verdicts lead to what they speak of.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import {
  button,
  control,
  eventually,
  field,
  figure,
  hasKeys,
  keys,
  message,
  pictures,
  slider,
  tray,
  type,
  unfold,
  verdicts,
  visit,
} from "./helpers.mjs";

const site = useBrowser();

test("a comma in a field for one value is a decimal comma, and in a link a list", async (t) => {
  const page = await site.open(t, "format=1");
  await unfold(page);
  await type(field(page, "eta"), "1,5\t");
  await type(field(page, "queue", 1), "0,5\t");
  await hasKeys(page, { queue: "0,0.5", eta: "1.5" });
  await visit(page, "eta=1,5");
  assert.equal(await field(page, "eta", 1).inputValue(), "5");
});

test("the gain's slider moves the gain that the experiment is about, and says so", async (t) => {
  const page = await site.open(t, "preset=small-gain");
  await slider(page, "kappa").fill("0.7");
  await reaches(page);
  assert.match(await verdicts(page), /LF \(κ = 0\.7\) exceeds/);
  assert.match(await control(page, "kappa").innerText(), /For LF alone/);
  await visit(page, "format=1");
  assert.match(await control(page, "kappa").innerText(), /“auto” is .*0\.7788/);
});

test("a control that is overridden says by what", async (t) => {
  const page = await site.open(t, "format=1");
  await unfold(page);
  for (const [scenario, key, pattern, idle] of [
    ["preset=capacity-gap", "capacity", /Vary overrides μ₁/, [true, false]],
    ["preset=gain-table", "eta", /Vary overrides η/, [true]],
    ["laws=custom", "kappa", /None of these laws/, [true]],
    ["density=3", "flux", /density overrides/, [true]],
    ["format=1", "capacity", /^(?!.*overrides)/s, [false, false]],
  ]) {
    await visit(page, scenario);
    assert.match(await control(page, key).innerText(), pattern);
    const rows = control(page, key).locator(".number");
    assert.deepEqual(await rows.evaluateAll((all) => all.map((row) => "idle" in row.dataset)), idle, scenario);
  }
});

test("a formula is echoed as it was read, and one with two readings offers both", async (t) => {
  const page = await site.open(t, "preset=surge");
  const [input, echo] = [field(page, "disturbance"), control(page, "disturbance").locator(".echo")];
  await type(input, "2e^-t");
  await reaches(page);
  assert.match(await echo.innerText(), /^Read as 2 ?[*·×]/);
  const ends = [];
  for (const i of [0, 1]) {
    await type(input, "1/2(t+1)");
    await control(page, "disturbance").locator(".reading").first().waitFor();
    const readings = control(page, "disturbance").locator(".reading");
    assert.equal(await readings.count(), 2);
    const reading = await readings.nth(i).innerText();
    await readings.nth(i).click();
    await eventually(async () =>
      assert.equal((await input.inputValue()).replaceAll(" ", ""), reading.replaceAll(" ", "")),
    );
    ends.push(reading);
  }
  assert.notEqual(ends[0], ends[1]);
});

test("routes, breakdowns, the delay and the density have fields, folded away", async (t) => {
  const page = await site.open(t, "capacity=6,4,4");
  const typed = { routes: "1-2,1-3", breakdowns: "2:1:2", delay: "0.2", density: "5" };
  for (const key of Object.keys(typed)) assert.equal(await control(page, key).count(), 0);
  await unfold(page);
  for (const [key, text] of Object.entries(typed)) await type(field(page, key), `${text}\n`);
  await hasKeys(page, { capacity: "6,4,4", ...typed });
  await type(field(page, "routes"), "1-2,2-1");
  assert.match(await control(page, "routes").getByRole("alert").innerText(), /processor 1/);
  await type(field(page, "routes"), "");
  await eventually(async () => assert.equal((await keys(page)).routes, undefined));
});

test("each verdict gives the product delivered, and a note on several runs stands once", async (t) => {
  const page = await site.open(t, "speed=1,0.5");
  const lines = await page.locator("#plot .verdicts li").allInnerTexts();
  for (const [i, { verdict }] of (await simulate("speed=1,0.5")).runs.entries()) {
    assert.ok(lines[i].includes(`delivers ${Number(verdict.delivered.toPrecision(4))}`), lines[i]);
  }
  assert.doesNotMatch(await verdicts(page), /smears fronts/);
  await page.getByText("Verdict in full").click();
  await page.locator("#plot .findings dl").first().waitFor();
  assert.equal((await page.locator("#plot .findings").innerText()).match(/smears fronts/g).length, 1);
  await visit(page, "preset=surge");
  assert.equal((await page.locator("#plot .brief").innerText()).match(/no law can hold it/g).length, 1);
});

test("a peak outside the zoom is one click away", async (t) => {
  const page = await site.open(t, "preset=smooth-queues");
  await button(page, "Show the peak").click();
  await hasKeys(page, { preset: "smooth-queues", zoom: "all", time: "30" });
  await figure(page, "ratio").locator(".readout", { hasText: "t = 30" }).waitFor();
  assert.equal(await button(page, "Show the peak").count(), 0);
  await visit(page, "zoom=10,20");
  await button(page, "Show the peak").click();
  await hasKeys(page, { zoom: "0,20", time: "1.64" });
});

test("a plot's options show and hide what no law can reach", async (t) => {
  const page = await site.open(t, "preset=empty-line");
  const toggle = (await tray(page, "lyapunov")).getByRole("button", { name: /reach/ });
  const [shaded] = await pictures(page);
  await toggle.and(page.locator("[aria-pressed=true]")).click();
  await hasKeys(page, { preset: "empty-line", least: "hide" });
  await reaches(page);
  assert.notEqual((await pictures(page))[0], shaded);
  await visit(page, "format=1");
  await toggle.and(page.locator("[aria-pressed=false]")).click();
  await hasKeys(page, { least: "show" });
  await visit(page, "zeta=0.5");
  assert.equal(await toggle.count(), 0);
});

test("no width breaks a line inside a time or a percentage", async (t) => {
  const page = await site.open(t, "format=1");
  const broken = await page.locator("#plot .verdicts").evaluate((list) => {
    const nodes = [];
    for (const walk = document.createTreeWalker(list, NodeFilter.SHOW_TEXT); walk.nextNode(); )
      nodes.push(walk.currentNode);
    return ["t = 1.64", "63 %"].flatMap((words) => {
      const [node, range] = [nodes.find((one) => one.data.includes(words)), new Range()];
      range.setStart(node, node.data.indexOf(words));
      range.setEnd(node, node.data.indexOf(words) + words.length);
      return Array.from({ length: 100 }, (_, i) => 100 + 4 * i).filter((width) => {
        list.style.width = `${width}px`;
        return range.getClientRects().length > 1;
      });
    });
  });
  assert.deepEqual(broken, []);
});

test("a file with a Markdown fence or a comment reaches the reader of scenarios", async (t) => {
  const page = await site.open(t, "format=1");
  const open = (text) =>
    page.setInputFiles("#file", { name: "notes.md", mimeType: "text/plain", buffer: Buffer.from(text) });
  const files = ['```json\n{ "kappa": 0.1 }\n```', '// mine\n{ "kappa": 0.2, }', '/* a = b */ { "kappa": 0.3 }'];
  for (const [i, text] of files.entries()) {
    await open(text);
    await hasKeys(page, { kappa: `0.${i + 1}` });
  }
  await open('```json\n{ "kapa": 1 }\n```');
  await reaches(page, "error");
  assert.match(await message(page).innerText(), /kapa/);
});

// The experiments, their tables and the exercise.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { TABLE_1, TABLE_2 } from "../support/published.mjs";
import {
  EXPERIMENTS,
  field,
  figure,
  hasKeys,
  near,
  number,
  PRESETS,
  pictures,
  slider,
  tables,
  type,
  unfold,
  verdicts,
} from "./helpers.mjs";

const site = useBrowser();

const BY_FLOW = [
  "late-by-hand",
  "unreliable-machine",
  "push-or-pull",
  "own-plant",
  "capacity-budget",
  "lean-line",
  "noisy-sensor",
];

/** The published columns, or with `offset` −1 the computed ones beside them. */
function columns([head, ...rows], offset) {
  const places = head.flatMap((name, i) => (name === "published" ? [i + offset] : []));
  return rows.map((row) => places.map((i) => row[i]));
}

test("the picker opens every preset, with its explanation and its verdicts", async (t) => {
  const page = await site.open(t, "kappa=0.1");
  const listed = await page
    .locator("#experiment optgroup option")
    .evaluateAll((all) => all.map((option) => option.value));
  assert.deepEqual(listed, PRESETS);
  const explanations = new Set();
  for (const preset of PRESETS) {
    await page.selectOption("#experiment", preset);
    await reaches(page);
    await hasKeys(page, preset === "comparison" ? {} : { preset });
    // An assignment has its task in place of a caption.
    const text = (await page.locator("#explanation, #plot .wording .text").allInnerTexts()).join("");
    assert.ok(text.length > 80 && !explanations.has(text), preset);
    explanations.add(text);
    // What a caption asks for is in sight, unless it says where to find it.
    const { invites } = EXPERIMENTS.find(({ name }) => name === preset);
    const [asked] = invites === "any" ? [] : invites.filter((key) => !["orders", "routes", "laws"].includes(key));
    if (asked && preset !== "stability-map") assert.ok(await page.isVisible(`#plot [data-key="${asked}"]`), preset);
    const shown = await page
      .locator("#plot .verdicts")
      .textContent()
      .then((text) => text.normalize("NFKC"));
    const { runs } = await simulate({ preset });
    // Of many runs, the brief verdict has one for each law.
    const lines = runs.length > 6 ? new Set(runs.map(({ law }) => law)).size : runs.length;
    assert.equal(await page.locator("#plot .verdicts li").count(), lines, preset);
    // The summary speaks of the bound, which does not judge a running plant.
    for (const { summary } of BY_FLOW.includes(preset) ? [] : runs) {
      assert.ok(shown.includes(summary.normalize("NFKC")), `${preset}: ${summary}`);
    }
    assert.equal(/[✓✗]/.test(shown), !BY_FLOW.includes(preset), preset);
    assert.ok((await pictures(page)).some(Boolean), preset);
  }
});

test("Table 1 matches the published one, and follows an edit without it", async (t) => {
  const page = await site.open(t, "preset=convergence");
  const shown = await tables(figure(page, "table"));
  for (const offset of [0, -1]) {
    const rows = shown.map((table) => columns(table, offset).map((row, i) => [table[i + 1][0], ...row].join(" ")));
    assert.deepEqual(rows, [TABLE_1[1], TABLE_1[0.5]]);
  }
  await unfold(page);
  await slider(page, "eta").fill("0.4");
  await reaches(page);
  const [edited] = await tables(figure(page, "table"));
  assert.notEqual(edited[1][1], shown[0][1][1]);
  assert.doesNotMatch(await figure(page, "table").innerText(), /published/i);
});

test("Table 2 matches the published one, and follows an edit without it", async (t) => {
  const page = await site.open(t, "preset=gain-table");
  const [shown] = await tables(figure(page, "table"));
  for (const offset of [0, -1])
    assert.deepEqual(
      columns(shown, offset).map((row) => row.map(number)),
      TABLE_2.map((row) => row.split(" ").slice(1).map(Number)),
    );
  await slider(page, "horizon").fill("10");
  await reaches(page);
  const [[head, row]] = await tables(figure(page, "table"));
  const { finalRatio } = (await simulate("preset=gain-table&horizon=10")).runs[0].verdict;
  near(number(row[head.indexOf("V(T)/V(0)")]), finalRatio, finalRatio / 100);
  assert.doesNotMatch(await figure(page, "table").innerText(), /published/i);
});

test("the exercise is a ladder with its marks in view, and a typed law survives the trip through its link", async (t) => {
  const page = await site.open(t, "preset=exercise");
  const ladder = page.locator("#plot .ladder");
  const reached = () => ladder.getByRole("img", { name: "Reached" }).count();
  assert.equal(await ladder.locator("li").count(), 3);
  assert.match(await ladder.innerText(), /Hold the bound.*at least 12\.5.*at least 18\./s);
  assert.equal(await reached(), 0);
  const climb = ["0.5*f2+1e-9", "u = if(q_2 > 0, 0.55, 0.7) f₂", "0.7788*f2*(q2<=0)+0.55*f2*(q2>0)"];
  for (const [i, formula] of climb.entries()) {
    await type(field(page, "inflow"), `${formula}\n`);
    await reaches(page);
    assert.equal(await reached(), i + 1, formula);
    const other = await site.page(t);
    await other.goto(page.url());
    await reaches(other);
    assert.equal(await verdicts(other), await verdicts(page));
    assert.deepEqual(await pictures(other), await pictures(page));
  }
});

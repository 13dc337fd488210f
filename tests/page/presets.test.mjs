// The experiments, their tables and the exercise.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { field, figure, hasKeys, near, number, PRESETS, pictures, slider, tables, type, verdicts } from "./helpers.mjs";

const site = useBrowser();

// Baumgärtner, Göttlich and Knapp (2019). Table 1: cells, L∞, L² and ν, at v = 1 and at v = 0.5.
const TABLE_1 = [
  [
    "10 0.0754 0.1326 0.5668",
    "50 0.0151 0.0265 0.5734",
    "100 0.0075 0.0132 0.5742",
    "200 0.0038 0.0066 0.5746",
    "400 0.0019 0.0033 0.5748",
    "800 0.0009 0.0017 0.5749",
  ],
  [
    "10 0.0834 0.2007 0.2834",
    "50 0.0153 0.0380 0.2867",
    "100 0.0076 0.0189 0.2871",
    "200 0.0038 0.0094 0.2873",
    "400 0.0019 0.0047 0.2874",
    "800 0.0009 0.0023 0.2874",
  ],
];
// Table 2: V(T)/V(0) and ν.
const TABLE_2 = [3.75e-60, 1.4e-36, 1.05e-18, 3.2e-8].map((ratio) => [ratio, 0.575]);

/** The published columns, or with `offset` −1 the computed ones beside them. */
function columns([head, ...rows], offset) {
  const places = head.flatMap((name, i) => (name === "published" ? [i + offset] : []));
  return rows.map((row) => places.map((i) => row[i]));
}

test("the picker opens every preset, with its explanation and its verdicts", async (t) => {
  const page = await site.open(t, "kappa=0.1");
  const listed = await page.locator("#experiment option").evaluateAll((all) => all.map((option) => option.value));
  assert.deepEqual(listed, PRESETS);
  const explanations = new Set();
  for (const preset of PRESETS) {
    await page.selectOption("#experiment", preset);
    await reaches(page);
    await hasKeys(page, preset === "comparison" ? {} : { preset });
    const text = await page.innerText("#explanation");
    assert.ok(text.length > 80 && !explanations.has(text), preset);
    explanations.add(text);
    const shown = await page.locator("#plot .verdicts").textContent();
    for (const { summary } of (await simulate({ preset })).runs) {
      assert.ok(shown.includes(summary.replaceAll("V_up", "Vup")), `${preset}: ${summary}`);
    }
    assert.ok((await pictures(page)).some(Boolean), preset);
  }
});

test("Table 1 matches the published one, and follows an edit without it", async (t) => {
  const page = await site.open(t, "preset=convergence");
  const shown = await tables(figure(page, "table"));
  for (const offset of [0, -1]) {
    const rows = shown.map((table) => columns(table, offset).map((row, i) => [table[i + 1][0], ...row].join(" ")));
    assert.deepEqual(rows, TABLE_1);
  }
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
      TABLE_2,
    );
  await slider(page, "horizon").fill("10");
  await reaches(page);
  const [[head, row]] = await tables(figure(page, "table"));
  const { finalRatio } = (await simulate("preset=gain-table&horizon=10")).runs[0].verdict;
  near(number(row[head.indexOf("V(T)/V(0)")]), finalRatio, finalRatio / 100);
  assert.doesNotMatch(await figure(page, "table").innerText(), /published/i);
});

test("the exercise is solved by a typed law, which survives the trip through its link", async (t) => {
  const page = await site.open(t, "preset=exercise");
  assert.match(await verdicts(page), /Not yet/);
  for (const formula of ["0.75*f2*(q2<=0)", "min(0.75*f2, 2^2+1)*(q2<=0)"]) {
    await type(field(page, "inflow"), formula);
    await page.keyboard.press("Enter");
    await reaches(page);
    assert.match(await verdicts(page), /Solved/);
    const other = await site.page(t);
    await other.goto(page.url());
    await reaches(other);
    assert.equal((await field(other, "inflow").inputValue()).replaceAll(" ", ""), formula.replaceAll(" ", ""));
    assert.equal(await verdicts(other), await verdicts(page));
    assert.deepEqual(await pictures(other), await pictures(page));
  }
});

// Saved files hold what the page shows, and scenario files open again.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, save, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { button, eventually, FIGURES, figure, hasKeys, menu, message, tray, visit } from "./helpers.mjs";

const site = useBrowser();

/** The demo page, with Save unfolded. */
async function open(t, scenario) {
  const page = await site.open(t, scenario);
  await page.locator("#plot .save summary").click();
  return page;
}

const SCENARIO = "capacity=6,5,4&horizon=5&laws=lf:0.5,custom&inflow=min(0.6*f3,2)&vary=eta:0.3,0.6&zoom=0,2";

test("the CSV reads back to the numbers of simulate", async (t) => {
  const page = await open(t, SCENARIO);
  const { name, bytes } = await save(button(page, "Series as CSV"));
  assert.match(name, /\.csv$/);
  const [head, ...rows] = String(bytes)
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(","));
  const { runs } = await simulate(SCENARIO);
  assert.equal(
    rows.length,
    runs.reduce((sum, run) => sum + run.t.length, 0),
  );
  for (const [index, run] of runs.entries()) {
    const column = (title) =>
      rows.filter(([own]) => own === `${index + 1}`).map((row) => Number(row[head.indexOf(title)]));
    const series = { ...run, q1: run.queues[0], q2: run.queues[1], q3: run.queues[2] };
    for (const title of ["t", "V", "V1", "V2", "bound", "u", "outflow", "residual", "q1", "q2", "q3"]) {
      // Adding 0 takes the sign off a zero.
      assert.deepEqual(
        column(title),
        Array.from(series[title], (x) => x + 0),
        title,
      );
    }
  }
});

const pick = async (page, bytes) => {
  await menu(page);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a file").click()]);
  await chooser.setFiles({ name: "saved.json", mimeType: "application/json", buffer: bytes });
};

const drop = (page, bytes) =>
  page
    .locator("#plot canvas")
    .first()
    .evaluate(
      (target, values) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(values)], "saved.json"));
        for (const type of ["dragover", "drop"]) {
          const event = new DragEvent(type, { dataTransfer, bubbles: true, composed: true, cancelable: true });
          if (target.dispatchEvent(event)) throw new Error(`The page leaves ${type} to the browser.`);
        }
      },
      [...bytes],
    );

test("a saved scenario opens by picker and by drop, however an editor saved it", async (t) => {
  const page = await open(t, SCENARIO);
  const current = () => page.locator("#plot").evaluate((plot) => `#${plot.scenario}`);
  const link = await current();
  const text = String((await save(button(page, "Scenario as JSON"))).bytes);
  const quoted = JSON.stringify(JSON.parse(text), (_, value) => (typeof value === "number" ? ` ${value}` : value));
  const wide = (content) => Buffer.from(content, "utf16le");
  const files = {
    "as saved": text,
    "byte-order mark": `\ufeff${text}`,
    "UTF-16 LE": wide(`\ufeff${text}`),
    "UTF-16 BE": wide(`\ufeff${text}`).swap16(),
    "UTF-16 without a mark": wide(text),
    CRLF: text.replaceAll("\n", "\r\n"),
    capitals: text.toUpperCase(),
    "quoted numbers": quoted,
    "a link": `${site.url}${link}\r\n`,
  };
  for (const [name, content] of Object.entries(files)) {
    for (const hand of [pick, drop]) {
      await visit(page, "horizon=1");
      await hand(page, Buffer.from(content));
      await eventually(async () => assert.notEqual(await current(), "#format=1&horizon=1", name));
      assert.equal(await current(), link, name);
      assert.equal(await page.evaluate(() => location.hash), link, name);
    }
  }
});

test("a file that is no scenario is refused in words", async (t) => {
  const page = await site.open(t, "kappa=0.3");
  for (const [content, reason] of [
    ["", /saved.json.*empty/],
    ["t,V\n0,1\n", /neither/],
    ["x".repeat(2e6), /larger/],
    // Each has a line that starts as JSON does.
    [Buffer.from("\x89PNG\r\n\x1a\n\0\0\n{", "latin1"), /not text/],
    ["<svg>\n{}</svg>", /neither/],
    ["%PDF-1.7\n{", /not text/],
  ]) {
    await pick(page, Buffer.from(content));
    await page.locator("#refusal", { hasText: reason }).waitFor();
    await hasKeys(page, { kappa: "0.3" });
  }
  await pick(page, Buffer.from('{"cfl": 2}'));
  await reaches(page, "error");
  assert.match(await message(page).innerText(), /^cfl = 2/);
  assert.ok(!(await page.isVisible("#refusal")));
  await pick(page, Buffer.from('{"cfl": '));
  await eventually(async () => assert.match(await message(page).innerText(), /JSON/));
  await page.goBack();
  await reaches(page);
});

test("the page's own pictures and data are refused, and the figures stay", async (t) => {
  const page = await open(t, "kappa=0.3&horizon=3");
  for (const name of ["Figures as PNG", "Figures as SVG", "Series for spreadsheets", "Series as CSV"]) {
    const { bytes } = await save(button(page, name));
    await page.locator("#refusal").evaluate((refusal) => refusal.replaceChildren());
    await drop(page, bytes);
    await page.locator("#refusal", { hasText: "cannot be opened" }).waitFor();
    assert.equal(await page.locator("#plot").getAttribute("state"), "ready", name);
    await hasKeys(page, { kappa: "0.3", horizon: "3" });
  }
});

function readSvg(text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml");
  return {
    broken: svg.querySelector("parsererror")?.textContent,
    words: [...svg.querySelectorAll("text")].map((node) => node.textContent).join(" "),
    link: [...(svg.querySelector("a")?.attributes ?? [])].find(({ localName }) => localName === "href")?.value,
  };
}

/** The share of a picture's pixels that have a colour, unlike paper, grid and text. */
async function colourful(base64) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  // The legend is at the top.
  const { data } = context.getImageData(0, image.height / 4, image.width, image.height / 2);
  let count = 0;
  for (let i = 0; i < data.length; i += 4) count += Math.abs(data[i] - data[i + 2]) > 60;
  return count / (data.length / 4);
}

test("every figure saves as SVG with its legend and link, and as PNG", async (t) => {
  const page = await open(t, `horizon=4&figures=${FIGURES}&map_size=8`);
  const link = site.url + (await page.locator("#plot").evaluate((plot) => `#${plot.scenario}`));
  for (const name of [...FIGURES, "all"]) {
    if (name !== "all") await tray(page, name);
    const trigger = (format) =>
      name === "all"
        ? button(page, `Figures as ${format}`)
        : figure(page, name).getByRole("button", { name: `Save as ${format}` });
    const svg = await page.evaluate(readSvg, String((await save(trigger("SVG"))).bytes));
    assert.equal(svg.broken, undefined, name);
    assert.match(svg.words, /\bLF\b.*\bMF\b/, name);
    assert.equal(svg.link, link, name);
    const png = await save(trigger("PNG"));
    assert.match(png.name, /^steadyline.*\.png$/);
    if (name === "table") assert.ok(png.bytes.length > 20_000);
    else {
      // The trade-off has only a dot for each run.
      const least = name === "tradeoff" ? 0.0001 : 0.001;
      assert.ok((await page.evaluate(colourful, png.bytes.toString("base64"))) > least, name);
    }
  }
});

test("plain pictures have the size that is typed, and a bad size is named", async (t) => {
  const page = await open(t, "horizon=4");
  await page.getByLabel("Plain pictures").check();
  await page.getByLabel("Width in pixels").fill("1000");
  await page.getByLabel("Height in pixels").fill("562");
  const { bytes } = await save(button(page, "Figures as PNG"));
  assert.deepEqual([bytes.readUInt32BE(16), bytes.readUInt32BE(20)], [1000, 562]);
  const svg = await page.evaluate(readSvg, String((await save(button(page, "Figures as SVG"))).bytes));
  assert.equal(svg.link, undefined);
  assert.match(svg.words, /log scale/);
  assert.doesNotMatch(svg.words, /exceeds/);

  await page.getByLabel("Height in pixels").fill("4000");
  await page.getByLabel("Width in pixels").fill("6000");
  await button(page, "Figures as PNG").click();
  await page.getByText("Nothing was saved. A PNG can have 16 million pixels at most.").waitFor();
  await page.getByLabel("Height in pixels").fill("333");
  await page.getByLabel("Width in pixels").fill("");
  assert.equal((await save(button(page, "Figures as PNG"))).bytes.readUInt32BE(20), 333);

  await page.getByLabel("Width in pixels").fill("12");
  await button(page, "Figures as SVG").click();
  await page.getByText("Nothing was saved. The width must be a number of pixels from 200 to 8000, not 12.").waitFor();
});

test("a figure's data and all series save as CSV and for spreadsheets", async (t) => {
  const page = await open(t, "horizon=1&figures=control,map&map_size=3");
  for (const [name, head, rows] of [
    ["control", /^run,law,kappa,t,u$/, 2 * 101],
    ["map", /^run,law,kappa,capacity1,class,/, 2 * 9],
  ]) {
    const file = await save(button(await tray(page, name), "Data as CSV"));
    const lines = String(file.bytes).trimEnd().split("\r\n");
    assert.ok(file.name.endsWith(`${name}.csv`) && head.test(lines[0]), lines[0]);
    assert.equal(lines.length, 1 + rows);
  }
  const { name, bytes } = await save(button(page, "Series for spreadsheets"));
  assert.ok(name.endsWith(".xlsx") && bytes.includes("xl/worksheets/sheet1.xml") && bytes.length > 5000);
});

test("a random scenario, and no other, saves its bands and each history's measures", async (t) => {
  const scenario = "capacity=6,4&processing_time=0.5&zeta=0.7&uptime=3&repair=0.5&horizon=10&histories=12&laws=lf";
  const page = await open(t, scenario);
  const rowsOf = async (name) =>
    String((await save(button(page, name))).bytes)
      .trimEnd()
      .split("\r\n")
      .map((line) => line.split(","));
  const [{ histories, t: times }] = (await simulate(scenario)).runs;
  const [head, ...rows] = await rowsOf("Each history's measures as CSV");
  assert.deepEqual(
    rows.map((row) => Number(row[head.indexOf("throughput")])),
    histories.map(({ throughput }) => throughput),
  );
  const [columns, ...bands] = await rowsOf("Bands as CSV");
  assert.equal(Number(bands.at(-1)[columns.indexOf("t")]), times.at(-1));
  assert.match((await save(button(page, "Bands for spreadsheets"))).name, /-bands\.xlsx$/);
  await visit(page, "horizon=1");
  assert.equal(await button(page, "Bands as CSV").count(), 0);
});

// Every figure prints legibly and whole, whether or not the reader has scrolled to it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { printed } from "./pdf.mjs";
import { ENDLESS, frames, HEAVY, openNotes } from "./support.mjs";

const site = useBrowser();
const FAR = '<div style="height: 9000px"></div>';
const plot = (scenario, more = "") => `<steadyline-plot scenario="${scenario}" ${more}>Fallback</steadyline-plot>`;

/** Runs in a frame: notes what each element holds once all other listeners have had `beforeprint`. */
function watch() {
  const inked = (canvas) =>
    canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length > 1000;
  const look = ({ shadowRoot }) => ({
    figures: [...shadowRoot.querySelectorAll("figure:not([data-stale])")]
      .filter((figure) => [...figure.querySelectorAll(".paper canvas")].some(inked))
      .map((figure) => figure.dataset.figure),
    verdicts: shadowRoot.querySelector(".verdicts").textContent,
    unprinted: shadowRoot.querySelector(".paper .unprinted")?.textContent ?? "",
    fallback: shadowRoot.querySelector("slot") !== null,
    theme: shadowRoot.querySelector(".root").dataset.theme,
  });
  addEventListener("beforeprint", () => {
    window.paper = [...document.querySelectorAll("steadyline-plot")].map(look);
  });
}

async function open(t, body, options) {
  const page = await openNotes(t, site, body, options);
  await page.waitForFunction(() =>
    [...document.querySelectorAll("steadyline-plot")].every((plot) => plot.shadowRoot?.querySelector(".root")),
  );
  await page.evaluate(watch);
  return page;
}

const WAYS = {
  "the browser's printing": (page) => page.pdf(),
  // Under a script's own call, no microtask runs between the event and the printer.
  "the host's print()": (page) =>
    page.evaluate(() => {
      print();
      // Without a dialog to close, a headless browser leaves this out.
      dispatchEvent(new Event("afterprint"));
    }),
};

for (const [way, print] of Object.entries(WAYS)) {
  test(`${way} has the figures that were never in view`, async (t) => {
    const plots = [plot("theme=dark"), plot(HEAVY), plot("figures=map,line&map_size=8"), plot("", "hidden")];
    const page = await open(t, FAR + plots.join(""));
    assert.equal(await page.locator("[state=ready]").count(), 0);
    await print(page);
    const paper = await page.evaluate(() => window.paper);
    const usual = ["lyapunov", "ratio"];
    assert.deepEqual(
      paper.map(({ figures }) => figures),
      [usual, usual, ["map", "line"], usual],
    );
    for (const { verdicts, unprinted, fallback, theme } of paper) {
      assert.match(verdicts, /LF exceeds/);
      assert.deepEqual([unprinted, fallback, theme], ["", false, "light"]);
    }
    // Afterwards it is a live figure like any other.
    await page.locator("steadyline-plot").first().scrollIntoViewIfNeeded();
    await reaches(page);
    assert.equal(await page.locator(".root").first().getAttribute("data-theme"), "dark");
  });
}

test("a figure that is too heavy prints what it is and its link", async (t) => {
  const map = "figures=map,ratio&horizon=999&map_size=128";
  const page = await open(t, FAR + plot(ENDLESS) + plot(map));
  await page.evaluate(() => {
    dispatchEvent(new Event("beforeprint"));
  });
  await page.emulateMedia({ media: "print" });
  const [study, partly] = await page.evaluate(() => window.paper);
  assert.deepEqual([study.figures, study.fallback, partly.figures], [[], true, ["ratio"]]);
  assert.match(study.unprinted, /too long to compute: .+; .+index\.html#format=1&cells=20000/);
  assert.match(partly.unprinted, /too long to compute: [^;]*map.*#format=1&horizon=999/i);
  assert.equal(await page.locator(".unprinted:visible").count(), 2);
  assert.equal(await page.locator("canvas:visible").count(), 1);
});

test("an iframe far down the page prints its figure", async (t) => {
  const page = await openNotes(
    t,
    site,
    `${FAR}<iframe src="embed.html#preset=surge" width="700" height="900"></iframe>`,
  );
  const frame = page.frames()[1];
  await frame.locator(".root").waitFor({ state: "attached" });
  await frames(page);
  await frame.evaluate(watch);
  await page.pdf();
  assert.deepEqual((await frame.evaluate(() => window.paper))[0].figures, ["lyapunov", "queues", "control"]);
});

const CM = 72 / 2.54;

function assertLegible({ pieces }) {
  assert.deepEqual(
    pieces.filter(({ size, roomToTheRight }) => size < 7 || roomToTheRight < 2 * CM - 1),
    [],
  );
}

const count = (text, word) => text.split(word).length - 1;

for (const width of [360, 1280, 1920]) {
  test(`from a window of ${width} px, figures on and off the screen print alike and legibly`, async (t) => {
    const one = plot("figures=lyapunov,line,heat,map&map_size=6&horizon=8");
    const page = await open(t, one + FAR.replace("9000", "2500") + one + plot(HEAVY), {
      viewport: { width, height: 800 },
    });
    await reaches(page);
    const paper = await printed(page);
    assertLegible(paper);
    // The labels inside the pictures are text in the PDF, or the check above would pass on any picture.
    assert.ok(paper.pieces.filter(({ text }) => /^\d+$/.test(text)).length > 60);
    assert.equal(count(paper.text, "LF exceeds"), 3);
    assert.equal(await page.locator(".paper").count(), 0, "what was added for the printer goes again");
  });
}

for (const [name, options, style] of [
  ["A5", { format: "A5" }, ""],
  ["landscape", { landscape: true }, ""],
  ["a narrow column", {}, "@media print { body { width: 7.5cm } }"],
]) {
  test(`figures and tables are laid out for ${name}`, async (t) => {
    const plots = ["preset=eight-processors&figures=line,queues", "preset=branches", "figures=table&horizon=3"];
    const page = await open(t, plots.map((scenario) => plot(scenario)).join(""), { head: `<style>${style}</style>` });
    await reaches(page);
    assertLegible(await printed(page, options));
  });
}

test("without container queries, as in Firefox, each figure prints once", async (t) => {
  const page = await open(t, plot("figures=lyapunov,table&horizon=3"));
  await reaches(page);
  const whole = await printed(page);
  await page.locator("steadyline-plot").evaluate(({ shadowRoot }) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("* { container-type: normal !important }");
    shadowRoot.adoptedStyleSheets.push(sheet);
  });
  const paper = await printed(page);
  assertLegible(paper);
  for (const word of ["Time t", "Delivered"]) {
    assert.deepEqual([count(paper.text, word), count(whole.text, word)], [1, 1], word);
  }
});

test("every cell of a wide table is on the paper, to its last digit", async (t) => {
  const page = await site.open(t, "preset=gain-table", { viewport: { width: 1920, height: 1000 } });
  const cells = await page.locator("figure[data-figure=table] td").allTextContents();
  assert.ok(cells.includes("5.718"));
  for (const format of ["A4", "A5"]) {
    const paper = await printed(page, { format });
    assertLegible(paper);
    const bare = (text) => text.normalize("NFKC").replace(/\s/g, "");
    assert.deepEqual(
      cells.filter((cell) => !bare(paper.text).includes(bare(cell))),
      [],
    );
  }
});

test("the table of stations is printed as its values", async (t) => {
  const page = await site.open(t, "unit=h&names=Saw,Lathe&capacity=60/h,45/h&processing_time=6min,12min&horizon=4");
  const paper = await printed(page);
  assertLegible(paper);
  for (const values of [/Saw; Lathe/, /60\/h; 45\/h/, /6 ?min; 12 ?min/]) assert.match(paper.text, values);
  assert.doesNotMatch(paper.text, /paste/);
});

test("the values of the controls are printed, and so is the reader's formula", async (t) => {
  const page = await open(t, plot("laws=lf,custom&horizon=5", 'controls="kappa,inflow,capacity"'));
  await reaches(page);
  assert.match((await printed(page)).text, /Gain κ auto \(0\.7788\)/);
  await page.locator("[data-key=kappa] input[type=text]").fill("0.4321");
  await page.locator("[data-key=inflow] :is(input[type=text], textarea)").fill("0.37*f2+0.01");
  await reaches(page);
  const { text } = await printed(page);
  assert.match(text, /Gain κ 0\.4321/);
  assert.match(text, /0\.37\*f2\+0\.01/);
  assert.match(text, /Capacity μ 6; 4/);
});

// What Share hands out, through pandoc, marked and LaTeX.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { marked } from "marked";
import { jupyterPython, program } from "../../scripts/lib/hosts.mjs";
import { output } from "../../scripts/lib/shell.mjs";
import { saved, scenarioOf, share, textOf } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { scratch } from "../support/lasting.mjs";
import { recipe, run } from "./support.mjs";

const pandoc = output(jupyterPython(), ["-c", "import pypandoc; print(pypandoc.get_pandoc_path())"]);
const pdflatex = program("pdflatex");
const site = useBrowser();

const SCENARIO = "preset=surge&disturbance=3*exp(-(t-5)^2)*(t^2<99)&map_size=8";
const FORMULAS = [
  SCENARIO,
  "disturbance=0.1*t*exp(-t)*2",
  "disturbance=t^2/(1+t^4)",
  "disturbance=max(0,sin(t))",
  "disturbance=1--0.5*t",
  "laws=custom&inflow=0.5*f_2*(q_2<=0)+0.1*f_1",
  "flux=2*(x<0.5),1-x^2&map_x=kappa:0,1&map_y=eta:0.1,1",
];

async function convert(markdown, args) {
  const folder = scratch();
  writeFileSync(join(folder, "notes.md"), markdown);
  await run(folder, pandoc, args);
  return join(folder, "notes.html");
}

test("a bare link in a sentence keeps its scenario", async (t) => {
  const page = await site.open(t);
  const shared = [];
  for (const scenario of FORMULAS) {
    await page.goto(`${site.url}#${scenario}`);
    const dialog = await share(page, "Link");
    shared.push({ link: await textOf(dialog, "Link"), scenario: await scenarioOf(page) });
    await page.keyboard.press("Escape");
  }
  assert.equal(new Set(shared.map(({ link }) => link)).size, FORMULAS.length);
  const markdown = shared.map(({ link }) => `See ${link}, *and* (${link}).\n\n`).join("");
  const through = async (from) =>
    readFileSync(await convert(markdown, ["notes.md", "-f", from, "-o", "notes.html"]), "utf8");
  const pages = {
    marked: marked.parse(markdown),
    gfm: await through("gfm"),
    autolinks: await through("markdown+autolink_bare_uris"),
    // Here a bare link stays text, which the reader copies.
    text: await through("markdown"),
  };
  for (const [name, html] of Object.entries(pages)) {
    const links = await page.evaluate(
      ([name, html]) => {
        const { body, links } = new DOMParser().parseFromString(html, "text/html");
        return name === "text" ? body.textContent.match(/http\S*[^\s,.)]/g) : [...links].map(({ href }) => href);
      },
      [name, html],
    );
    assert.deepEqual(
      links,
      shared.flatMap(({ link }) => [link, link]),
      name,
    );
  }
  for (const { link, scenario } of shared) {
    await page.goto(link);
    await page.waitForFunction((scenario) => document.querySelector("#plot").scenario === scenario, scenario);
  }
});

for (const way of ["Iframe", "Element"]) {
  test(`the ${way.toLowerCase()} snippet works after pandoc --embed-resources`, async (t) => {
    const dialog = await share(await site.open(t, SCENARIO), way);
    await reaches(dialog);
    const [, ...args] = recipe("pandoc", site.url)[0].split(" ");
    const file = await convert(`# A surge\n\n${await textOf(dialog, "snippet")}\n`, args);
    const page = await site.page(t, { offline: way === "Element" });
    await page.goto(pathToFileURL(file).href);
    const scope = page.frames().at(-1);
    await reaches(scope);
    // A frame cannot see its host's language, so its snippet names one.
    assert.equal(await scenarioOf(scope), (await scenarioOf(dialog)) + (way === "Iframe" ? "&lang=en" : ""));
  });
}

test("the LaTeX snippet compiles, and its link stays whole in a caption and a footnote", async (t) => {
  const page = await site.open(t, SCENARIO);
  const link = await textOf(await share(page, "Link"), "Link");
  const snippet = await textOf(await share(page, "LaTeX"), "snippet");
  const { name, bytes } = await saved(page, "Download the image");
  const folder = scratch();
  writeFileSync(join(folder, name), bytes);
  const document = [
    "\\documentclass{article}\\pdfobjcompresslevel=0",
    snippet.match(/\\usepackage.*/)[0],
    "\\begin{document}\\listoffigures",
    snippet,
    `Text\\footnote{${snippet.match(/\\href{.*?}{.*?}/)[0]}}`,
    "\\end{document}",
  ];
  writeFileSync(join(folder, "notes.tex"), document.join("\n"));
  // The second pass reads the caption back, for the list of figures.
  for (let pass = 0; pass < 2; pass++)
    await run(folder, pdflatex, ["-halt-on-error", "-interaction=nonstopmode", "notes.tex"]);
  const links = readFileSync(join(folder, "notes.pdf"), "latin1").match(/(?<=\/URI ?\()[^)]*/g);
  assert.deepEqual(links, [link, link, link]);
});

// The command's SVG in LaTeX and in LibreOffice, judged on the PDFs that they make of it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { program } from "../../scripts/lib/hosts.mjs";
import { useBrowser } from "../support/browser.mjs";
import { commandInScratch } from "../support/command.mjs";
import { scratch } from "../support/lasting.mjs";
import { recipe, run } from "./support.mjs";

const [pdflatex, soffice, pdftotext] = ["pdflatex", "soffice", "pdftotext", "inkscape"].map(program);
const site = useBrowser();

test("\\includesvg prints powers, signs and symbols, and takes no name for a command", async () => {
  const { cwd, printed, write } = commandInScratch();
  const names = encodeURIComponent("\\input{secret} $#,R&D 5%_^~");
  const figures = {
    decay: ["laws=lf", "kappa=0.5", "figures=lyapunov,residual", "--plain"],
    named: [`names=${names}`, "figures=line,queues,table"],
    map: ["figures=map,heat", "map_size=4", "horizon=5", "--plain"],
  };
  for (const [name, args] of Object.entries(figures)) printed(["svg", ...args, "-o", `${name}.svg`]);
  const [use, include] = recipe("LaTeX", "");
  const pages = Object.keys(figures).map((name) => `\\noindent${include.replace("{figure}", `{${name}}`)}\\newpage`);
  write("secret.tex", "LEAKED");
  write("notes.tex", `\\documentclass{article}${use}\\begin{document}${pages.join("\n")}\\end{document}`);
  await run(cwd, pdflatex, ["-shell-escape", "-halt-on-error", "-interaction=nonstopmode", "notes.tex"], { HOME: cwd });
  const text = (await run(cwd, pdftotext, ["-raw", "notes.pdf", "-"])).replace(/[ \n]/g, "");
  // V falls from about 10² to 10⁻¹⁷, so a lost minus would show as a large positive power.
  assert.match(text, /10[−-]1\d/);
  for (const part of ["R≤0", "\\input{secret}", "R&D5%"]) assert.ok(text.includes(part), `${part} in ${text}`);
  assert.doesNotMatch(text, /LEAKED|\?/);
});

/** For each point of a coarse grid over a picture: whether it has a colour other than white, grey or black. */
function coloured({ width, height, data }, columns, rows) {
  return Array.from({ length: columns * rows }, (_, i) => {
    const x = Math.floor((((i % columns) + 0.5) * width) / columns);
    const y = Math.floor(((Math.floor(i / columns) + 0.5) * height) / rows);
    const colour = data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3);
    return Math.max(...colour) - Math.min(...colour) > 25;
  });
}

test("LibreOffice fills the cells and the colour key of a map and a heat map as a browser does", async (t) => {
  const { cwd, printed, read } = commandInScratch();
  const figures = { map: ["figures=map", "map_size=4"], heat: ["figures=heat", "cells=3", "horizon=4"] };
  for (const [name, args] of Object.entries(figures)) printed(["svg", ...args, "--plain", "-o", `${name}.svg`]);
  const profile = scratch();
  const convert = [`-env:UserInstallation=${pathToFileURL(profile)}`, "--headless", "--convert-to", "pdf"];
  await run(cwd, soffice, [...convert, "map.svg", "heat.svg"], { HOME: profile });
  const page = await site.page(t);
  for (const name of Object.keys(figures)) {
    await run(cwd, "pdftoppm", ["-png", "-singlefile", "-r", "192", `${name}.pdf`, name]);
    await page.setContent(read(`${name}.svg`));
    const browser = PNG.sync.read(await page.locator("svg").first().screenshot());
    const office = PNG.sync.read(readFileSync(join(cwd, `${name}.png`)));
    const [columns, rows] = [Math.floor(browser.width / 3), Math.floor(browser.height / 3)];
    const [a, b] = [browser, office].map((picture) => coloured(picture, columns, rows));
    // A point counts only if its neighbours agree with it, which forgives edges but not a missing key.
    const inside = (mask, i) => [-columns, -1, 1, columns].every((step) => mask[i + step] === mask[i]);
    const differing = a.filter((_, i) => a[i] !== b[i] && inside(a, i) && inside(b, i)).length;
    assert.ok(a.filter(Boolean).length > 0.2 * a.length, `${name} has colours`);
    assert.ok(differing < 20, `${name} differs at ${differing} points`);
  }
});

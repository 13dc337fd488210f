// The command's spreadsheets and pictures in LibreOffice.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { program } from "../../scripts/lib/hosts.mjs";
import { commandInScratch } from "../support/command.mjs";
import { scratch } from "../support/lasting.mjs";
import { run } from "./support.mjs";

const soffice = program("soffice");
const { cwd, printed, read } = commandInScratch();

/** The first sheet of a file as LibreOffice reads it in a locale: rows of numbers and texts. */
async function openInCalc(locale, name) {
  const profile = scratch();
  mkdirSync(join(profile, "user"));
  const setting = `<item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale"><value>${locale}</value></prop></item>`;
  writeFileSync(
    join(profile, "user/registrymodifications.xcu"),
    `<oor:items xmlns:oor="http://openoffice.org/2001/registry">${setting}</oor:items>`,
  );
  const args = [`-env:UserInstallation=${pathToFileURL(profile)}`, "--headless", "--convert-to", "fods"];
  await run(cwd, soffice, [...args, "--outdir", profile, name], { HOME: profile });
  const sheet = readFileSync(join(profile, name.replace(/\w+$/, "fods")), "utf8");
  const cells = (row) =>
    [...row.matchAll(/<table:table-cell([^>]*[^/])>\s*<text:p>(.*?)</gs)].flatMap(([, attributes, text]) => {
      const [number, count = 1] = [/office:value="(.*?)"/, /repeated="(\d+)"/].map((one) => attributes.match(one)?.[1]);
      return Array(Number(count)).fill(number === undefined ? text : Number(number));
    });
  return sheet
    .match(/<table:table-row.*?<\/table:table-row>/gs)
    .map(cells)
    .filter((row) => row.length > 0);
}

for (const locale of ["en-US", "de-DE"]) {
  test(`LibreOffice reads every number of the spreadsheet in ${locale}`, { timeout: 240_000 }, async () => {
    for (const name of ["run.xlsx", "run.csv"]) printed(["csv", "horizon=1&kappa=0.125", "-o", name]);
    const rounded = (rows) =>
      rows.map((row) => row.map((cell) => (typeof cell === "number" ? cell.toPrecision(9) : cell)));
    const rows = read("run.csv")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(",").filter(Boolean));
    const expected = rounded(rows.map((row) => row.map((text) => (Number.isNaN(Number(text)) ? text : Number(text)))));
    assert.deepEqual(rounded(await openInCalc(locale, "run.xlsx")), expected);
    // The locale is in force: this is how the CSV fares there.
    const [head, first] = await openInCalc(locale, "run.csv");
    assert.equal(first[head.indexOf("kappa")], locale === "de-DE" ? 125 : 0.125);
  });
}

// The command's results, input and manners. The host tests run it as installed.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dist } from "../../scripts/lib/shell.mjs";
import { saved } from "../embed/support.mjs";
import { start } from "../hosts/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate, stabilityMap, toSvg } from "../support/built.mjs";
import { COMMAND, commandInScratch, records } from "../support/command.mjs";
import { scratch, served } from "../support/lasting.mjs";

const site = useBrowser();
const { cwd, call, shell, printed, read } = commandInScratch();

test("svg gives the library's picture, linked to the page that the link came from", async () => {
  const page = "https://example.org/app/";
  assert.equal(printed(["svg", `${page}#preset=surge`]), await toSvg("preset=surge", { page }));
  assert.equal(printed(["svg", "preset=surge", "--plain", "--width=600", "--height=400", "-o", "a.svg"]), "");
  assert.equal(read("a.svg"), await toSvg("preset=surge", { plain: true, width: 600, height: 400 }));
});

test("csv gives the page's file, or one figure's data", async (t) => {
  const page = await site.open(t, "horizon=2");
  await page.locator("details.save > summary").click();
  assert.equal(printed(["csv", "horizon=2"]), (await saved(page, "Series as CSV")).bytes.toString());
  const [head, ...rows] = printed(["csv", "map_size=4", "--figure", "map"]).trim().split(/\r?\n/);
  assert.match(head, /peak/);
  assert.equal(rows.length, 2 * 4 * 4);
});

test("json gives the scenario, the runs and a map that is shown", async () => {
  const plain = (value) => JSON.parse(JSON.stringify(value, (_, v) => (v instanceof Float64Array ? [...v] : v)));
  const keys = "horizon=600&eta=0.01";
  const scenario = { format: 1, horizon: 600, eta: 0.01 };
  assert.deepEqual(JSON.parse(printed(["json", keys])), plain({ scenario, ...(await simulate(keys)) }));
  const { map } = JSON.parse(printed(["json", "figures=map", "map_size=4"]));
  assert.deepEqual(map, plain(await stabilityMap("map_size=4")));
});

test("a scenario comes as a link, keys, a file in any encoding or standard input, and later keys win", () => {
  const expected = printed(["csv", "horizon=1&kappa=0.5"]);
  const text = '{\r\n"horizon": 1, "kappa": 0.5}\r\n';
  const files = {
    plain: Buffer.from(text),
    "with a mark": Buffer.from(`\ufeff${text}`),
    "UTF-16": Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16, big-endian": Buffer.from(text, "utf16le").swap16(),
    "Windows-1252": Buffer.from("horizon=1&kappa=\xa00.5", "latin1"),
  };
  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(join(cwd, name), bytes);
    assert.equal(printed(["csv", name]), expected, name);
  }
  assert.equal(printed(["csv", "-"], files["UTF-16"]), expected);
  assert.equal(printed(["csv", "https://example.org/#horizon=1&kappa=0.2", "kappa=0.5"]), expected);
  assert.equal(printed(["csv", "-", "horizon=1"], '{"horizon": 9, "kappa": 0.5}'), expected);
});

test("bad input ends with the usual message, and leaves the output file as it was", async () => {
  const usual = await simulate("cfl=2").catch(({ message }) => message);
  const folder = scratch();
  const [file, empty] = [join(folder, "kept.txt"), join(folder, "empty.json")];
  writeFileSync(file, "{}");
  writeFileSync(empty, "");
  for (const [args, status, message] of [
    [["svg", "cfl=2"], 1, usual],
    [["csv", "cfl=2"], 1, usual],
    [["json", "kappa=1", "cfl=2"], 1, usual],
    [["csv", "laws=custom&inflow=ln(20-t)"], 1, "t = 20"],
    [["csv", "missing.json"], 1, "There is no file missing.json."],
    [["csv", empty], 1, "cannot be opened. It is empty."],
    [["csv", folder], 1, "It is a folder."],
    [["json", file], 1, "is the scenario itself."],
    [["csv", "kappa=1", "second.json"], 1, 'not "second.json"'],
    [["csv", "--figure", "pie"], 1, "figures = pie"],
    [["svg", "--width", "wide"], 2, '--width must be a whole number, not "wide".'],
    [["csv", "--plain"], 2, "csv has no option --plain."],
    [["svg", "--colour"], 2, "--colour"],
    [["png"], 2, 'There is no command "png".'],
  ]) {
    const { status: actual, stderr } = call([...args, "-o", file]);
    assert.equal(actual, status, args.join(" "));
    assert.ok(stderr.startsWith("steadyline: ") && stderr.includes(message) && !stderr.includes("\n    at "), stderr);
    assert.deepEqual([readFileSync(file, "utf8"), readdirSync(folder).length], ["{}", 2]);
  }
  assert.match(call(["csv", "-o", "no/such.csv"]).stderr, /no\/such\.csv cannot be written/);
});

test("--help names every command, and its examples run", () => {
  const help = printed(["--help"]);
  for (const name of ["svg", "csv", "json", "copy"]) assert.match(help, new RegExp(`steadyline ${name} `));
  writeFileSync(join(cwd, "line.json"), "{}");
  const examples = help.trim().split("\n").slice(-3);
  for (const line of examples) assert.equal(shell(`${line} >/dev/null`).status, 0, line);
});

test("a closed pipe ends it quietly", () => {
  for (const format of ["csv", "json"]) {
    const { status, stdout, stderr } = shell(`set -o pipefail; steadyline ${format} horizon=600 | head -c 3`);
    assert.deepEqual([status, stdout.length, stderr], [0, 3, ""]);
  }
});

test("long work shows its progress on a terminal, and Ctrl+C leaves no file", {
  skip: process.platform !== "linux",
}, async (t) => {
  const folder = scratch();
  const line = `echo pid $$; exec '${process.execPath}' '${COMMAND}' csv cells=20000 cfl=0.9 horizon=5 -o long.csv`;
  const terminal = start(t, "script", ["--quiet", "--return", "--command", line, "/dev/null"], {}, folder);
  const [, pid] = await terminal.prints(/pid (\d+).*Computing: \d+ %/s);
  process.kill(Number(pid), "SIGINT");
  assert.equal((await terminal.ended)[0], 130);
  assert.deepEqual(readdirSync(folder), []);
});

test("with no command it serves the demo on loopback, and says so if a port is taken", async (t) => {
  const [, url, port] = await start(t, process.execPath, [COMMAND, "--port", "0"]).prints(
    /is at (http:\/\/127\.0\.0\.1:(\d+)\/)/,
  );
  const page = await site.page(t);
  await page.goto(url);
  await reaches(page);
  const { status, stderr } = call(["serve", "--port", port]);
  assert.equal(status, 1);
  assert.match(stderr, new RegExp(`Port ${port} cannot be used`));
});

test("copy puts a working site into notes, and harms nothing there", async (t) => {
  const notes = scratch();
  mkdirSync(join(notes, "docs"));
  writeFileSync(join(notes, "docs/index.html"), "mine");
  const refused = call(["copy", join(notes, "docs")]);
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /has its own index\.html/);

  const folder = join(notes, "docs/static/steadyline");
  printed(["copy", folder]);
  writeFileSync(join(folder, "notes.md"), "mine");
  printed(["copy", folder]);
  const siteFiles = readdirSync(dist).filter((name) => name !== "command.mjs");
  assert.deepEqual(readdirSync(folder).sort(), [...siteFiles, "notes.md"].sort());
  assert.deepEqual(readdirSync(join(notes, "docs")).sort(), ["index.html", "static"]);
  assert.equal(readFileSync(join(notes, "docs/index.html"), "utf8"), "mine");
  const page = await site.page(t);
  await page.goto(`${(await served(folder)).url}embed.html`);
  await reaches(page);
});

test("measures, bands and each history's measures are those of simulate", async () => {
  const keys = "capacity=6,4&zeta=0.5&uptime=5&repair=1&histories=5&horizon=10&laws=lf";
  const [run] = (await simulate(keys, { bands: true })).runs;
  const [written] = JSON.parse(printed(["json", keys])).runs;
  const plain = (value) => JSON.parse(JSON.stringify(value, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)));
  for (const part of ["measures", "histories", "statistics"]) {
    assert.ok(run[part], part);
    assert.deepEqual(written[part], plain(run[part]), part);
  }
  const histories = records(printed(["csv", keys, "--figure", "histories"]));
  assert.equal(histories.length, 5);
  assert.ok(Math.abs(histories[0].throughput / run.measures.throughput - 1) < 1e-12);
  const mean = histories.reduce((sum, { throughput }) => sum + throughput / 5, 0);
  assert.ok(Math.abs(records(printed(["csv", keys, "--figure", "table"]))[0].throughput / mean - 1) < 1e-12);
  assert.match(printed(["csv", keys, "--figure", "bands"]).split("\r\n")[0], /median/);
});

test("a setting without effect gets a remark beside the result", () => {
  const { status, stdout, stderr } = call(["csv", "horizon=1&breakdowns=2:40:41"]);
  assert.deepEqual([status, stdout], [0, printed(["csv", "horizon=1"])]);
  assert.match(stderr, /^steadyline: .*no effect/);
});

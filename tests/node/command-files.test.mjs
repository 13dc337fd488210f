// The command damages no file, and writes none whose ending lies.
import assert from "node:assert/strict";
import { cpSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import readWorkbook from "read-excel-file/node";
import { dist } from "../../scripts/lib/shell.mjs";
import { commandInScratch } from "../support/command.mjs";

const posix = { skip: process.platform === "win32" };
const SHORT = "horizon=1";
/** This run stops late, when much of its CSV has been written. */
const STOPS = "laws=custom&inflow=ln(20-t)";

test("through symbolic links, a failure changes nothing and a success replaces the file", posix, () => {
  const { cwd, call, shell, printed, read } = commandInScratch();
  shell("mkdir d; echo mine > d/real.csv; ln -s real.csv d/one.csv; ln -s d/one.csv link.csv; ln -s d/new.csv far.csv");
  for (const keys of ["kappa=-1", STOPS]) {
    for (const name of ["link.csv", "far.csv"]) assert.equal(call(["csv", keys, "-o", name]).status, 1);
  }
  assert.deepEqual([read("d/real.csv"), readdirSync(join(cwd, "d"))], ["mine\n", ["one.csv", "real.csv"]]);
  for (const name of ["link.csv", "far.csv"]) {
    printed(["csv", SHORT, "-o", name]);
    assert.ok(lstatSync(join(cwd, name)).isSymbolicLink());
  }
  assert.deepEqual([read("d/real.csv"), read("d/new.csv")], Array(2).fill(printed(["csv", SHORT])));
  assert.match(shell("ln -s loop.csv loop.csv; steadyline csv -o loop.csv").stderr, /loop\.csv cannot be written/);
});

test("a file keeps its mode, and a write-protected one is refused", posix, () => {
  const { cwd, call, printed, read, write } = commandInScratch();
  write("private.csv", "mine", 0o600);
  write("protected.csv", "mine", 0o400);
  printed(["csv", SHORT, "-o", "private.csv"]);
  assert.equal(statSync(join(cwd, "private.csv")).mode & 0o777, 0o600);
  assert.match(call(["csv", SHORT, "-o", "protected.csv"]).stderr, /protected\.csv cannot be written. .*protected/);
  assert.equal(read("protected.csv"), "mine");
});

test("the scenario is not overwritten under any name, nor a log that the shell appends to", posix, () => {
  const { shell, read, write } = commandInScratch();
  write("a.json", "{}");
  shell("ln a.json hard.json; ln -s a.json soft.json; echo first > log");
  for (const rest of ["a.json -o hard.json", "a.json -o soft.json", "soft.json -o ./a.json", "- -o a.json < a.json"]) {
    assert.match(shell(`steadyline json ${rest}`).stderr, /is the scenario itself/, rest);
  }
  assert.equal(read("a.json"), "{}");
  shell(`steadyline csv ${SHORT} -o /dev/stdout >> log; steadyline csv ${SHORT} -o /dev/fd/3 3>> log`);
  assert.deepEqual(read("log").match(/^(first|run|law)\b/gm)?.length, 3);
});

test("an ending that promises another format is refused", () => {
  const { cwd, call, shell, printed, read } = commandInScratch();
  for (const [command, ...names] of [
    ["svg", "fig.pdf", "x.PNG", "a.svgz", "a.pdf.", ".pdf"],
    ["json", "y.xlsx", "y.csv"],
    ["csv", "a.xls", "a.tsv", "a.csv.gz", "a.json"],
  ]) {
    for (const name of names) {
      const { status, stderr } = call([command, SHORT, "-o", name]);
      assert.deepEqual([status, stderr.includes(`ends in .${command}`)], [2, true], name);
    }
  }
  assert.deepEqual(readdirSync(cwd), []);
  for (const name of ["A.SVG", "plain", "kappa0.5", "fig.tmp"]) {
    printed(["svg", SHORT, "-o", name]);
    assert.match(read(name), /^<svg/);
  }
  if (!posix.skip) assert.equal(shell("ln -s real.xlsx link.csv; steadyline csv -o link.csv").status, 2);
});

test("the spreadsheet has what the CSV has", async () => {
  const { cwd, printed } = commandInScratch();
  for (const args of [[SHORT], ["preset=convergence", "--figure", "table"]]) {
    printed(["csv", ...args, "-o", "a.xlsx"]);
    const [{ data }] = await readWorkbook(readFileSync(join(cwd, "a.xlsx")));
    const lines = printed(["csv", ...args])
      .trim()
      .split("\r\n");
    const value = (text) => (text === "" ? null : Number.isNaN(Number(text)) ? text : Number(text) + 0);
    assert.deepEqual(
      data,
      lines.map((line) => line.split(",").map(value)),
    );
  }
});

test("--figure names exactly one figure", () => {
  const { call } = commandInScratch();
  for (const figure of ["none", "", "table,map"]) {
    const { status, stdout, stderr } = call(["csv", "--figure", figure]);
    assert.deepEqual([status, stdout, /must name one figure/.test(stderr)], [2, "", true], figure);
  }
});

test("a Windows-1252 file keeps its dashes", () => {
  const { printed, write } = commandInScratch();
  write("a.txt", Buffer.from("horizon=1&laws=custom&inflow=1\x962*t", "latin1"));
  assert.equal(printed(["csv", "a.txt"]), printed(["csv", "horizon=1&laws=custom&inflow=1-2*t"]));
});

test("a list that the shell took apart gets a hint to quote it, and other mistakes get none", () => {
  const { call, write } = commandInScratch();
  write("a.json", "{}");
  for (const args of [["capacity=8 4"], ["capacity=8", "4"], ["a.json", "kappa=0.5", "capacity=8 4"]]) {
    assert.match(call(["csv", ...args]).stderr, /PowerShell.*quotes: 'capacity=8,4'/, args.join());
  }
  for (const args of [["cfl=2"], ["capacity=8 x"], ["kappa=1", "b.json"]]) {
    const { status, stderr } = call(["csv", ...args]);
    assert.deepEqual([status, stderr.includes("PowerShell")], [1, false], args.join());
  }
});

test("copy refuses an edited copy without its record, and the folder that it runs from", posix, () => {
  const { cwd, call, shell, read } = commandInScratch();
  shell("steadyline copy a; echo mine >> a/index.html; mkdir b; cp a/* b/");
  assert.match(call(["copy", "b"]).stderr, /b has its own index\.html, which/);
  assert.match(read("b/index.html"), /mine\n$/);
  cpSync(dist, join(cwd, "installed"), { recursive: true });
  assert.match(shell('"$0" installed/command.mjs copy installed').stderr, /installed cannot be written/);
  assert.deepEqual(readdirSync(join(cwd, "installed")), readdirSync(dist));
});

// `steadyline mark`: every hand-in gets a row, computed anew on the lecturer's plant.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import readWorkbook from "read-excel-file/node";
import { simulate } from "../support/built.mjs";
import { commandInScratch, records } from "../support/command.mjs";

const PAGE = "https://example.org/app/";
const TASK = "preset=start&laws=mf,custom&open=inflow&goals=holds;holds*(delivered>=0.98*mf.delivered)";
const ASSIGNMENT = `${PAGE}#${TASK}&inflow=0.5*f2`;
const work = (inflow, more = "") => `${PAGE}#format=1&${TASK}&inflow=${inflow}${more}`;

test("a class gets its rows in order, with the results of simulate on the lecturer's plant", async () => {
  const { printed, write } = commandInScratch();
  const list = [
    ["Ada", work("mf")],
    ["Bo", work("0.1*f2")],
    ["Cy", work("lf", "&queue=0&horizon=1").replace("goals=holds;", "goals=1;")],
    ["Di", work("0,1*f2")],
    ["Ed", work("max(1")],
    ["Fay", work("ln(20-t)")],
    ["Gus", "sorry"],
    ["Hal", work("mf", "&horizon=1e9")],
  ];
  write("list.csv", `Homework 3;\nName;Link\n${list.map(([name, link]) => `${name};"${link}"\n`).join("")}`);
  const text = printed(["mark", ASSIGNMENT, "list.csv"]);
  assert.equal(
    text.split("\r\n")[0],
    "name,met,goals,goal1,goal2,holds,peak,delivered,throughput,wip,lead_time,order_spread,inflow,changed,same_as,problem,link",
  );
  const rows = records(text);
  assert.deepEqual(
    rows.map((row) => [row.name, +row.met, +row.goals, row.goal1 + row.goal2, row.same_as, row.problem !== ""]),
    [
      ["Ada", 2, 2, "11", "", false],
      ["Bo", 1, 2, "10", "", false],
      ["Cy", 0, 2, "00", "", false],
      ["Di", 1, 2, "10", "Bo", false],
      ["Ed", 0, 2, "00", "", true],
      ["Fay", 0, 2, "00", "", true],
      ["Gus", 0, 2, "00", "", true],
      ["Hal", 2, 2, "11", "Ada", false],
    ],
  );
  assert.deepEqual(rows[2].changed.split(" ").sort(), ["goals", "horizon", "queue"]);
  assert.deepEqual([rows[0].changed, rows[7].changed], ["", "horizon"]);
  assert.match(rows[5].problem, /t = 20/);
  for (const row of rows.slice(0, 4)) {
    const { verdict } = (await simulate(`${TASK}&inflow=${row.inflow}`)).runs[1];
    assert.ok(Math.abs(row.delivered / verdict.delivered - 1) < 1e-9, row.name);
    assert.ok(row.link.startsWith(`${PAGE}#`));
    assert.deepEqual((await simulate(row.link)).runs[1].verdict, verdict);
  }
});

test("keys that follow win, and are not counted as a student's change", async () => {
  const { printed } = commandInScratch();
  const task = "capacity=6,4&zeta=0.5&uptime=5&repair=1&histories=3&laws=lf&open=kappa&goals=throughput>=1";
  const [seen, unseen] = [[], ["seed=99"]].map(
    (keys) => records(printed(["mark", task, `${task}&kappa=0.5`, ...keys]))[0],
  );
  assert.notEqual(seen.throughput, unseen.throughput);
  assert.deepEqual([unseen.changed, /seed=99/.test(unseen.link)], ["", true]);
  assert.equal(records(printed(["mark", `${task}&seed=99`, `${task}&kappa=0.5`]))[0].throughput, unseen.throughput);
});

test("links, files, folders and standard input mix, and what cannot be read stops no other", {
  skip: process.platform === "win32",
}, () => {
  const { printed, shell, write } = commandInScratch();
  shell("mkdir -p class/s{2,10,11}; ln -s .. class/s2/up; mkfifo class/pipe; touch class/.DS_Store");
  write("class/s2/a.json", '{"inflow": "mf"}');
  write("class/s10/a.txt", work("lf"));
  write("own.json", '{"inflow": "0"}');
  const rows = records(
    printed(["mark", ASSIGNMENT, work("1"), "class", "missing.txt", "own.json", "-"], `Zoe ${work(2)}`),
  );
  assert.deepEqual(
    rows.map(({ name, inflow, problem }) => [name, problem || inflow]),
    [
      ["Hand-in 1", "1"],
      ["pipe", "It is not a file."],
      ["s2/a.json", "mf"],
      ["s10/a.txt", "lf"],
      ["s11", "The folder is empty."],
      ["missing.txt", "There is no such file or folder."],
      ["own.json", "0"],
      ["Zoe", "2"],
    ],
  );
});

test("names and formulas stay text in a spreadsheet", async () => {
  const { cwd, printed, write } = commandInScratch();
  const names = ['=HYPERLINK("x")', "@a", "+1", "007", "Müller, Jörg"];
  write("list.tsv", `name\tlink\n${names.map((name) => `${name}\t${work("-f2*0")}\n`).join("")}`);
  const rows = records(printed(["mark", ASSIGNMENT, "list.tsv"]));
  assert.deepEqual(
    rows.map(({ name }) => name),
    names.map((name, i) => (i < 3 ? `'${name}` : name)),
  );
  assert.deepEqual([rows[1].same_as, rows[1].inflow], [`'${names[0]}`, "'-f2*0"]);
  printed(["mark", ASSIGNMENT, "list.tsv", "-o", "marks.xlsx"]);
  const [{ data }] = await readWorkbook(readFileSync(join(cwd, "marks.xlsx")));
  assert.deepEqual(
    data.slice(1).map((row) => row.slice(0, 3)),
    names.map((name) => [name, 1, 2]),
  );
});

test("a bad assignment, a bad key or an output among the hand-ins is refused", () => {
  const { call, read, write } = commandInScratch();
  write("list.csv", work("mf"));
  for (const [args, status, message] of [
    [[ASSIGNMENT], 2, /takes an assignment and its hand-ins/],
    [["preset=start", "list.csv"], 1, /open/],
    [[ASSIGNMENT, "list.csv", "sead=9"], 1, /sead/],
    [[ASSIGNMENT, "list.csv", "-o", "list.csv"], 1, /among the hand-ins/],
    [[ASSIGNMENT, ".", "-o", "list.csv"], 1, /among the hand-ins/],
  ]) {
    const result = call(["mark", ...args]);
    assert.deepEqual([result.status, result.stdout], [status, ""], args.join(" "));
    assert.match(result.stderr, message);
  }
  assert.equal(read("list.csv"), work("mf"));
});

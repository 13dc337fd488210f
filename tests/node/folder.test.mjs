// The build and `steadyline copy` write into folders that may hold someone's work.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { RECORD, writeSite } from "../../scripts/lib/folder.mjs";
import { dist, root } from "../../scripts/lib/shell.mjs";
import { scratch } from "../support/lasting.mjs";

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name !== RECORD)
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

test("a build into STEADYLINE_DIST keeps what is there, and refuses to overwrite it", () => {
  const folder = scratch();
  const env = { ...process.env, STEADYLINE_DIST: folder };
  const build = () =>
    spawnSync(process.execPath, ["scripts/build.mjs", "--draft"], { cwd: root, env, encoding: "utf8" });
  mkdirSync(join(folder, "week-1"));
  const own = ["notes.md", "week-1/index.html", "index.html"];
  for (const name of own) writeFileSync(join(folder, name), "mine");

  const refused = build();
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /Nothing was written: .* has its own index\.html/);
  assert.deepEqual(readdirSync(folder).sort(), ["index.html", "notes.md", "week-1"]);
  assert.equal(readFileSync(join(folder, "index.html"), "utf8"), "mine");

  rmSync(join(folder, own.pop()));
  assert.equal(build().status, 0);
  assert.deepEqual(readdirSync(folder).sort(), [...readdirSync(dist), "notes.md", "week-1"].sort());
  for (const name of own) assert.equal(readFileSync(join(folder, name), "utf8"), "mine");
});

test("a later version replaces and removes only what an earlier one wrote", () => {
  const folder = scratch();
  writeSite(folder, { "a.js": "one\ntwo\n", "gone.js": "1", "edited.html": "1" });
  writeFileSync(join(folder, "edited.html"), "mine");
  writeFileSync(join(folder, "a.js"), "one\r\ntwo\r\n");
  assert.throws(() => writeSite(folder, { "a.js": "2", "edited.html": "2" }), /has its own edited\.html,/);
  writeSite(folder, { "a.js": "2" });
  assert.deepEqual(contents(folder), { "a.js": "2", "edited.html": "mine" });
});

test("a link in the way is not written through", { skip: process.platform === "win32" }, () => {
  const folder = scratch();
  writeFileSync(join(folder, "notes.md"), "mine");
  symlinkSync("notes.md", join(folder, "a.js"));
  assert.throws(() => writeSite(folder, { "a.js": "1" }), /has its own a\.js/);
  assert.equal(contents(folder)["notes.md"], "mine");
});

test("a whole copy without a record, as version 0.1.0 wrote it, is brought up to date", () => {
  const folder = scratch();
  cpSync(dist, folder, { recursive: true });
  rmSync(join(folder, RECORD));
  const files = contents(folder);
  writeSite(folder, { ...files, "index.html": "newer" });
  assert.equal(contents(folder)["index.html"], "newer");
});

// The build and `steadyline copy` write into folders that may hold someone's work.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { RECORD, writeSite } from "../../scripts/lib/folder.mjs";
import { dist, root } from "../../scripts/lib/shell.mjs";
import { scratch } from "../support/lasting.mjs";

const posix = { skip: process.platform === "win32" };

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
  assert.throws(() => writeSite(folder, { "a.js": "2", "edited.html": "2" }), { names: ["edited.html"] });
  writeSite(folder, { "a.js": "2" });
  assert.deepEqual(contents(folder), { "a.js": "2", "edited.html": "mine" });
});

test("a link in the way is not written through", posix, () => {
  const folder = scratch();
  writeFileSync(join(folder, "notes.md"), "mine");
  symlinkSync("notes.md", join(folder, "a.js"));
  assert.throws(() => writeSite(folder, { "a.js": "1" }), { names: ["a.js"] });
  assert.equal(contents(folder)["notes.md"], "mine");
});

test("without a record, only files that are the same already count as Steadyline's", () => {
  const folder = scratch();
  const files = { "a.js": "one\ntwo\n", "index.html": "1" };
  writeFileSync(join(folder, "a.js"), "one\r\ntwo\r\n");
  writeFileSync(join(folder, "index.html"), "mine");
  assert.throws(() => writeSite(folder, files), { names: ["index.html"] });
  rmSync(join(folder, "index.html"));
  writeSite(folder, files);
  assert.deepEqual(contents(folder), files);
});

test("a record that is a link, a folder or someone's own text is refused", posix, () => {
  const outside = join(scratch(), "notes.md");
  writeFileSync(outside, "");
  for (const make of [
    (path) => symlinkSync(outside, path),
    (path) => symlinkSync(`${outside}.missing`, path),
    (path) => mkdirSync(path),
    (path) => writeFileSync(path, "my list"),
    (path) => writeFileSync(path, `${"0".repeat(64)}  ../notes.md\n`),
  ]) {
    const folder = scratch();
    make(join(folder, RECORD));
    assert.throws(() => writeSite(folder, { "a.js": "1" }), { names: [RECORD] });
    assert.deepEqual([readdirSync(folder), contents(join(outside, ".."))], [[RECORD], { "notes.md": "" }]);
  }
});

test("a file keeps its mode, a protected one is refused, and a hard link keeps its content", posix, () => {
  const [folder, backup] = [scratch(), join(scratch(), "a.js")];
  const path = join(folder, "a.js");
  writeSite(folder, { "a.js": "1" });
  linkSync(path, backup);
  chmodSync(path, 0o640);
  writeSite(folder, { "a.js": "2" });
  assert.deepEqual([statSync(path).mode & 0o777, readFileSync(backup, "utf8")], [0o640, "1"]);
  chmodSync(path, 0o444);
  assert.throws(() => writeSite(folder, { "a.js": "3" }), { names: ["a.js"] });
});

test("a failure half way leaves the folder as it was", () => {
  const folder = scratch();
  writeSite(folder, { "a.js": "1", "old.js": "1" });
  // The name is allowed, but is too long once it has the prefix of a file that is written aside.
  assert.throws(() => writeSite(folder, { "a.js": "2", ["b".repeat(250)]: "2" }), { syscall: /open|lstat|unlink/ });
  assert.deepEqual(contents(folder), { "a.js": "1", "old.js": "1" });
});

// The server gives out only what lies inside its folder.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join, posix, win32 } from "node:path";
import { test } from "node:test";
import { pathInside } from "../../scripts/lib/serve.mjs";
import { scratch, served } from "../support/lasting.mjs";

const PIECES = ["/", "\\", "..", ".", "a", "C:", " ", "?", "nul"];
const namesOf = (length) => (length === 0 ? [""] : namesOf(length - 1).flatMap((name) => PIECES.map((p) => name + p)));

for (const [system, rules, folder] of [
  ["Windows", win32, "C:\\Users\\ada\\site"],
  ["a Windows share", win32, "\\\\server\\share\\site"],
  ["POSIX", posix, "/home/ada/site"],
]) {
  test(`no name leaves the folder under the path rules of ${system}`, () => {
    assert.equal(pathInside(folder, "week 1/a.b.html", rules), [folder, "week 1", "a.b.html"].join(rules.sep));
    for (const name of [1, 2, 3, 4, 5].flatMap(namesOf)) {
      const path = pathInside(folder, name, rules);
      assert.ok(path === null || rules.resolve(path).startsWith(folder + rules.sep), name);
    }
    const devices = ["NUL", "a/con.txt", "COM1", "conin$"];
    for (const name of ["/../../Documents/exam.tex", ".. /exam.tex", "a.html::$DATA", "a.html.", "a\0", ...devices]) {
      assert.equal(pathInside(folder, name, rules), null, name);
    }
  });
}

test("dots and links lead to no file outside", { skip: process.platform === "win32" }, async () => {
  const top = scratch();
  for (const name of ["site", "site-private"]) mkdirSync(join(top, name));
  writeFileSync(join(top, "site/index.html"), "public");
  writeFileSync(join(top, "site-private/exam.tex"), "private");
  symlinkSync("../site-private/exam.tex", join(top, "site/file.html"));
  symlinkSync("../site-private", join(top, "site/folder"));
  symlinkSync("index.html", join(top, "site/alias.html"));
  symlinkSync("site", join(top, "linked"));
  const { port } = new URL((await served(join(top, "linked"))).url);
  // `fetch` would tidy the path before it sends it.
  const status = (path) =>
    new Promise((resolve) => get({ host: "127.0.0.1", port, path }, (answer) => resolve(answer.resume().statusCode)));
  for (const path of ["/", "/index.html?a=1", "/alias.html"]) assert.equal(await status(path), 200, path);
  const dots = ["/..", "/%2e%2e", "/%2f..", "/a%2f..%2f..", "/..%5c."].map((up) => `${up}%2fsite-private/exam.tex`);
  for (const path of [...dots, "/file.html", "/folder/exam.tex", "/%", "/%00"]) {
    assert.equal(await status(path), 404, path);
  }
});

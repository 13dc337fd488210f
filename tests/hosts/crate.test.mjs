// The crates as a git dependency and as packages. Neither has our lock file, so both get the newest libraries.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { simulate } from "../support/built.mjs";
import { scratch } from "../support/lasting.mjs";
import { brokenLinks, repository, run, sources } from "./support.mjs";

/** Both tests need the same libraries, so they compile them once. */
const env = { CARGO_TARGET_DIR: scratch() };

test("a program that depends on the crate by git gives the verdicts of the wasm", async () => {
  const folder = scratch();
  const manifest = `
    [package]
    name = "consumer"
    edition = "2021"

    [dependencies]
    steadyline = { git = "${await repository(await sources())}" }`;
  writeFileSync(join(folder, "Cargo.toml"), manifest);
  cpSync(join(root, "crates/steadyline/examples/compare.rs"), join(folder, "src/main.rs"));
  const printed = await run(folder, "cargo", ["run", "--quiet", "--", "capacity=8,4"], env);
  const { runs } = await simulate("capacity=8,4");
  assert.equal(runs.length, 2);
  for (const { summary } of runs) assert.ok(printed.includes(summary), printed);
  assert.doesNotMatch(await run(folder, "cargo", ["tree"]), /wasm-bindgen|plotters/);
});

test("the packaged crates stand on their own", async (t) => {
  const [checkout, folder] = [await sources(), scratch()];
  const { packages } = JSON.parse(await run(checkout, "cargo", ["metadata", "--no-deps", "--format-version=1"]));
  const published = packages.filter(({ publish }) => publish === null);
  assert.ok(published.some(({ name }) => name === "steadyline"));
  const chosen = published.flatMap(({ name }) => ["-p", name]);
  await run(checkout, "cargo", ["package", "--no-verify", "--exclude-lockfile", ...chosen], env);
  for (const { name, version } of published) {
    const archive = join(env.CARGO_TARGET_DIR, "package", `${name}-${version}.crate`);
    mkdirSync(join(folder, name));
    await run(join(folder, name), "tar", ["-xzf", archive, "--strip-components=1"]);
  }
  rmSync(checkout, { recursive: true });
  const names = published.map(({ name }) => name);
  const paths = names.map((name) => `${name} = { path = "${name}" }`).join("\n");
  writeFileSync(
    join(folder, "Cargo.toml"),
    `[workspace]\nresolver = "2"\nmembers = ["steadyline*"]\n[patch.crates-io]\n${paths}`,
  );

  await t.test("each has the licences, and a README whose links work", () => {
    for (const name of names) {
      for (const file of ["LICENSE-MIT", "LICENSE-APACHE"]) {
        assert.equal(readFileSync(join(folder, name, file), "utf8"), readFileSync(join(root, file), "utf8"));
      }
      assert.ok(readdirSync(join(folder, name)).includes("README.md"), name);
      assert.deepEqual(brokenLinks(join(folder, name)), []);
    }
  });

  // Cargo hides the warnings of a git dependency, but shows these.
  await t.test("they build without a warning, with the newest wide", async () => {
    const lines = await run(folder, "cargo", ["build", "--all-features", "--message-format=json"], env);
    const messages = lines.trim().split("\n").map(JSON.parse);
    assert.ok(messages.some(({ target }) => target?.name === "wide"));
    assert.deepEqual(
      messages.flatMap(({ message }) => message?.rendered ?? []),
      [],
    );
  });

  await t.test("their tests and examples need nothing from outside", async () => {
    const printed = await run(folder, "cargo", ["test", "--all-features"], env);
    assert.match(printed, /test result: ok\. [1-9]/);
  });
});

// The core crate as a cargo git dependency.
import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { simulate } from "../support/built.mjs";
import { scratch } from "../support/lasting.mjs";
import { repository, run, sources } from "./support.mjs";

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
  const printed = await run(folder, "cargo", ["run", "--quiet", "--", "capacity=8,4"]);
  const { runs } = await simulate("capacity=8,4");
  assert.equal(runs.length, 2);
  for (const { summary } of runs) assert.ok(printed.includes(summary), printed);
  assert.doesNotMatch(await run(folder, "cargo", ["tree"]), /wasm-bindgen|plotters/);
});

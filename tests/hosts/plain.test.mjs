// The whole product, built with the plain step alone, against the usual build.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/lib/shell.mjs";
import { simulate } from "../support/built.mjs";
import { run, sources } from "./support.mjs";

const SCENARIOS = ["preset=start", "preset=surge", "cfl=0.9&cells=40", "preset=own-plant"];

test("STEADYLINE_PLAIN=1 gives the same results, by other arithmetic", async () => {
  const folder = await sources();
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  // The libraries and wasm-bindgen are compiled there already.
  const env = { STEADYLINE_PLAIN: "1", CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR ?? join(root, "target") };
  await run(folder, process.execPath, ["scripts/build.mjs", "--draft"], env);
  const plain = await import(pathToFileURL(join(folder, "dist/steadyline.js")));
  let unequal = 0;
  for (const scenario of SCENARIOS) {
    const [usual, other] = [(await simulate(scenario)).runs, (await plain.simulate(scenario)).runs];
    for (const [i, { V, summary }] of usual.entries()) {
      assert.deepEqual([other[i].summary, other[i].V.length], [summary, V.length], scenario);
      const gaps = V.map((value, k) => Math.abs(value - other[i].V[k]));
      // Near a running target, V is only the rounding of the flux.
      assert.ok(
        gaps.every((gap, k) => gap <= 1e-9 * V[k] + 1e-20),
        scenario,
      );
      unequal += gaps.filter(Boolean).length;
    }
  }
  assert.ok(unequal > 0, "the switch changed nothing");
});

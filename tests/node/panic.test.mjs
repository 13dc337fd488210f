import assert from "node:assert/strict";
import { test } from "node:test";
import { imported, withEngine } from "../../scripts/lib/compile.mjs";
import { simulate, toSvg } from "../support/built.mjs";
import { allowSabotage, PANIC } from "./sabotage.mjs";

allowSabotage();

test("each panic rejects with its message, and the next call works", async () => {
  const [runs, svg] = [await simulate(), await toSvg("figures=table")];
  for (let round = 0; round < 3; round++) {
    globalThis.sabotage = true;
    await assert.rejects(toSvg("figures=table"), { name: "Error", message: PANIC });
    globalThis.sabotage = false;
    assert.deepEqual(await simulate(), runs);
    assert.equal(await toSvg("figures=table"), svg);
  }
});

test("a finished study outlives the panic of another", async () => {
  const { compute } = await imported("www/engine/compute.ts", await withEngine());
  await compute("study", "", {}, async (work) => {
    const frames = () => Promise.all([1, 2].map((t) => work.ask("frame", "", 800, t)));
    const before = await frames();
    globalThis.sabotage = true;
    await assert.rejects(
      compute("study", "", {}, (other) => other.ask("draw", "", 800)),
      { message: PANIC },
    );
    globalThis.sabotage = false;
    assert.deepEqual(await frames(), before);
  });
});

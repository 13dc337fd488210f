import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { imported } from "../../scripts/lib/compile.mjs";

const { blankPowers, restorePowers } = await imported("www/engine/powers.ts");

test("the powers of five leave the download, and come back exactly", () => {
  const wasm = readFileSync(new URL("../../build/engine_bg.wasm", import.meta.url));
  assert.ok(gzipSync(wasm).length - gzipSync(blankPowers(wasm)).length > 9000);
  for (const bytes of [wasm, wasm.subarray(0, 1000)]) assert.ok(bytes.equals(restorePowers(blankPowers(bytes))));
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { imported } from "../../scripts/lib/compile.mjs";

const { join, split } = await imported("www/engine/streams.ts");

test("split into streams, the wasm packs a tenth smaller, and comes back exactly", () => {
  const wasm = readFileSync(new URL("../../build/engine.whole.wasm", import.meta.url));
  assert.ok(gzipSync(split(wasm)).length < 0.9 * gzipSync(wasm).length);
  assert.ok(wasm.equals(join(split(wasm).buffer)));
});

test("so does code that ends within an instruction, or is no code at all", () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed % 256;
  };
  for (let round = 0; round < 500; round++) {
    const code = Array.from({ length: round % 100 }, random);
    const module = Uint8Array.from([...Array(8).fill(0), 10, code.length, ...code, random(), random()]);
    assert.deepEqual(join(split(module).buffer), module);
  }
});

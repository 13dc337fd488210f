// The lint that holds the code to the oldest supported browsers.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkBindings, checkScripts, checkStyles } from "../../scripts/lib/browsers.mjs";
import { scratch } from "../support/lasting.mjs";

/** Asserts that exactly the lines that end in `new` are refused. Returns the complaints. */
function refuses(name, check, text) {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  const [lines, complaints] = [text.split("\n"), check(path)];
  assert.deepEqual(
    [...new Set(complaints.map((complaint) => lines[complaint.match(/:(\d+):/)[1] - 1]))],
    lines.filter((line) => /new( \*\/)?$/.test(line)),
  );
  return complaints;
}

test("a script may use only what every stated browser has", () => {
  const script = `
    declare const [context, form]: [CanvasRenderingContext2D | null, HTMLFormElement];
    context?.reset(); // new
    context?.clearRect(0, 0, 1, 1);
    form.reset();
    form.checkVisibility(); // new
    const { popover } = form; // new
    form.addEventListener("scrollend", () => {}); // new
    form.addEventListener("scroll", () => {});
    Object.groupBy([1], String); // new
    Promise.withResolvers(); // new
    AbortSignal.any([]); // new
    AbortSignal.abort();
    new Set([1]).union(new Set([2])); // new
    new Map().keys().map(String); // new
    [1].map(String).findLast(Boolean);
    new Uint8Array().toBase64(); // new
    new Highlight(); // new
    requestIdleCallback(() => {}); // new
    structuredClone({ reset() {} }).reset();
    // optional: it only saves work
    globalThis.requestIdleCallback?.(() => {});
    export {};`;
  const [first] = refuses("a.ts", (path) => checkScripts([path]), script);
  assert.match(first, /a\.ts:3: reset is missing in safari 16\.4$/);
});

test("so may Rust, through its bindings", () => {
  refuses("engine.js", checkBindings, "arg0.stroke();\narg0.reset(); // new");
});

test("so may a style sheet", () => {
  const styles = `
    a:has(b) { color: red } /* new */
    a:is(:hover, :focus-visible) { color: color-mix(in srgb, red, blue); height: 1dvh; user-select: none }
    a { color: light-dark(red, blue) } /* new */
    a { field-sizing: content } /* new */
    a { grid-template-columns: subgrid } /* new */
    a { height: 2lh } /* new */
    @starting-style { a { opacity: 0 } } /* new */
    @media (scripting: none) { a { opacity: 0 } } /* new */
    @container (min-width: 1em) { a { opacity: 0 } }
    @supports (field-sizing: content) { a { field-sizing: content } }
    /* optional: lines are only less even */
    a { text-wrap: balance }`;
  refuses("a.css", checkStyles, styles);
});

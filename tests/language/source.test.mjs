// The made-up language finds what escapes on the paths that it visits. This looks at every path, in the source.
import assert from "node:assert/strict";
import { test } from "node:test";
import { messages, sources, strings } from "../../scripts/lib/catalogue.mjs";

test("every string of the source that reads like a sentence is a message", async () => {
  const known = new Set([...(await messages()).values()].flatMap(({ msgid, msgid_plural }) => [msgid, msgid_plural]));
  const isProse = (text) =>
    !text.startsWith("<") && /\b[A-Z][a-z]+ [a-z]{2,}\b|\b[a-z]{2,} [a-z]{2,}[.?!]($| )/.test(text);
  // These are for programmers, not readers.
  const isInternal = (before) => /(Error(::new)?|expect|panic!|unreachable!|assert!)\((\w+, )?\s*$/.test(before);
  const all = sources().flatMap((path) => strings(path).map((string) => ({ ...string, path })));
  assert.ok(all.filter(({ text }) => isProse(text)).length > 300);
  const escaped = all.filter(({ text, before }) => isProse(text) && !known.has(text) && !isInternal(before));
  assert.deepEqual(
    escaped.map(({ path, text }) => `${path}: ${text}`),
    [],
  );
});

// The catalogues in lang/ against the source.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { po } from "gettext-parser";
import { languages, template } from "../../scripts/lib/catalogue.mjs";
import { imported } from "../../scripts/lib/compile.mjs";

const { readPo } = await imported("www/words/po.ts");
const pot = await template();
const messages = (text) => Object.values(po.parse(text).translations[""]).filter(({ msgid }) => msgid);
const marks = (text) => text.match(/\{\w+\}|<\/?[a-z]+>/g)?.sort() ?? [];

test("the template has the messages of the source; `npm run catalogue` writes it", () => {
  const ids = (text) => messages(text).map(({ msgid }) => msgid);
  assert.deepEqual(
    new Set(ids(readFileSync(new URL("../../lang/steadyline.pot", import.meta.url)))),
    new Set(ids(pot)),
  );
});

test("German has every message, with every placeholder and tag", () => {
  const german = readPo(new Map(languages()).get("de"));
  const faults = messages(pot).flatMap(({ msgid, msgid_plural }) => {
    const wanted = [msgid, msgid_plural].filter(Boolean).map(marks);
    return JSON.stringify(german.get(msgid)?.map(marks)) === JSON.stringify(wanted) ? [] : [msgid];
  });
  assert.deepEqual(faults, []);
  assert.ok(german.size > 500);
});

test("the page reads a catalogue as gettext's own parser does, however it was saved", () => {
  const text = new Map(languages()).get("de");
  const expected = new Map(messages(text).flatMap(({ msgid, msgstr }) => (msgstr[0] ? [[msgid, msgstr]] : [])));
  const folded = String(po.compile(po.parse(text), { foldLength: 40 }));
  for (const saved of [text, folded, `\ufeff${folded.replaceAll("\n", "\r\n")}`])
    assert.deepEqual(readPo(saved), expected);
});

test("fuzzy, empty and obsolete entries are left out", () => {
  const text =
    '#, fuzzy\nmsgid "a"\nmsgstr "1"\n\nmsgid "b"\nmsgstr ""\n\n#, fuzzy\n#~ msgid "c"\n#~ msgstr "3"\n\nmsgid "d"\nmsgstr "\\"4\\""';
  assert.deepEqual(readPo(text), new Map([["d", ['"4"']]]));
});

test("a broken catalogue is refused with its line", () => {
  const start = 'msgid "a"\nmsgstr "1"\n';
  const broken = {
    'msgid "b"\nmsgstr "2': 4,
    'msgid "b"\nmsgstr "say "2""': 4,
    'msgstr "2"': 3,
    'msgid "b"': 3,
    "<html>": 3,
  };
  for (const [rest, line] of Object.entries(broken)) assert.throws(() => readPo(start + rest), { line }, rest);
  assert.throws(() => readPo(""), { line: 1 });
});

// The spreadsheet, as another library reads it. The host tests also open it in LibreOffice.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { imported } from "../../scripts/lib/compile.mjs";

const { workbook } = await imported("www/engine/workbook.ts");

const written = async (pieces, mostRows) =>
  Buffer.from(await (await workbook(pieces, undefined, mostRows)).arrayBuffer());
const sheetsOf = async (bytes) => (await readWorkbook(bytes, { trim: false })).map(({ data }) => data);

test("numbers keep every digit, text stays text, and an empty cell moves no other", async () => {
  const texts = ["=1+1", "007", "1e5", ' a, "b" <&> ', "Müller 李 😀", "two\nlines", "", "@SUM(A1)"];
  const numbers = [0.1 + 0.2, -1e-300, Number.NaN, 5, 1.7e308, null, 0, -2];
  const columns = [
    { name: "=name", values: texts },
    { name: "x", values: numbers },
    { name: "last", values: Float64Array.from(texts.keys()) },
  ];
  const bytes = await written([columns]);
  const rows = texts.map((text, i) => [text || null, Number.isNaN(numbers[i]) ? null : numbers[i], i]);
  assert.deepEqual(await sheetsOf(bytes), [[["=name", "x", "last"], ...rows]]);
  assert.deepEqual(bytes, await written([columns]));
});

test("rows beyond a sheet go on under the same headings, and columns go on beyond Z", async () => {
  const names = Array.from({ length: 54 }, (_, i) => `q${i}`);
  const piece = (from) => names.map((name, i) => ({ name, values: [0, 1, 2].map((k) => 100 * (from + k) + i) }));
  const rows = (...ks) => [names, ...ks.map((k) => names.map((_, i) => 100 * k + i))];
  assert.deepEqual(await sheetsOf(await written([piece(0), piece(3), piece(6)], 5)), [
    rows(0, 1, 2, 3),
    rows(4, 5, 6, 7),
    rows(8),
  ]);
});

test("what XML or a cell cannot hold is escaped or cut", async () => {
  const bytes = await written([[{ name: "a", values: ["a\x01b_x0041_", "x".repeat(40_000)] }]]);
  assert.match(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]), />a_x0001_b_x005f_x0041_</);
  assert.equal((await sheetsOf(bytes))[0][2][0], `${"x".repeat(32_766)}…`);
});

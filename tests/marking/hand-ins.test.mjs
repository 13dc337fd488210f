// Hand-ins as course systems and people give them. Each must come out whole, under the right name.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { imported, withEngine } from "../../scripts/lib/compile.mjs";

const { read } = await imported("tests/marking/reader.mjs", await withEngine());

const PAGE = "https://example.org/course/steadyline/index.html";
const KEYS = "format=1&preset=start&capacity=8,4&laws=mf,custom&breakdowns=2:2:3,2:5:6&inflow=";
const [A, B, C] = ["0.55*f2", "min(f2;1,5)", "0.125"].map((inflow) => `${PAGE}#${KEYS}${inflow}`);
const CLASS = [
  ["Ada Lovelace", A],
  ["Jörg Müller", B],
  ["Cy van der Berg", C],
];

const brief = (handIns) => handIns.map(({ name, text, problem }) => [name, text ?? (problem && null)]);
const inFile = async (path, content) => brief(await read([{ path, content }]));
const inFolder = async (files) =>
  brief(await read(Object.entries(files).map(([path, content]) => ({ path, content, isInFolder: true }))));
const lines = (write, end = "\n") => CLASS.map(([name, link], i) => write(name, link, i) + end).join("");
const html = (text) => text.replaceAll("&", "&amp;").replace("ö", "&ouml;").replace("ü", "&#252;");

const LISTS = {
  "a space": lines((name, link) => `${name} ${link}`),
  "a colon, bullets and a full stop": lines((name, link) => `- ${name}: ${link}.`, "\r\n"),
  "the name after the link": lines((name, link) => `${link} ${name}`),
  "names above their links": lines((name, link) => `${name}\n${link}\n`),
  Markdown: `# Homework 3\n\n${lines((name, link, i) => `${i + 1}. [${name}](${link})`)}`,
  "a title and a fence": `Winter term\nGroup B\n\n\`\`\`txt\n${lines((name, link) => `${name} ${link}`)}\`\`\``,
  "a title and no headings": `Winter term\n${lines((name, link) => `${name};"${link}"`)}`,
  "stray markup and control characters": `name,link\n${lines((name, link) => `<b>${name}</b>\0,"${link}"`)}`,
  "angle brackets": lines((name, link) => `${name} <${link}>`),
  tabs: lines((name, link) => `${name}\t${link}`, "\r"),
  "commas, with no quotes": lines((name, link) => `${name},${link}`),
  "the link first": lines((name, link) => `${link},${name}`),
  "quotes and headings": `"Name","Link"\n${lines((name, link) => `"${name}","${link}"`)}`,
  "semicolons and a title": `Week 3;;\n\nName;Link;Punkte\n${lines((name, link, i) => `${name};${link};${i}`)};;\n`,
  "a number after an unquoted link": `link,name,id\n${lines((name, link, i) => `${link},${name},${i}`)}`,
  "a form's export": `Timestamp,First name,Last name,Your link,Comment\n${lines(
    (name, link) => `2026-01-02 10:00,${name.replace(" ", ",")},"${link}","Hard,\nbut ""fun"""`,
  )}`,
  "HTML in a cell": `Full name,Online text\n${lines(
    (name, link) => `"${name}","<p>See <a href=""${html(link)}"">this</a>.</p>"`,
  )}`,
  "an HTML table": `<table>\n<tr><th>Name</th><th>Link</th></tr>${lines(
    (name, link) => `<tr>\n <td><p>${html(name)}</p></td>\n <td><a href="${html(link)}">open</a></td></tr>`,
  )}</table>`,
  "an HTML list": `<ul>${lines((name, link) => `<li><a href='${html(link)}'>${html(name)}</a>`)}</ul>`,
  "a link checker": lines(
    (name, link) => `${name} https://eur01.safelinks.example/?url=${encodeURIComponent(link)}&data=05%7C`,
  ),
};

for (const [kind, text] of Object.entries(LISTS)) {
  test(`a list with ${kind}`, async () => assert.deepEqual(await inFile("list.txt", text), CLASS));
}

test("a list in any encoding", async () => {
  const text = LISTS["semicolons and a title"];
  for (const bytes of [`\ufeff${text}`, Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
    assert.deepEqual(await inFile("list.csv", Buffer.from(bytes)), CLASS);
  }
});

test("links that a mail program has wrapped, at any width", async () => {
  for (let width = 40; width <= 100; width++) {
    const wrap = (line) => line.match(new RegExp(`.{1,${width}}`, "g")).join("\r\n");
    const quoted = (text) => text.replace(/^/gm, "> ");
    const list = lines((name, link) => wrap(`${name} ${link}`));
    assert.deepEqual(await inFile("list.txt", list), CLASS, String(width));
    assert.deepEqual(await inFile("list.txt", quoted(list.replaceAll("\r", ""))), CLASS, `quoted at ${width}`);
    for (const [, link] of CLASS) {
      for (const body of [wrap(link), wrap(`<${link}>`)]) {
        const mail = `Dear all,\n\nmine is\n${body}\nThanks\nAda\n-- \nhttps://example.org/?p=1`;
        assert.deepEqual(await inFile("ada.eml", mail), [["ada.eml", link]], `a mail at ${width}`);
      }
    }
  }
  const printable = `Subject: x\n\n${C.replaceAll("=", "=3D").replace(/.{70}/g, "$&=\r\n")}\n`;
  assert.deepEqual(await inFile("ada.eml", printable), [["ada.eml", C]]);
});

test("the next student's number is not taken for the end of a link", async () => {
  const link = `${PAGE}#format=1&kappa=0.5`;
  const rows = ["4711", "4712"].map((id) => [id, link]);
  assert.deepEqual(await inFile("ids.txt", rows.flat().join("\n")), rows);
  assert.deepEqual(await inFile("ids.txt", rows.map((row) => row.join(" ")).join("\n")), rows);
});

test("a slip in a link is kept whole, so that it is refused and not marked in part", async () => {
  for (const bad of [`${PAGE}#laws=mf,custm&inflow=1`, `${PAGE}#capacity=8,x`, `${PAGE}#inflow=max(1,2`]) {
    // Without headings, nothing tells the x from a further cell.
    for (const heading of bad.endsWith("x") ? ["name,link\n"] : ["", "name,link\n"]) {
      assert.deepEqual(await inFile("list.csv", `${heading}Ada,${bad}\nBob,${A}`), [
        ["Ada", bad],
        ["Bob", A],
      ]);
    }
  }
});

test("links without a page, bare keys, and formulas with spaces", async () => {
  const texts = [`#${KEYS}0.5`, "laws=custom&inflow=0.5 * f2", "kappa=0.5", "kappa=0.25"];
  const rows = texts.map((text, i) => [`Student ${"ABCD"[i]}`, text]);
  assert.deepEqual(await inFile("list.txt", rows.map((row) => row.join(" ")).join("\n")), rows);
});

test("a row without a link is not dropped, and a stray quote swallows no other", async () => {
  const expected = [
    ["Zed", null],
    ["Ada", A],
    ['"Bob', null],
    ["Cy", C],
  ];
  assert.deepEqual(await inFile("list.csv", `Name;Link\nZed;\nAda;${A}\n"Bob;sorry\nCy;${C}\n`), expected);
  assert.deepEqual(await inFile("list.txt", `Zed\nAda ${A}\n"Bob\nCy ${C}\n`), expected);
});

test("a first student without a link is not taken for headings", async () => {
  for (const [name, remark] of [
    ["Student 1", ""],
    ["Zed", "no link"],
    ["Zed", "link"],
  ]) {
    for (const headings of remark === "link" ? ["Name;Link\n"] : ["", "Name;Link\n"]) {
      const [first, ...others] = await inFile("list.csv", `${headings}${name};${remark}\nAda;${A}\n`);
      assert.deepEqual([first[0].startsWith(name), first[1], others], [true, null, [["Ada", A]]]);
    }
  }
});

test("a list inside a folder keeps its names", async () => {
  const small = CLASS.map(([name, link]) => [name.toLowerCase(), link]);
  assert.deepEqual(await inFolder({ "group/a.txt": small.map((row) => row.join(" ")).join("\n") }), small);
});

test("a folder's files are named by their paths", async () => {
  const json = '{\n"kappa": 0.5\n}';
  const cut = A.indexOf("*");
  const files = {
    "Ada Lovelace_17_assignsubmission_onlinetext/onlinetext.html": `<!DOCTYPE html><body><p>I set kappa=1 first.</p><p>Solution: <a href="${html(A.slice(0, cut))}">${html(A.slice(0, cut))}</a>${A.slice(cut)}</p>`,
    "Bo Li_18_assignsubmission_file_/mine.json": json,
    "Cy_19_assignsubmission_onlinetext/onlinetext.html": `<p>{<br>&quot;kappa&quot;: 0.5<br>}</p>`,
    "doejane_20_link.html": `<html><head><title>HW: Jane</title></head><body><a href="${html(B)}">Click Here to go to the submission</a>`,
    "eve.txt": `Eve Adams ${C}\n`,
    "fay.txt": `Here is my solution: ${A}\nIt took an hour.`,
    "gus/work.txt": `Hal Other ${A}`,
    "ida.url": `[InternetShortcut]\r\nURL=${A}\r\n`,
    "jo.html": `<html><body data-scenario="${html(KEYS)}1"><script>x = "https://example.org/#kappa=9"</script>`,
    "kim.png": Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x1a, 0, 0),
    "lee.txt": "I was ill.\nSorry.",
    "max.txt": "",
  };
  const expected = [
    ["Ada Lovelace", A],
    ["Bo Li", json],
    ["Cy", json],
    ["doejane_20_link.html", B],
    ["Eve Adams", C],
    ["fay.txt", A],
    ["Hal Other (gus/work.txt)", A],
    ["ida.url", A],
    ["jo.html", `#${KEYS}1`],
    ...["kim.png", "lee.txt", "max.txt"].map((name) => [name, null]),
  ];
  assert.deepEqual(await inFolder(files), expected);
  const bytes = Object.entries({ ...files, "__MACOSX/._a": "x", ".DS_Store": "x" }).map(([path, content]) => [
    path,
    typeof content === "string" ? strToU8(content) : content,
  ]);
  assert.deepEqual(await inFile("class.zip", zipSync(Object.fromEntries(bytes))), expected);
  assert.deepEqual(await inFile("class.zip", strToU8("PK broken")), [["class.zip", null]]);
});

test("hand-ins that share a name or have none can be told apart", async () => {
  const names = async (handIns) => (await handIns).map(([name]) => name);
  assert.deepEqual(await names(inFile("a.csv", `id,name,link\n1,Li,"${A}"\n2,Li,"${B}"\n3,Bo,"${C}"`)), [
    "1 Li",
    "2 Li",
    "Bo",
  ]);
  assert.deepEqual(await names(inFile("a.txt", `${A}\n${B}`)), ["a.txt:1", "a.txt:2"]);
  assert.deepEqual(await names(inFile("", `${A}\n${B}`)), ["Hand-in 1", "Hand-in 2"]);
});

test("long or odd text is read, and gives a row", async () => {
  for (const piece of [
    "a",
    " ",
    "<",
    '"',
    "a=",
    "<a ",
    '<p a="',
    "http://",
    "#a=1,",
    "(",
    "\n",
    "a\n",
    ".",
    "a b ",
    "> ",
  ]) {
    for (const start of ["x", `Ada ${A}`, "<p>"]) {
      assert.ok((await inFile("odd.txt", `${start}${piece.repeat(5000)}x`)).length > 0, piece);
    }
  }
});

test("a column of names keeps their punctuation", async () => {
  const rows = ["=NOW()", "1. Bob", "[Group 2]", "Li -"].map((name) => [name, A]);
  assert.deepEqual(await inFile("class.csv", `Name;Link\n${rows.map((row) => row.join(";")).join("\n")}`), rows);
});

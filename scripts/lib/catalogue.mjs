// The gettext catalogues in lang/: the messages of the source, and their translations.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { imported } from "./compile.mjs";
import { root, Stop } from "./shell.mjs";

const PAGES = ["index.html", "learn.html", "www/embed.html"];
const LITERAL = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
/** `say!("…"`, `words.say("…"` and `msg("…"`; and `say_count!(n, "…", "…"` and `words.count(n, "…", "…"`. */
const MESSAGE = new RegExp(
  String.raw`\b(?:say!?|msg)\(\s*(${LITERAL})|(?:\bsay_count!|\.count)\([^";]*?,\s*(${LITERAL}),\s*(${LITERAL})`,
  "gs",
);

const read = (/** @type {string} */ path) => readFileSync(join(root, path), "utf8");

/** The files under a folder whose paths match. @type {(folder: string, pattern: RegExp) => string[]} */
const filesIn = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true })
    .map((name) => `${folder}/${name}`.replaceAll("\\", "/"))
    .filter((path) => pattern.test(path))
    .sort();

/** The text of a string literal, in Rust or TypeScript. @param {string} literal */
const literalText = (literal) =>
  literal.slice(1, -1).replace(/\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|\n\s*|(.))/gi, (_, braced, four, sign = "") => {
    if (braced || four) return String.fromCodePoint(Number.parseInt(braced ?? four, 16));
    return sign === "n" ? "\n" : sign;
  });

/** A source file without its comments and tests. @param {string} path */
const code = (path) =>
  read(path)
    .replace(/^#\[(cfg\(test\)\]\nmod \w+ \{|test\]).*/ms, "")
    .replace(/^\s*(\/\/|\/?\*).*$/gm, (line) => (/^\s*\*[^\s/]/.test(line) ? line : ""));

/** The files that can hold a message. */
export const sources = () => [
  ...filesIn("crates", /^crates\/(?!checks|xtask)[^/]+\/src\/(?!.*tests\.rs).*\.rs$/),
  ...filesIn("www", /\.ts$/),
  ...filesIn("command", /\.ts$/),
];

/** Every string in a source file, with the code just before it. @param {string} path */
export function strings(path) {
  const quoted = path.endsWith(".rs") ? /'"'|"(?:[^"\\]|\\.)*"/gs : /"(?:[^"\\\n]|\\.)*"|`(?:[^`\\\n]|\\.)*`/gs;
  return [...code(path).matchAll(quoted)].map(({ 0: literal, index, input }) => ({
    text: literalText(literal),
    before: input.slice(Math.max(0, index - 60), index),
  }));
}

/** @typedef {{ msgid: string, msgid_plural?: string, files: Set<string> }} Message */

/** Every message, in the order in which the source has them. @returns {Promise<Map<string, Message>>} */
export async function messages() {
  /** @type {Map<string, Message>} */
  const found = new Map();
  /** @type {(path: string, msgid: string, plural?: string) => undefined} */
  const add = (path, msgid, plural) => {
    const message = found.get(msgid) ?? { msgid, msgid_plural: plural, files: new Set() };
    if (message.msgid_plural !== plural)
      throw new Stop(`${path} gives “${msgid}” another plural than it has elsewhere`);
    message.files.add(path);
    if (msgid) found.set(msgid, message);
  };
  for (const path of sources()) {
    for (const [, single, one = "", many] of code(path).matchAll(MESSAGE)) {
      add(path, literalText(single ?? one), many && literalText(many));
    }
  }
  for (const path of PAGES) await translatedPage(read(path), (message) => add(path, message));
  return found;
}

/** @type {(html: string, translate: (english: string) => string | undefined, tag?: string) => Promise<string>} */
export async function translatedPage(html, translate, tag = "en") {
  /** @type {typeof import("../../www/words/markup")} */
  const { translateMarkup } = await imported("www/words/markup.ts");
  const { document } = (await import("linkedom")).parseHTML(html);
  // This parser ends a text node at each entity.
  document.documentElement.normalize();
  translateMarkup(document.documentElement, translate);
  document.documentElement.setAttribute("lang", tag);
  return document.toString();
}

const gettext = async () => (await import("gettext-parser")).po;
const UNFOLDED = { foldLength: 0 };

/** The text of steadyline.pot. */
export async function template() {
  const entry = (/** @type {Message} */ { msgid, msgid_plural, files }) => ({
    msgid,
    msgid_plural,
    msgstr: msgid_plural ? ["", ""] : [""],
    // With this flag, translators' tools check the placeholders.
    comments: { reference: [...files].join(" "), flag: /\{\w+\}/.test(msgid) ? "python-brace-format" : "" },
  });
  const entries = Object.fromEntries([...(await messages())].map(([msgid, message]) => [msgid, entry(message)]));
  const headers = {
    "Project-Id-Version": "Steadyline",
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=utf-8",
    "Content-Transfer-Encoding": "8bit",
  };
  return String((await gettext()).compile({ charset: "utf-8", headers, translations: { "": entries } }, UNFOLDED));
}

/** Each language in lang/, with its catalogue's text. @returns {[tag: string, po: string][]} */
export const languages = () => filesIn("lang", /\.po$/).map((path) => [path.slice(5, -3), read(path)]);

/**
 * A catalogue with exactly the template's messages, as msgmerge gives it.
 * @type {(po: string, pot: string) => Promise<{ text: string, missing: number }>}
 */
export async function merged(po, pot) {
  const { parse, compile } = await gettext();
  const [old, wanted] = [parse(po), parse(pot).translations[""] ?? {}];
  for (const [msgid, entry] of Object.entries(wanted)) {
    const before = old.translations[""]?.[msgid];
    if (!before) continue;
    const flag = /fuzzy/.test(before.comments?.flag ?? "") ? before.comments?.flag : entry.comments?.flag;
    wanted[msgid] = { ...entry, msgstr: before.msgstr, comments: { ...before.comments, ...entry.comments, flag } };
  }
  const missing = Object.values(wanted).filter(({ msgstr }) => !msgstr.every(Boolean)).length;
  return { text: String(compile({ ...old, translations: { "": wanted } }, UNFOLDED)), missing };
}

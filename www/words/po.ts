// Reads a gettext catalogue. The libraries for this need Node's modules, or pass over a broken line in silence.

/** For each English message: its translation, or one for each plural form. */
export type Entries = Map<string, string[]>;

/** Thrown for a line that is no part of the format. */
export class BrokenLine extends Error {
  constructor(readonly line: number) {
    super(String(line));
  }
}

const LINE = /^(?:(msgctxt|msgid|msgid_plural|msgstr)(?:\[(\d)\])?\s+)?"((?:[^"\\]|\\.)*)"$/;

const unescaped = (text: string): string =>
  text.replace(/\\(.)/g, (_, sign: string) => ({ n: "\n", t: "\t", r: "\r" })[sign] ?? sign);

/** Leaves out the header, and entries that are empty or marked fuzzy. */
export function readPo(text: string): Entries {
  const entries: { fuzzy: boolean; line: number; fields: Record<string, string> }[] = [];
  let [fuzzy, field] = [false, ""];
  text.split(/\r\n?|\n/).forEach((untrimmed, index) => {
    const line = untrimmed.trim();
    // The flags above an obsolete entry belong to that entry.
    if (line.startsWith("#~")) fuzzy = false;
    if (/^#,.*\bfuzzy\b/.test(line)) fuzzy = true;
    if (line === "" || line.startsWith("#")) return;
    const [matched, keyword, form = "0", quoted = ""] = LINE.exec(line) ?? [];
    if (keyword === "msgctxt" || (keyword === "msgid" && field !== "msgctxt")) {
      entries.push({ fuzzy, line: index + 1, fields: {} });
      fuzzy = false;
    }
    const fields = entries.at(-1)?.fields;
    if (keyword) field = keyword === "msgstr" ? form : keyword;
    if (!matched || !fields || (keyword && field in fields)) throw new BrokenLine(index + 1);
    fields[field] = (fields[field] ?? "") + unescaped(quoted);
  });
  if (entries.length === 0) throw new BrokenLine(1);
  const found: Entries = new Map();
  for (const { fuzzy, line, fields } of entries) {
    const { msgid, msgid_plural: _plural, msgctxt: _context, ...numbered } = fields;
    const forms = Object.values(numbered);
    if (msgid === undefined || forms.length === 0) throw new BrokenLine(line);
    if (msgid && !fuzzy && forms.every(Boolean)) found.set(msgid, forms);
  }
  return found;
}

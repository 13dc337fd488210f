// Tables of hand-ins as cells. A CSV library would not do, as people leave out the quotes that a link's commas need.
import { FURTHER_KEY, hasAddress, isValid, linkStart, longestValid } from "./links";

export interface Cell {
  text: string;
  isQuoted: boolean;
}

const DELIMITERS = ["\t", ";", ",", "|"];
const HEADING =
  /^((\S+ ){0,2}\S*name|students?|(student )?(id|number)|(.* )?(link|url)s?|(hand-?in|submission|abgabe|lösung|solution)s?)$/i;
/** "No link" is a remark on a student, and no heading. */
const ABSENT = /\b(no|not|missing|without|broken|wrong|kein|keine|ohne)\b/i;

/** A quote that is never closed is plain text, so that one slip cannot swallow the rows after it. */
export function cellsOf(text: string, delimiter: string): Cell[][] {
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${delimiter}\\n]*))([${delimiter}\\n]|$)`, "gy");
  const rows: Cell[][] = [[]];
  for (const [, quoted, plain = "", end] of text.matchAll(cell)) {
    rows.at(-1)?.push({ text: quoted?.replaceAll('""', '"') ?? plain, isQuoted: quoted !== undefined });
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/** How many cells of a row read as headings. A row with a link has none. */
export function headingsIn(cells: Cell[]): number {
  if (cells.some(({ text }) => linkStart(text) >= 0)) return 0;
  return cells.filter(({ text }) => text.length < 80 && HEADING.test(text.trim()) && !ABSENT.test(text)).length;
}

/** Links have commas and semicolons of their own, so only the headings and the sign before a link are evidence. */
export function delimiterOf(text: string): string | undefined {
  const lines = text.split("\n", 200);
  const above = lines.slice(0, Math.max(lines.findIndex(hasAddress), 1));
  const votes = DELIMITERS.map((sign) => {
    const headings = above.map((line) => cellsOf(line, sign)[0] ?? []).filter((row) => row[1] && headingsIn(row) > 0);
    const starts = lines.filter((line) => {
      const start = linkStart(line);
      return start < 0
        ? false
        : line
            .slice(0, start)
            .replace(/ ?" ?$| {1,9}$/, "")
            .endsWith(sign);
    });
    const isQuotedFirst = lines.some((line) => /^"[^"]*"/.exec(line) && line.split('"')[2]?.startsWith(sign));
    return { sign, votes: 1000 * headings.length + starts.length + Number(isQuotedFirst) };
  });
  return votes.filter(({ votes }) => votes > 0).sort((a, b) => b.votes - a.votes)[0]?.sign;
}

/** Gives a link without quotes back the pieces that its own commas or semicolons have cut off. */
export function withWholeLink(cells: Cell[], delimiter: string, width: number | undefined): string[] {
  const texts = cells.map(({ text }) => text);
  const at = texts.findIndex(texts.some(hasAddress) ? hasAddress : (text) => linkStart(text) >= 0);
  const [cell, after] = [cells[at], cells.slice(at + 1)];
  if (!cell || cell.isQuoted || delimiter === "\t") return texts;
  const end = after.findIndex(({ text, isQuoted }) => isQuoted || /:\/\//.test(text));
  const pieces = after.slice(0, end < 0 ? undefined : end).map(({ text }) => delimiter + text);
  const certain = pieces.findLastIndex((piece) => FURTHER_KEY.test(piece)) + 1;
  const link = cell.text.slice(linkStart(cell.text));
  const belonging = (): number => {
    if (pieces.length === 0 || at + 1 === width) return pieces.length;
    // A row may be shorter than its headings, so their number is trusted only if the link then reads.
    const surplus = width === undefined ? -1 : Math.min(cells.length - width, pieces.length);
    if (surplus >= certain && isValid(link + pieces.slice(0, surplus).join(""))) return surplus;
    // A link with a slip in it stays whole, so that its reason can be given.
    const mayHaveCellsAfter = width !== undefined || at === 0;
    return longestValid(link, pieces, certain) ?? (mayHaveCellsAfter ? Math.max(certain, surplus) : pieces.length);
  };
  const count = belonging();
  return [...texts.slice(0, at), cell.text + pieces.slice(0, count).join(""), ...texts.slice(at + 1 + count)];
}

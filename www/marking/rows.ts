// A text, a table or an HTML page as rows, each with its links and the name beside them.
import { FURTHER_KEY, hasAddress, isValid, linkStart, linksIn, longestValid, unwrapped } from "./links";
import { isMarkup, plainText } from "./markup";

export interface Row {
  /** From the columns that hold names, where headings tell them apart. */
  name: string;
  /** All the text beside the links. */
  beside: string;
  links: string[];
}

interface Cell {
  text: string;
  isQuoted: boolean;
}

const DELIMITERS = ["\t", ";", ",", "|"];
const LONGEST_NAME = 200;
const NAME_HEADING = /name|^(student|studierende|teilnehmer|participant|nom|prénom)/i;
const HEADING =
  /^((\S+ ){0,2}\S*name|students?( .*)?|id|(.* )?(link|url)s?|(hand-?in|submission|abgabe|lösung|solution)s?)$/i;
const TITLE = /^#|^sep=|homework|assignment|hand-?ins|exercise|submissions|aufgabe|abgaben|übung|blatt/i;

/** Without what a mail or a word processor adds unseen. */
function readable(text: string): string {
  const lines = text.replace(/\r\n?/g, "\n").replace(/[\u00ad\u200b\u2060\ufeff]/g, "");
  if (!/format=3D1|quoted-printable/i.test(lines)) return lines.replaceAll("\u00a0", " ");
  const bytes = (run: string) => Uint8Array.from(run.split("=").slice(1), (hex) => Number.parseInt(hex, 16));
  return lines.replace(/=\n/g, "").replace(/(=[\dA-F]{2})+/g, (run) => new TextDecoder().decode(bytes(run)));
}

/** A quote that is never closed is plain text, so that one slip cannot swallow the rows after it. */
function cellsOf(text: string, delimiter: string): Cell[][] {
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${delimiter}\\n]*))([${delimiter}\\n]|$)`, "gy");
  const rows: Cell[][] = [[]];
  for (const [, quoted, plain = "", end] of text.matchAll(cell)) {
    rows.at(-1)?.push({ text: quoted?.replaceAll('""', '"') ?? plain, isQuoted: quoted !== undefined });
    if (end === "\n") rows.push([]);
  }
  return rows;
}

const isHeadings = (cells: Cell[]): boolean =>
  cells.some(({ text }) => HEADING.test(text.trim().slice(0, LONGEST_NAME))) &&
  cells.every(({ text }) => linkStart(text) < 0);

/** Links have commas and semicolons of their own, so only the headings and the sign before a link are evidence. */
function delimiterOf(text: string): string | undefined {
  const lines = text.split("\n", 200);
  const above = lines.slice(0, Math.max(lines.findIndex(hasAddress), 1));
  const votes = DELIMITERS.map((sign) => {
    const headings = above.map((line) => cellsOf(line, sign)[0] ?? []).filter((row) => row[1] && isHeadings(row));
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
function withWholeLink(cells: Cell[], delimiter: string, width: number | undefined): string[] {
  const texts = cells.map(({ text }) => text);
  const at = texts.findIndex(texts.some(hasAddress) ? hasAddress : (text) => linkStart(text) >= 0);
  const [cell, after] = [cells[at], cells.slice(at + 1)];
  if (!cell || cell.isQuoted || delimiter === "\t") return texts;
  const end = after.findIndex(({ text, isQuoted }) => isQuoted || /:\/\//.test(text));
  const pieces = after.slice(0, end < 0 ? undefined : end).map(({ text }) => delimiter + text);
  const certain = pieces.findLastIndex((piece) => FURTHER_KEY.test(piece)) + 1;
  const link = cell.text.slice(linkStart(cell.text));
  // A row may be shorter than its headings, so their number is trusted only if the link then reads.
  const surplus = Math.min(cells.length - (width ?? Number.POSITIVE_INFINITY), pieces.length);
  const count =
    at + 1 === width || pieces.length === 0
      ? pieces.length
      : surplus >= certain && isValid(link + pieces.slice(0, surplus).join(""))
        ? surplus
        : (longestValid(link, pieces, certain) ?? (width || at === 0 ? Math.max(certain, surplus) : pieces.length));
  return [...texts.slice(0, at), cell.text + pieces.slice(0, count).join(""), ...texts.slice(at + 1 + count)];
}

/** A name without the bullets, brackets and punctuation around it. */
const tidy = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .slice(0, LONGEST_NAME)
    .replace(/[<([] ?[>)\]]|" "/g, "")
    .replace(/^([-*•]|\d{1,3}[.)]) |^[ ,;:|>]+|[ ,;:|<([–—-]{1,9}$/g, "")
    .replace(/^\[(.*)\]$|^"(.*)"$|^[.)]$/, "$1$2")
    .trim()
    .normalize();

function rowOf(cells: string[], headings: string[]): Row {
  const hasAddresses = cells.some(hasAddress);
  const found = cells.map((cell, i) => {
    const text = isMarkup(cell) ? plainText(cell) : cell;
    const isName =
      NAME_HEADING.test(headings[i] ?? "") && !/file|datei|user|benutzer|link|url/i.test(headings[i] ?? "");
    if (/^\s*\{\s*"/.test(text)) return { links: [text], beside: "", isName };
    // A name such as "a=b" is no link while the row has a real one.
    if (hasAddresses && !hasAddress(text)) return { links: [], beside: text, isName };
    return { ...linksIn(text.includes("\n") ? unwrapped(text) : text), isName };
  });
  const joined = (parts: typeof found): string => tidy(parts.map(({ beside }) => tidy(beside)).join(" "));
  const beside = joined(found);
  const links = [...new Set(found.flatMap(({ links }) => links))];
  return { name: joined(found.filter(({ isName }) => isName)) || beside, beside, links };
}

/** The rows without titles and headings. A name on a line of its own goes with the link below it. */
export function rowsOf(source: string): { rows: Row[]; isTable: boolean } {
  const clean = readable(source);
  const isPage = /^\s*</.test(clean) ? isMarkup(clean) : isMarkup(clean) && !delimiterOf(clean);
  const text = unwrapped(isPage ? readable(plainText(clean)) : clean);
  const delimiter = delimiterOf(text);
  const table = delimiter ? cellsOf(text, delimiter) : text.split("\n").map((text) => [{ text, isQuoted: true }]);
  const firstLink = table.findIndex((cells) => cells.some(({ text }) => hasAddress(text) || FURTHER_KEY.test(text)));
  const headingsAt = table.slice(0, Math.max(firstLink, 1)).findLastIndex(isHeadings);
  const headings = table[headingsAt]?.map(({ text }) => text.trim());
  const lastGap = table.slice(0, firstLink).findLastIndex(([cell]) => !cell?.text.trim());
  const isNamed = lastGap + 1 < firstLink || linkStart(table[firstLink]?.[0]?.text ?? "") > 0;
  const rows: Row[] = [];
  for (const [i, cells] of table.entries()) {
    // Lists that were put together repeat their headings.
    if (i <= headingsAt || String(cells.map(({ text }) => text.trim())) === String(headings)) continue;
    const row = rowOf(withWholeLink(cells, delimiter ?? "\t", headings?.length), headings ?? []);
    // With no headings below it, a title shows itself by its words, by a blank line, or by lacking the table's cells.
    const standsApart = delimiter ? i === 0 && cells.length === 1 : i < lastGap && isNamed;
    const isTitle = i < firstLink && !headings && (standsApart || TITLE.test(row.beside));
    if (/^(```|~~~)\w*$/.test(row.beside)) continue;
    if (isTitle || (row.links.length === 0 && !/[\p{L}\d]/u.test(row.beside))) continue;
    const above = rows.at(-1);
    if (!headings && !row.beside && above?.links.length === 0) above.links = row.links;
    else rows.push(row);
  }
  return { rows, isTable: headings !== undefined && headings.length > 1 };
}

// A text, a table or an HTML page as rows, each with its links and the name beside them.
import { cellsOf, delimiterOf, headingsIn, withWholeLink } from "./cells";
import { FURTHER_KEY, hasAddress, linkStart, linksIn, unwrapped } from "./links";
import { isMarkup, plainText } from "./markup";

export interface Row {
  /** From the columns that hold names, where headings tell them apart. */
  name: string;
  /** All the text beside the links. */
  beside: string;
  links: string[];
}

/** Headings are looked for in this many rows above the first link. */
const MOST_ROWS_ABOVE = 50;
const LONGEST_NAME = 200;
const NAME_HEADING = /name|^(student|studierende|teilnehmer|participant|nom|prénom)/i;
const TITLE = /^#|^sep=|homework|assignment|hand-?ins|exercise|submissions|aufgabe|abgaben|übung|blatt/i;

/** Without what a mail or a word processor adds unseen. */
function readable(text: string): string {
  const lines = text.replace(/\r\n?/g, "\n").replace(/[\u00ad\u200b\u2060\ufeff]/g, "");
  if (!/format=3D1|quoted-printable/i.test(lines)) return lines.replaceAll("\u00a0", " ");
  const bytes = (run: string) => Uint8Array.from(run.split("=").slice(1), (hex) => Number.parseInt(hex, 16));
  return lines.replace(/=\n/g, "").replace(/(=[\dA-F]{2})+/g, (run) => new TextDecoder().decode(bytes(run)));
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ").slice(0, LONGEST_NAME);

/** A name without the bullets, brackets and punctuation around it. */
const tidy = (text: string): string =>
  oneLine(text)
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
  const beside = tidy(found.map(({ beside }) => tidy(beside)).join(" "));
  // In a cell that holds only a name, the punctuation belongs to it.
  const names = found.filter(({ isName }) => isName).map(({ links, beside }) => (links[0] ? tidy(beside) : beside));
  const links = [...new Set(found.flatMap(({ links }) => links))];
  return { name: oneLine(names.join(" ")).trim().normalize() || beside, beside, links };
}

/** The rows without titles and headings. A name on a line of its own goes with the link below it. */
export function rowsOf(source: string): { rows: Row[]; isTable: boolean } {
  const clean = readable(source);
  const isPage = /^\s*</.test(clean) ? isMarkup(clean) : isMarkup(clean) && !delimiterOf(clean);
  const text = unwrapped(isPage ? readable(plainText(clean)) : clean);
  const delimiter = delimiterOf(text);
  const table = delimiter ? cellsOf(text, delimiter) : text.split("\n").map((text) => [{ text, isQuoted: true }]);
  const firstLink = table.findIndex((cells) => cells.some(({ text }) => hasAddress(text) || FURTHER_KEY.test(text)));
  const likeness = table.slice(0, Math.min(Math.max(firstLink, 1), MOST_ROWS_ABOVE)).map(headingsIn);
  const headingsAt = likeness.indexOf(Math.max(1, ...likeness));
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

// Finds scenario links in what people write, and mends those that mail programs have changed.
import { inspect } from "../engine/scenario";

/** No scenario is longer, even with every sign escaped. */
const LONGEST = 100_000;

/** The core decides where a link ends when nothing else can. It would read an address without keys as the default. */
export const isValid = (text: string): boolean => text.length <= LONGEST && /[={]/.test(text) && !inspect(text).fault;

/** An address, the part of one from its #, or bare keys. */
const ADDRESS = /(?:https?|file):\/\/|(?<![^\s"'<([,;|:])(?:[\w./-]{0,200}(?:\.html|\/))?[#?][a-z][\w.]*=/i;
const BARE_KEYS = /(?<![^\s"'<([,;|])[a-z][\w.]{0,60}=/i;
/** Another key, which shows that a piece of text is still part of a link. */
export const FURTHER_KEY = /&[\w.]+=/;

const NAME_AT_END = /[,;|]\p{Lu}[^&=]{0,80}$/u;

/** Mail programs wrap at 64 to 78 characters, and a few at 100. */
const WRAP = { least: 60, most: 100 };
/** How many doubtful pieces after a link are tried as its end. */
const MOST_TRIES = 8;
/** A row with more links than this is no hand-in, and the others stay text. */
const MOST_LINKS = 20;

export const hasAddress = (text: string): boolean => ADDRESS.test(text);

/** Where a line's first link starts, or -1. */
export const linkStart = (line: string): number => line.search(hasAddress(line) ? ADDRESS : BARE_KEYS);

/** Without the sentence's punctuation and the brackets around it. */
function trimmed(link: string): string {
  let end = link.length;
  let unopened = link.split(")").length - link.split("(").length;
  const isPunctuation = (sign: string): boolean =>
    ".,;:!?>]'’“”»|`*".includes(sign) || (sign === ")" && unopened-- > 0);
  while (end > 0 && isPunctuation(link.charAt(end - 1))) end--;
  return link.slice(0, end);
}

/** Link checkers such as Outlook's wrap an address in one of their own. */
function unguarded(link: string): string {
  const wrapped = /^https?:[^#?]*\?(?:[^#]*?&)?(?:url|q|u|target)=(https?(?:%3A|:)[^&]*)/i.exec(link)?.[1];
  try {
    return wrapped ? decodeURIComponent(wrapped) : link.replace(/^https:\/\/urldefense\.com\/v3\/__(.*?)__;.*/, "$1");
  } catch {
    return link;
  }
}

const cleaned = (link: string): string => unguarded(trimmed(link).replace(/&(amp;)+/g, "&"));

/**
 * How many `pieces` belong to the link before them: at least `least`, and as many more as leave it valid.
 * It gives undefined if no such number does.
 */
export function longestValid(link: string, pieces: string[], least: number): number | undefined {
  const joined = (count: number): string => cleaned(link + pieces.slice(0, count).join("")).trimEnd();
  for (let count = Math.min(pieces.length, least + MOST_TRIES); count >= least; count--) {
    // A piece that is only punctuation is the sentence's.
    if ((count === least || joined(count) !== joined(count - 1)) && isValid(joined(count))) return count;
  }
  return undefined;
}

/** Joins the lines of each link that a mail program has wrapped. */
export function unwrapped(text: string): string {
  const lines = text.split("\n");
  const widest = lines.reduce((width, line) => Math.max(width, line.length), 0);
  const isFull = ({ length }: string): boolean => length <= WRAP.most && length >= Math.min(WRAP.least, widest);
  const unquoted = (line = ""): string => line.replace(/^(>+ |>+$| )*/, "");
  const whole: string[] = [];
  for (let i = 0; i < lines.length; i++) {
    const line = unquoted(lines[i]);
    const start = linkStart(line);
    const link = start < 0 ? "" : line.slice(start).trimEnd();
    const pieces: string[] = [];
    let certain = 0;
    const isBracketed = line[start - 1] === "<";
    for (let last = link, at = i + 1; /^\S+$/.test(last) && !last.endsWith(">") && at < lines.length; at++) {
      const next = unquoted(lines[at]).trimEnd();
      const piece = /^\S*/.exec(next)?.[0] ?? "";
      const isOpen = !(link + pieces.join("")).includes("=") || last.endsWith("&");
      const goesOn = isOpen ? !next.includes("://") : !hasAddress(next) && !/^(format|preset)=/.test(next);
      if (!piece || !goesOn) break;
      const isWrapped = isBracketed || isFull(lines[at - 1] ?? "");
      const isKeys = /[&=%]|\w[(*^]|^\d*\)/.test(piece) || (isBracketed && piece.includes(">"));
      // In a list of names above their links, or of bare keys, the next line is the next student's.
      const isNextName = linkStart(unquoted(lines[at + 1])) === 0 && hasAddress(lines[at + 1] ?? "") && start === 0;
      const isName = !isKeys && (/^\p{Lu}\p{Ll}+[,.!:]?$/u.test(piece) || piece !== next || isNextName);
      if (isKeys && !hasAddress(link) && !isWrapped) break;
      if (pieces.length - certain >= MOST_TRIES) break;
      if (!isKeys && (isName || !isWrapped) && isValid(cleaned(link + pieces.join("")))) break;
      pieces.push(piece);
      if (isKeys && (isWrapped || FURTHER_KEY.test(piece))) certain = pieces.length;
      last = next;
    }
    const count = pieces.length === 0 ? 0 : (longestValid(link, pieces, certain) ?? certain);
    const rest = lines.slice(i + 1, i + 1 + count).map(unquoted);
    whole.push(count === 0 ? line : [line, ...rest].map((part) => part.trimEnd()).join(""));
    i += count;
  }
  return whole.join("\n");
}

/** The links in some text, and the text that is left. */
export function linksIn(text: string): { links: string[]; beside: string } {
  const links: string[] = [];
  let [beside, rest] = ["", text];
  for (let start = linkStart(rest); start >= 0 && links.length < MOST_LINKS; start = rest.search(ADDRESS)) {
    beside += `${rest.slice(0, start)} `;
    rest = rest.slice(start);
    const first = /^.[^\s"]*?(?=[\s"]|\]\(|[<,;|]https?:|$)/.exec(rest)?.[0] ?? rest;
    // A formula may have spaces, so the words after the link may belong to it.
    const after = rest.slice(first.length).split(/[\t\n"]|\S*:\/\//)[0] ?? "";
    const pieces = after.startsWith(" ") ? (after.trimEnd().match(/ +\S+/g) ?? []) : [];
    const certain = pieces.findLastIndex((piece) => FURTHER_KEY.test(piece)) + 1;
    const mayGoOn = pieces.length > 0 && (certain > 0 || /^ +[-+*/^]/.test(after) || !isValid(cleaned(first)));
    const count = mayGoOn ? (longestValid(first, pieces, certain) ?? certain) : 0;
    let link = first + pieces.slice(0, count).join("");
    // In "link,Ada" the name follows with no space.
    if (count === 0 && !/\p{L}|\d/u.test(beside) && NAME_AT_END.test(link) && !isValid(cleaned(link))) {
      link = link.replace(NAME_AT_END, "");
    }
    links.push(cleaned(link));
    rest = rest.slice(link.length);
  }
  return { links: [...new Set(links)], beside: beside + rest };
}

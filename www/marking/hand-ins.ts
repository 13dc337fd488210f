// Files as course systems and people give them, as a list of named hand-ins. Whatever cannot be read gets a reason.
import { unzipSync } from "fflate";
import { decode, isBinary } from "../page/files";
import type { Words } from "../words";
import { hasAddress, isValid } from "./links";
import { isMarkup, plainText } from "./markup";
import { type Row, rowsOf } from "./rows";

/** In bytes. The archive of a whole class is smaller. */
export const LARGEST_FILE = 50e6;

/** In characters, without the scripts of an HTML page. A list of a thousand long links is shorter. */
const LONGEST_TEXT = 5e6;

/** A file, or text that was pasted or typed. */
export interface Source {
  /** What to call it: its name, after those of its folders inside the one that was given. Pasted text has none. */
  path: string;
  /** A longer path, to tell it from another file of the same name. */
  fullPath?: string;
  /** Whether it is one of many files, and so likely to be one student's. */
  isInFolder?: boolean;
  content: Uint8Array | string | { problem: string };
}

export type HandIn = { name: string } & ({ text: string } | { problem: string });

/** `fullName` takes the place of a name that two hand-ins share. */
type Found = HandIn & { fullName?: string };

/** What operating systems and tools leave in folders. */
export const isClutter = (path: string): boolean =>
  /(^|\/)(\.(DS_Store|git|directory|_[^/]*|~lock[^/]*)|__MACOSX|Thumbs\.db|desktop\.ini)(\/|$)/i.test(path);

/** The order of files in a folder, in which 2 comes before 10. */
export const inOrder = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });

const MOODLE_FOLDER = /([^/\\]+)_\d+_assignsubmission_/;
const PROSE =
  /(?<!\p{L})(subject|betreff|dear|hello|hi|hallo|liebe|link|url|solution|answer|here|my|hand-?in|lösung|antwort|abgabe|hier|meine?)(?!\p{L})/iu;

/** One word, or a few that are capitalised but for such as "van der". */
function isName(text: string): boolean {
  const parts = text.split(" ");
  const isShort = parts.length === 1 || (parts.length <= 6 && !parts.some((part) => /^\p{Ll}{4}/u.test(part)));
  return text !== "" && isShort && !PROSE.test(text);
}

function unzipped({ path }: Source, bytes: Uint8Array, words: Words): Source[] {
  const tooLarge: Source[] = [];
  let room = 4 * LARGEST_FILE;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name.endsWith("/") || isClutter(name)) return false;
    const fits = originalSize <= Math.min(room, LARGEST_FILE);
    if (fits) room -= originalSize;
    else tooLarge.push({ path: name, content: { problem: words.say("It is far too large for a hand-in.") } });
    return fits;
  };
  const files = Object.entries(unzipSync(bytes, { filter })).map(([path, content]) => ({ path, content }));
  if (files.length + tooLarge.length === 0) throw new Error("empty");
  return [...files, ...tooLarge].map((file) => ({ ...file, fullPath: `${path}/${file.path}`, isInFolder: true }));
}

/** The hand-ins in the text of one file. */
function inText(source: Source, text: string, words: Words): Found[] {
  const { path, fullPath = path, isInFolder } = source;
  const student = MOODLE_FOLDER.exec(fullPath)?.[1];
  const file = { name: student ?? path, fullName: fullPath };
  const whole = /^</.test(text) && isMarkup(text) ? plainText(text).trim() : text;
  if (whole.length > LONGEST_TEXT) return [{ ...file, problem: words.say("It is far too large for a hand-in.") }];
  const isJson = /^(\{(?!\\rtf)|```json)/.test(whole) || (/^\s*\{/m.test(whole) && isValid(whole));
  if (isJson) return [{ ...file, text: whole }];

  const { rows, isTable } = rowsOf(text);
  // A mail's signature has addresses too, and its sentences may mention keys.
  const isScenario = (link: string): boolean =>
    hasAddress(link) && link.includes("=") && (link.includes("#") || isValid(link));
  const hasScenario = rows.some(({ links }) => links.some(isScenario));
  const linksOf = ({ links }: Row): string[] => (links.some(isScenario) ? links.filter(isScenario) : links);
  const proper = rows.filter(({ links }) => (hasScenario ? links.some(isScenario) : links.length > 0));
  const none = words.say("It holds no link to a scenario.");
  const named = proper.filter(({ name }) => isName(name));
  // In a list, a row without a link is a student who gave none. In one student's file it is only a sentence.
  const isMail = /^(from|subject|von|betreff|dear|hello|hi|hallo|liebe)\b/i.test(rows[0]?.beside ?? "");
  const hasManyNames = named.length > 1 || new Set(proper.map(({ name }) => name)).size > 2;
  const isGivenAsList =
    !isInFolder && (proper.length > 1 || (!isMail && (named.length > 0 || /\.[ct]sv$/i.test(path))));
  const isList = !student && (isTable || hasManyNames || isGivenAsList);
  if (rows.length === 0 || (proper.length === 0 && !isTable)) return [{ ...file, problem: none }];

  if (isList) {
    return rows.flatMap((row, i): Found[] => {
      const unnamed = path && rows.length > 1 ? `${path}:${i + 1}` : path;
      const names = { name: row.name || unnamed, fullName: row.beside || unnamed };
      return row.links.length > 0 ? linksOf(row).map((text) => ({ ...names, text })) : [{ ...names, problem: none }];
    });
  }
  // This is one student's file. The path comes from the course system, so a name in the text does not replace a folder's.
  const written = student ? undefined : named[0]?.name;
  const standsAlone = written && (!/[/\\]|\.html?$/.test(path) || path.includes(written));
  const names = !written
    ? file
    : { name: standsAlone ? written : `${written} (${path})`, fullName: `${written} (${fullPath})` };
  return [...new Set(proper.flatMap(linksOf))].map((text) => ({ ...names, text }));
}

function inSource(source: Source, words: Words, depth = 0): Found[] {
  const { path, fullPath = path, content } = source;
  const refused = (problem: string): Found[] => [
    { name: MOODLE_FOLDER.exec(fullPath)?.[1] ?? path, fullName: fullPath, problem },
  ];
  if (typeof content !== "string" && "problem" in content) return refused(content.problem);
  if (content.length > LARGEST_FILE) return refused(words.say("It is far too large for a hand-in."));
  try {
    if (typeof content !== "string" && /\.zip$/i.test(path) && depth < 2) {
      const prefix = source.isInFolder ? `${path}/` : "";
      return unzipped({ ...source, path: fullPath }, content, words).flatMap((file) =>
        inSource({ ...file, path: prefix + file.path }, words, depth + 1),
      );
    }
    const text = (typeof content === "string" ? content : decode(content)).trim();
    if (text === "") return refused(words.say("It is empty."));
    // One stray control character must not cost a whole list its marks.
    const body = text.replace(/[^\P{Cc}\s]/gu, "");
    if (isBinary(body) || text.length - body.length > 2 + text.length / 100) {
      return refused(words.say("It is not text. Copy the link out of it, or save it as text or CSV."));
    }
    return inText(source, body, words);
  } catch {
    return refused(words.say("It is damaged or empty, and cannot be read."));
  }
}

/** In the order given, with at least one for each source. The wasm must be loaded. */
export function readHandIns(sources: Source[], words: Words): HandIn[] {
  const found = sources.flatMap((source) => inSource(source, words));
  const uses = new Map<string, number>();
  for (const { name } of found) uses.set(name, (uses.get(name) ?? 0) + 1);
  return found.map(({ fullName, ...handIn }, i) => {
    const name = uses.get(handIn.name) === 1 ? handIn.name : fullName || handIn.name;
    return { ...handIn, name: name || words.say("Hand-in {number}", { number: i + 1 }) };
  });
}

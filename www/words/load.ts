// Fetches a language's catalogue, once, and only when somebody uses that language.
import { english, Words } from "../words";
import { BrokenLine } from "./po";
import { cleanTag, isShipped, primary } from "./tags";

/** A catalogue that takes longer than this must not keep the figure waiting. */
const PATIENCE_MS = 15_000;

let script: string | undefined;
const loaded = new Map<string, Promise<Words>>();

/** Catalogues lie beside the script with this address. */
export function lookBeside(address: string | undefined): void {
  script = address || undefined;
}

/** The file's text, or undefined if there is no such file. */
async function read(url: URL): Promise<string | undefined> {
  if (url.protocol === "file:" && typeof document === "undefined") {
    const files = process.getBuiltinModule("node:fs");
    return files.existsSync(url) ? decode(files.readFileSync(url)) : undefined;
  }
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  // Some servers answer every unknown address with their start page.
  const isMissing = !response.ok || /html/.test(response.headers.get("content-type") ?? "");
  return isMissing ? undefined : decode(new Uint8Array(await response.arrayBuffer()));
}

class NotUnicode extends Error {}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new NotUnicode();
  }
}

/** A page from disk or in a sandbox may run a script but fetch nothing, so the shipped catalogues are scripts too. */
function readAsScript(url: URL): Promise<string | undefined> {
  return new Promise((resolve) => {
    const element = Object.assign(document.createElement("script"), { src: `${url.href}.js` });
    element.onload = element.onerror = () => {
      resolve(element.dataset.catalogue);
      element.remove();
    };
    document.head.append(element);
  });
}

/** The catalogue of exactly this tag: saved in the page, named by a `<link>`, or else beside the script. */
async function find(tag: string, page: Document | undefined): Promise<string | undefined> {
  if (page?.body?.dataset.lang === tag) return page.body.dataset.catalogue;
  const link = linkedCatalogues(page).get(tag);
  if (link) return read(new URL(link));
  if (!script || tag === "en") return undefined;
  const url = new URL(`${tag}.po`, script);
  const canFetch = !page || (origin !== "null" && url.protocol !== "file:");
  return canFetch ? read(url) : isShipped(tag) ? readAsScript(url) : undefined;
}

/** The addresses of the catalogues that a page names itself, by their tags. */
export function linkedCatalogues(page: Document | undefined): Map<string, string> {
  const links = page?.querySelectorAll<HTMLLinkElement>("link[rel=steadyline-catalogue]") ?? [];
  return new Map([...links].map((link) => [cleanTag(link.hreflang) ?? "", link.href]));
}

function problemWith(tag: string, cause?: unknown): string {
  if (cause instanceof BrokenLine) {
    const { line } = cause;
    return english.say("Line {line} of the catalogue for “{tag}” is broken, so this is in English.", { line, tag });
  }
  return cause instanceof NotUnicode
    ? english.say("The catalogue for “{tag}” is not saved as UTF-8, so this is in English.", { tag })
    : english.say("No catalogue for “{tag}” could be loaded, so this is in English.", { tag });
}

async function load(tag: string, page: Document | undefined, isNamed: boolean): Promise<Words> {
  try {
    for (const one of new Set([tag, primary(tag)])) {
      const po = await find(one, page);
      if (po !== undefined) return new Words({ tag: one, po });
    }
  } catch (cause) {
    const isBroken = cause instanceof BrokenLine || cause instanceof NotUnicode;
    if (isBroken) return new Words(english.source, problemWith(tag, cause));
  }
  const isExpected = isNamed || linkedCatalogues(page).has(tag);
  return isExpected && primary(tag) !== "en" ? new Words(english.source, problemWith(tag)) : english;
}

/**
 * The words of a language, or else English; `auto` is English. A language that was not named but inferred, from the
 * host or the browser, may be missing without a `problem`.
 */
export function wordsIn(
  language: string,
  isNamed = true,
  page: Document | undefined = globalThis.document,
): Promise<Words> {
  const asked = cleanTag(language) ?? "en";
  // A regional form of a shipped language would only cost a request for a file that is not there.
  const tag = isShipped(primary(asked)) && !linkedCatalogues(page).has(asked) ? primary(asked) : asked;
  const key = `${tag} ${isNamed && !isShipped(tag)}`;
  const words = loaded.get(key) ?? load(tag, page, isNamed);
  loaded.set(key, words);
  return words;
}

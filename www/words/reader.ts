// Which language the reader of the demo page or the lesson wants. It runs before the first paint, so it stays small.
import { cleanTag, isShipped, primary } from "./tags";

const STORED = "steadyline-lang";
const IN_ADDRESS = /(?<=[?#&]lang=)[^&#]*/gi;

/** `learn.de.html` is `learn.html` in German. */
const TRANSLATED_NAME = /\.[a-z]{2}\.html$/;

function stored(): string | null {
  try {
    return localStorage.getItem(STORED);
  } catch {
    return null;
  }
}

/** The language that the address names, or else the one that the reader has chosen. */
export const namedLanguage = (): string | undefined =>
  cleanTag(location.href.match(IN_ADDRESS)?.at(-1)) ?? cleanTag(stored());

/** The languages to try, the best first. Only the browser's first choice is worth a request that may fail. */
export function wantedLanguages(): string[] {
  const named = namedLanguage();
  const browser = navigator.languages.flatMap((tag) => cleanTag(tag) ?? []);
  return named ? [named] : browser.filter((tag, rank) => rank === 0 || isShipped(primary(tag)));
}

/** The address of this page with another file name. */
function renamed(rename: (path: string) => string): URL {
  const url = new URL(location.href);
  url.pathname = rename(url.pathname);
  return url;
}

const inEnglish = (): URL => renamed((path) => path.replace(TRANSLATED_NAME, ".html"));

/**
 * Goes to the form of this page that the build has translated, pictures and all, if the reader wants that language.
 * There the usual address comes back, so that links from it are the same in every language.
 */
export function goToTranslatedPage(): void {
  const { lang, dataset } = document.documentElement;
  const wanted = wantedLanguages().map(primary).find(isShipped) ?? "en";
  if (dataset.page === undefined) return;
  // Going elsewhere would lose what the entry knows of the reader's edits. The page's script translates it as well.
  if (lang === "en" && location.hash && history.state) return;
  // A reader who has opened a translated page by its name stays there, unless they have named another language.
  if (lang !== wanted && (lang === "en" || namedLanguage())) {
    const file = wanted === "en" ? `${dataset.page}.html` : `${dataset.page}.${wanted}.html`;
    location.replace(renamed((path) => path.replace(/[^/]*$/, file)));
  } else if (lang === wanted && location.protocol !== "file:" && origin !== "null") {
    history.replaceState(history.state, "", inEnglish());
  }
}

/** Remembers the reader's choice, and opens the page anew in that language. */
export function chooseLanguage(tag: string): void {
  const url = new URL(inEnglish().href.replace(IN_ADDRESS, tag));
  try {
    localStorage.setItem(STORED, tag);
  } catch {
    // Where nothing can be stored, the address keeps the choice.
    if (!url.href.match(IN_ADDRESS)) url.search += `${url.search ? "&" : ""}lang=${tag}`;
  }
  const isSameDocument = url.pathname === location.pathname && url.search === location.search;
  if (url.href !== location.href) location.replace(url);
  if (isSameDocument) location.reload();
}

// The language of the demo page and of the lesson.
import { h, options, set } from "../dom";
import { english, type Words } from "../words";
import { linkedCatalogues, lookBeside, wordsIn } from "./load";
import { translateMarkup } from "./markup";
import { chooseLanguage, namedLanguage, wantedLanguages } from "./reader";
import { primary, SHIPPED } from "./tags";

/** English until `translatePage` has finished. It then stays: another language opens the page anew. */
export let pageWords: Words = english;

async function readersWords(): Promise<Words> {
  const [named, { lang }, saved] = [namedLanguage(), document.documentElement, document.body.dataset.lang];
  // Translated markup cannot go back to English. A copy that only carries a catalogue can, if the reader says so.
  const own = lang === "en" ? saved : lang;
  const keepsOwn = own !== undefined && (!named || lang !== "en");
  for (const tag of keepsOwn ? [own] : wantedLanguages()) {
    const words = await wordsIn(tag, tag === named);
    if (words !== english || primary(tag) === "en") return words;
  }
  return english;
}

/** The languages on offer. A one-file copy has only English and the one that it was saved in. */
function offerChoice(select: HTMLSelectElement, isOneFile: boolean): void {
  const others = isOneFile ? [document.body.dataset.lang ?? "en"] : Object.keys(SHIPPED);
  const tags = new Set(["en", ...others, ...linkedCatalogues(document).keys(), pageWords.tag].filter(Boolean));
  const name = (tag: string): string => SHIPPED[tag] ?? new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
  select.replaceChildren(...options([...tags].map((tag) => [tag, name(tag)])));
  for (const option of select.options) option.lang = option.value;
  select.value = pageWords.tag;
  set(select, { translate: "no", change: () => chooseLanguage(select.value) });
}

/** Puts the page into the reader's language, and fills its `<select id="language">`. Call it while the script starts. */
export async function translatePage(): Promise<void> {
  const script = (document.currentScript as HTMLScriptElement | null)?.src;
  const [page, named] = [document.documentElement, namedLanguage()];
  const isTranslated = page.lang !== "en";
  lookBeside(script);
  pageWords = await readersWords();
  if (!isTranslated && pageWords.source.po) {
    translateMarkup(page, (message) => pageWords.find(message));
    page.lang = pageWords.tag;
  }
  const select = document.querySelector<HTMLSelectElement>("select#language");
  if (select && !script && isTranslated) select.remove();
  else if (select) offerChoice(select, !script);
  if (pageWords.problem)
    document.querySelector("main")?.prepend(h("p", { class: "bad", role: "alert" }, pageWords.problem));
  addEventListener("hashchange", () => {
    const now = namedLanguage();
    if (now && now !== named && now !== pageWords.tag) location.reload();
  });
}

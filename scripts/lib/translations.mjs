// What the site has for languages other than English: the catalogues, and the pages already translated.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { languages, translatedPage } from "./catalogue.mjs";
import { imported } from "./compile.mjs";
import { root } from "./shell.mjs";

const withoutComments = (/** @type {string} */ po) => po.replace(/^#(?!,.*fuzzy).*\n/gm, "");

/** Links between the pages stay in the language, also without a script. @type {(tag: string, html: string) => string} */
const withLinksIn = (tag, html) => html.replace(/( href="(?:index|learn|learn-offline))\.html/g, `$1.${tag}.html`);

/** Each catalogue without its comments, the same as a script, and the template for translators. */
export function catalogueFiles() {
  const files = languages().flatMap(([tag, po]) => {
    const bare = withoutComments(po);
    const script = `document.currentScript.dataset.catalogue = ${JSON.stringify(bare)};\n`;
    return [
      [`${tag}.po`, bare],
      [`${tag}.po.js`, script],
    ];
  });
  return Object.fromEntries([...files, ["steadyline.pot", readFileSync(join(root, "lang", "steadyline.pot"), "utf8")]]);
}

/** @typedef {import("../../www/words").Source} Source */

/**
 * `name.html` in English, and `name.de.html` and so on, so that each language shows before any script has come.
 * @type {(name: string, html: string, finish: (html: string, language: Source) => Promise<string>) => Promise<Record<string, string>>}
 */
export async function inEveryLanguage(name, html, finish) {
  /** @type {typeof import("../../www/words/po")} */
  const { readPo } = await imported("www/words/po.ts");
  const pages = { [`${name}.html`]: await finish(html, { tag: "en" }) };
  for (const [tag, po] of languages()) {
    const entries = readPo(po);
    const translated = await translatedPage(html, (message) => entries.get(message)?.[0], tag);
    pages[`${name}.${tag}.html`] = await finish(withLinksIn(tag, translated), { tag, po: withoutComments(po) });
  }
  return pages;
}

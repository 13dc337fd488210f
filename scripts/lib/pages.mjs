// The demo and the lesson as they are served: with their pictures, and with nothing to fetch before the first paint.
import { Stop } from "./shell.mjs";

/** @typedef {import("../../www/page/still").Stills} Stills */

/** A tag's attributes, which must be in double quotes. @param {string} tag */
function attributes(tag) {
  /** @type {Record<string, string>} */
  const signs = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
  const plain = (text = "") => text.replace(/&\w+;/g, (entity) => signs[entity] ?? entity);
  return Object.fromEntries([...tag.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, plain(value)]));
}

/** @type {(html: string, pattern: RegExp, draw: (match: RegExpExecArray) => Promise<string>) => Promise<string>} */
async function replaceEach(html, pattern, draw) {
  /** @type {string[]} */
  const drawn = [];
  for (const match of html.matchAll(pattern)) {
    try {
      drawn.push(await draw(match));
    } catch (error) {
      throw new Stop(`there is no picture for ${match[1]}: ${/** @type {Error} */ (error).message}`);
    }
  }
  return html.replace(pattern, () => drawn.shift() ?? "");
}

/**
 * Draws each `<!--picture figure="…" width="…" scenario="…"-->`.
 * @type {(html: string, stills: Stills) => Promise<string>}
 */
export const withMarkedPictures = (html, stills) =>
  replaceEach(html, /(<!--picture .*?-->)/g, ([marker]) => {
    const { scenario = "", figure = "lyapunov", width } = attributes(marker);
    return stills.figure(scenario, figure, Number(width));
  });

/**
 * Makes each element's picture its child content, except under `data-still="none"`.
 * @type {(html: string, stills: Stills) => Promise<string>}
 */
export const withElementPictures = (html, stills) =>
  replaceEach(html, /(<steadyline-plot(?:[^>"]|"[^"]*")*>).*?<\/steadyline-plot>/gs, async ([whole, tag = ""]) => {
    const given = attributes(tag);
    return given["data-still"] === "none" ? whole : `${tag}${await stills.element(given)}</steadyline-plot>`;
  });

/**
 * Writes the style sheet and first.js into the head, which saves a round trip before the first paint. A security policy
 * may refuse both, so the tags for the two files follow; the script makes a comment of them only if all went well.
 * @type {(html: string, css: string, first: string) => string}
 */
export function withInlineHead(html, css, first) {
  const skip = 'document.styleSheets.length&&document.write("\\x3c!--")';
  return html.replace(
    /(<link rel="stylesheet"[^>]*>)(\s*<script src="first\.js"><\/script>)?/,
    (_, link) => `<style>${css}</style><script>${first}${skip}</script>${link}<script src="first.js"></script><!-- -->`,
  );
}

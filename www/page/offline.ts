// The whole page as one file. The build and the share dialog both use this.
import type { Source } from "../words";

/** Text that stays text in HTML, inside an element or an attribute in double quotes. */
export const escapeHtml = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");

/** Whether this page is a one-file copy, which has no other files beside it, wherever it is. */
export const isOneFile = (): boolean => document.body.dataset.home !== undefined;

/**
 * The full page that links may lead to, if there is one. The lesson names it as `sibling`; the page itself is its own,
 * unless it lies on the reader's disk.
 */
export function hostedPage(sibling?: string): string | null {
  if (document.body.dataset.home) return document.body.dataset.home;
  if (sibling) return isOneFile() ? null : sibling;
  return location.protocol.startsWith("http") ? location.origin + location.pathname : null;
}

/** Links to the files beside a page lead to those beside `home`. Without one, they become plain text. */
function withoutSiblings(html: string, home: string): string {
  return html.replace(/(<a\b[^>]*?) href="(?![a-z]+:|#)([^"]*)"/g, (_, start: string, file: string) =>
    home ? `${start} href="${escapeHtml(new URL(".", home).href)}${file}"` : start,
  );
}

/**
 * `scenario` opens when the address has none. `home` is the hosted page that links then lead to, and `language` the one
 * that the copy speaks.
 */
export function offlinePage(
  html: string,
  css: string,
  script: string,
  scenario = "",
  home = "",
  language?: Source,
): string {
  // Spelled in pieces, because this function's own text is part of `script`.
  const tag = (name: string): string => `<${name}>`;
  if (/<(!-{2}|\/script)/i.test(script)) throw new Error("The script would end its own element early.");
  const data = Object.entries({ scenario, home, lang: language?.po && language.tag, catalogue: language?.po })
    .flatMap(([name, value]) => (value === undefined ? [] : [` data-${name}="${escapeHtml(value)}"`]))
    .join("");
  const alone = home ? "" : "[data-hosted]{display:none!important}";
  return withoutSiblings(html, home)
    .replace(/<link rel="icon"[^>]*>/, "")
    .replace(/<link rel="stylesheet"[^>]*>/, () => tag("style") + css + alone + tag("/style"))
    .replace(/<script src="first\.js">\S*/, "")
    .replace("<html ", "<html data-other ")
    .replace("<body", () => `<body${data}`)
    .replace(/<script src="\w+\.js">/, () => tag("script") + script);
}

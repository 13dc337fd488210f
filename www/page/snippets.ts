// What to paste into course notes.
import { escapeHtml } from "./offline";

export const PLACEHOLDER = "https://example.org/steadyline/";

/** No other site can load from a local file, so its path gives way to an address to be replaced. */
const beside = (page: string, file: string): string => new URL(file, page.startsWith("http") ? page : PLACEHOLDER).href;

export function iframeSnippet(page: string, scenario: string, height: number): string {
  const source = escapeHtml(`${beside(page, "embed.html")}#${scenario}`);
  return `<iframe src="${source}" title="Steadyline figure" width="100%" height="${height}" style="border:0" loading="lazy"></iframe>`;
}

export function elementSnippet(page: string, scenario: string): string {
  return [
    `<script type="module" src="${escapeHtml(beside(page, "steadyline.js"))}"></script>`,
    `<steadyline-plot scenario="${escapeHtml(scenario)}">`,
    `  <a href="${escapeHtml(beside(page, `#${scenario}`))}">Open the interactive figure</a>`,
    "</steadyline-plot>",
  ].join("\n");
}

export function imageSnippet(link: string, file: string, description: string): string {
  return `<a href="${escapeHtml(link)}"><img src="${escapeHtml(file)}" alt="${escapeHtml(description)}" width="832" style="max-width:100%"></a>`;
}

export function markdownSnippet(link: string, file: string, description: string): string {
  const plain = (text: string): string => text.replace(/[\\[\]<>*_`&]/g, "\\$&");
  return `[![${plain(description)}](${file})](${link.replaceAll("(", "%28").replaceAll(")", "%29")})`;
}

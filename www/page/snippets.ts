// What to paste into course notes.
import { encoded, portable } from "../engine/portable";
import { escapeHtml } from "./offline";

export const PLACEHOLDER = "https://example.org/steadyline/";

/** No other site can load from a local file, so its path gives way to an address to be replaced. */
const beside = (page: string, file: string): string =>
  escapeHtml(portable(new URL(file, page.startsWith("http") ? page : PLACEHOLDER).href));

/** It is not lazy, because such a frame prints as a gap. `data-external` keeps pandoc from embedding it without its script. */
export function iframeSnippet(page: string, scenario: string, height: number): string {
  const source = beside(page, `embed.html#${scenario}`);
  return `<iframe src="${source}" title="Steadyline figure" width="100%" height="${height}" style="border:0" data-external="1"></iframe>`;
}

export interface Picture {
  /** A file's name, or a `data:` address. */
  source: string;
  description: string;
}

const image = ({ source, description }: Picture): string =>
  `<img src="${escapeHtml(source)}" alt="${escapeHtml(description)}" width="832" style="max-width:100%">`;

/** `picture` shows until the figure is drawn, and to readers without scripts. */
export function elementSnippet(page: string, scenario: string, picture?: Picture): string {
  return [
    `<script type="module" src="${beside(page, "steadyline.js")}"></script>`,
    `<steadyline-plot scenario="${escapeHtml(portable(`#${scenario}`).slice(1))}">`,
    `  <a href="${beside(page, `#${scenario}`)}">${picture ? image(picture) : "Open the interactive figure"}</a>`,
    "</steadyline-plot>",
  ].join("\n");
}

export const imageSnippet = (link: string, picture: Picture): string =>
  `<a href="${escapeHtml(portable(link))}">${image(picture)}</a>`;

export function markdownSnippet(link: string, { source, description }: Picture): string {
  return `[![${description.replace(/[\\[\]<>*_`&^~$]/g, "\\$&")}](${source})](${portable(link)})`;
}

/** In a caption or a footnote, TeX reads the link before hyperref does, so its special signs need their backslash. */
export function latexSnippet(link: string, file: string): string {
  const address = portable(link)
    .replace(/[~$\\{}]/g, encoded)
    .replace(/[#%&_]/g, "\\$&");
  return [
    "% Needs \\usepackage{graphicx,hyperref}",
    "\\begin{figure}",
    "  \\centering",
    `  \\includegraphics[width=\\linewidth]{${file}}`,
    `  \\caption{\\href{${address}}{Open the interactive figure}.}`,
    "\\end{figure}",
  ].join("\n");
}

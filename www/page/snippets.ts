// What to paste into course notes. An author's own words stay text in each of these languages.
import { encoded, portable } from "../engine/portable";
import { escapeHtml } from "./offline";

const beside = (page: string, file: string): string => escapeHtml(portable(new URL(file, page).href));

/** A blank line would end a block of HTML in Markdown, and a caption in LaTeX. */
const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

/** HTML is often pasted into Markdown or a template, so their signs are written as character references too. */
const htmlText = (text: string): string =>
  escapeHtml(oneLine(text)).replace(/[*_`[\]\\$^~{}|@]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * The frame is not lazy, because such a frame prints as a gap. `data-external` keeps pandoc from embedding it without
 * its script.
 */
export function iframeSnippet(page: string, scenario: string, title: string, height: number): string {
  const source = beside(page, `embed.html#${scenario}`);
  return `<iframe src="${source}" title="${htmlText(title)}" width="100%" height="${height}" style="border:0" data-external="1"></iframe>`;
}

export interface Picture {
  /** A file's name, or a `data:` address. */
  source: string;
  description: string;
}

const image = ({ source, description }: Picture): string =>
  `<img src="${escapeHtml(source)}" alt="${htmlText(description)}" width="832" style="max-width:100%">`;

/** `standIn` shows until the figure is drawn, and to readers without scripts. */
export function elementSnippet(page: string, scenario: string, standIn: Picture | string): string {
  return [
    `<script type="module" src="${beside(page, "steadyline.js")}"></script>`,
    `<steadyline-plot scenario="${escapeHtml(portable(`#${scenario}`).slice(1))}">`,
    `  <a href="${beside(page, `#${scenario}`)}">${typeof standIn === "string" ? htmlText(standIn) : image(standIn)}</a>`,
    "</steadyline-plot>",
  ].join("\n");
}

export const imageSnippet = (link: string, picture: Picture): string =>
  `<a href="${escapeHtml(portable(link))}">${image(picture)}</a>`;

export function markdownSnippet(link: string, { source, description }: Picture): string {
  // Every dialect reads a character reference, but each has its own list of signs that a backslash escapes.
  return `[![${htmlText(description)}](${source})](${portable(link)})`;
}

/** The small Greek letters from α on, as LaTeX names them. */
const GREEK = `alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma
  tau upsilon varphi chi psi omega`.split(/\s+/);

const LATEX_SIGNS: Record<string, string> = {
  ...Object.fromEntries([..."#$%&_{}"].map((sign) => [sign, `\\${sign}`])),
  ...Object.fromEntries(GREEK.map((name, i) => [String.fromCharCode(0x3b1 + i), `$\\${name}$`])),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((sign, i) => [sign, `$_${i}$`])),
  ο: "o",
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  // German babel takes a quotation mark for an accent.
  '"': "\\texttt{\\char34}",
  "„": ",,",
  "−": "$-$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
};

const latexText = (text: string): string =>
  [...oneLine(text)]
    .map((sign) => LATEX_SIGNS[sign] ?? sign)
    .join("")
    .replace(/-(?=-)/g, "-{}");

/** In a caption or a footnote, TeX reads the link before hyperref does, so its special signs need their backslash. */
export function latexSnippet(link: string, file: string, title: string, invitation: string): string {
  const address = portable(link)
    .replace(/[~$\\{}]/g, encoded)
    .replace(/[#%&_]/g, "\\$&");
  const heading = title && `${latexText(/[.!?]$/.test(title) ? title : `${title}.`)} `;
  const caption = `${heading}\\href{${address}}{${latexText(invitation)}}.`;
  // pdfLaTeX knows only the Latin letters and a few signs, and some of those only with T1 fonts.
  const fonts = /[^ -~]/.test(caption) ? " \\usepackage[T1]{fontenc}" : "";
  const engine = /[^ -ſ–—‘’‚“”…€]/.test(caption) ? "; compile with LuaLaTeX or XeLaTeX" : "";
  return [
    `% \\usepackage{graphicx,hyperref}${fonts}${engine}`,
    "\\begin{figure}",
    "  \\centering",
    `  \\includegraphics[width=\\linewidth]{${file}}`,
    `  \\caption{${caption}}`,
    "\\end{figure}",
  ].join("\n");
}

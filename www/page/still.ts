// Figures as markup, which a page can show before any script has run. Only the build uses this.
import { stills } from "../engine/files";
import { load } from "../engine/load";
import { pieces } from "../engine/paint";
import { changed } from "../engine/scenario";
import type { Piece, RunVerdict, Still } from "../engine/types";
import { type Source, Words } from "../words";
import { escapeHtml } from "./offline";

const TAGS: Record<Piece["kind"], [open: string, close: string]> = {
  plain: ["", ""],
  unbroken: ['<span class="unbroken">', "</span>"],
  subscript: ["<sub>", "</sub>"],
};

const rich = (text: string): string =>
  pieces(text)
    .map(({ kind, text }) => TAGS[kind].join(escapeHtml(text)))
    .join("");

function picture(narrow: Still, wide: Still | undefined): string {
  const name = [narrow.title, narrow.summary].filter(Boolean).join(". ").normalize("NFKC");
  return `<div class="still-picture" role="img" aria-label="${escapeHtml(name)}">${narrow.svg}${wide?.svg}</div>`;
}

const verdict = ({ headline, notes }: RunVerdict): string =>
  `<div class="still-verdict">${rich([headline, ...notes].join(" "))}</div>`;

/** Keeps the place of a part that only the script can make, so that the text below does not move when it comes. */
const room = (part: string): string => `<div data-room="${escapeHtml(part)}"></div>`;

/** Draws the pictures of one page in light colours, and collects the rules that make them dark. */
export class Stills {
  private readonly darkRules = new Set<string>();
  private readonly words: Words;

  constructor(language: Source = { tag: "en" }) {
    this.words = new Words(language);
  }

  get css(): string {
    const rules = [...this.darkRules].map((rule) => `[data-theme=dark] .still ${rule}`);
    return rules.length > 0 ? `@media screen{${rules.join("")}}` : "";
  }

  /** One of a scenario's figures, or its legend, as a bare SVG. */
  async figure(scenario: string, figure: string, width: number): Promise<string> {
    // A figure's height depends on those around it, so all are drawn.
    const { legend, panels } = await this.draw(scenario, undefined, width);
    const panel = figure === "legend" ? legend : panels.find((one) => one.figure === figure);
    if (!panel) throw new Error(`The scenario shows no figure ${figure}.`);
    return panel.svg.replace("<svg ", `<svg class="still" width="${panel.width}" height="${panel.height}" `);
  }

  /** What an element with these attributes shows, at a phone's and a laptop's width, with room for its controls. */
  async element(attributes: Record<string, string | undefined>): Promise<string> {
    const { scenario = "", figures, controls = "", show = "titles,legend,verdicts" } = attributes;
    const [phone = 360, laptop = phone] = (attributes["data-still"] ?? "360,680").split(",").map(Number);
    const [narrow, wide] = [await this.draw(scenario, figures, phone), await this.draw(scenario, figures, laptop)];
    const part = (name: string, markup: string): string => (show.includes(name) ? markup : "");
    const parts = [
      ...narrow.panels.map((panel, i) => {
        const [title, drawn] = [`<b>${rich(panel.title)}</b>`, picture(panel, wide.panels[i])];
        // Without titles, the live line has its player below it.
        return show.includes("titles") ? title + drawn : drawn + (panel.figure === "line" ? room("player") : "");
      }),
      part("legend", picture(narrow.legend, wide.legend)),
      part(
        "verdicts",
        narrow.report.verdicts.runs
          .filter((run) => run.brief)
          .map(verdict)
          .join(""),
      ),
      ...controls.split(",").map((name) => (name && name !== "none" ? room(`control ${name}`) : "")),
      ...(narrow.report.verdicts.goals ?? []).map(() => room("goal")),
      room("foot"),
    ];
    return `<div class="still">${parts.join("")}</div>`;
  }

  private async draw(scenario: string, figures: string | undefined, width: number): ReturnType<typeof stills> {
    await load();
    const drawn = await stills(figures === undefined ? scenario : changed(scenario, { figures }), width, this.words);
    for (const rule of drawn.dark) this.darkRules.add(rule);
    return drawn;
  }
}

// Figures as markup, which a page can show before any script has run. Only the build uses this.
// @ts-nocheck
import { stills } from "../engine/files";
import { load } from "../engine/load";
import { changed } from "../engine/scenario";
import type { Swatch } from "../engine/types";
import { escapeHtml } from "./offline";

const COLOUR = /\b(fill|stroke)="(#[\da-f]{3,8})"/gi;

const rich = (text: string): string => escapeHtml(text).replace(/V_(up|min)/g, "V<sub>$1</sub>");

/** Draws the pictures of one page in light colours, and collects the rules that make them dark. */
export class Stills {
  private readonly darker = new Map<string, string>();

  get css(): string {
    const rules = [...this.darker].map(([light, dark]) => `[data-theme=dark] .still [${light}]{${dark}}`);
    return rules.length > 0 ? `@media screen{${rules.join("")}}` : "";
  }

  /** One figure as a bare SVG. */
  async figure(scenario: string, figure: string, width: number): Promise<string> {
    const [panel] = (await this.draw(scenario, figure, width)).panels;
    if (!panel) throw new Error(`The figure ${figure} has no picture.`);
    return panel.svg.replace("<svg ", '<svg class="still" ');
  }

  /** What an element with these attributes shows, but for its controls, at a phone's and a laptop's width. */
  async element(attributes: Record<string, string | undefined>): Promise<string> {
    const { scenario = "", figures, show = "titles,legend,verdicts", "data-still": widths = "360,680" } = attributes;
    const [phone = 360, laptop = phone] = widths.split(",").map(Number);
    const { report, panels } = await this.draw(scenario, figures, phone);
    const wide = (await this.draw(scenario, figures, laptop)).panels;
    const part = (name: string, markup: string): string => (show.includes(name) ? markup : "");

    const pens = report.runs.map((run): [Swatch, string] => [run.swatch, run.legend]);
    if (panels.some(({ figure }) => figure === "lyapunov")) pens.push([report.bound, "Bound V_up"]);
    const legend = pens.map(([pen, name]) => `<span>${this.swatch(pen)} ${rich(name)}</span>`);
    const pictures = panels.map(({ title, summary, svg }, i) => {
      const label = escapeHtml(`${title}. ${summary}`.replaceAll("V_", "V "));
      const picture = `<div class="still-picture" role="img" aria-label="${label}">${svg}${wide[i]?.svg}</div>`;
      return part("titles", `<b>${rich(title)}</b>`) + picture;
    });
    const verdicts = report.runs.map(({ summary }) => `<div>${rich(summary)}</div>`);
    const parts = [
      part("legend", `<div class="still-legend">${legend.join("")}</div>`),
      ...pictures,
      part("verdicts", verdicts.join("")),
    ];
    return `<div class="still">${parts.join("")}</div>`;
  }

  private swatch({ light, dark, width, dash }: Swatch): string {
    this.darker.set(`stroke="${light}"`, `stroke:${dark}`);
    const pen = `stroke="${light}" stroke-width="${width}" stroke-dasharray="${dash.join(" ") || "none"}"`;
    return `<svg width="29" height="10" aria-hidden="true"><path d="M0 5H29" ${pen}/></svg>`;
  }

  private async draw(scenario: string, figures: string | undefined, width: number): ReturnType<typeof stills> {
    await load();
    const text = figures === undefined ? scenario : changed(scenario, { figures });
    const [light, dark] = [await stills(text, width, false), await stills(text, width, true)];
    const colours = ({ panels }: typeof light) => panels.flatMap(({ svg }) => [...svg.matchAll(COLOUR)]);
    const darker = colours(dark);
    colours(light).forEach(([attribute, property, colour], i) => {
      if (darker[i]?.[2] !== colour) this.darker.set(attribute, `${property}:${darker[i]?.[2]}`);
    });
    return light;
  }
}

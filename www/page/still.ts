// Figures as markup, which a page can show before any script has run. Only the build uses this.
import type { Still } from "../../build/engine.js";
import { stills } from "../engine/files";
import { load } from "../engine/load";
import { changed } from "../engine/scenario";
import { escapeHtml } from "./offline";

const rich = (text: string): string => escapeHtml(text).replace(/V_(up|min)/g, "V<sub>$1</sub>");

/** Draws the pictures of one page in light colours, and collects the rules that make them dark. */
export class Stills {
  private readonly darker = new Set<string>();

  get css(): string {
    const rules = [...this.darker].map((rule) => `[data-theme=dark] .still ${rule}`);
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

  /** What an element with these attributes shows, but for its controls, at a phone's and a laptop's width. */
  async element(attributes: Record<string, string | undefined>): Promise<string> {
    const { scenario = "", figures, show = "titles,legend,verdicts", "data-still": widths = "360,680" } = attributes;
    const [phone = 360, laptop = phone] = widths.split(",").map(Number);
    const [narrow, wide] = [await this.draw(scenario, figures, phone), await this.draw(scenario, figures, laptop)];
    const part = (name: string, markup: string): string => (show.includes(name) ? markup : "");
    const picture = (still: Still, wider: Still | undefined, label: string): string => {
      const name = escapeHtml(label.replaceAll("V_", "V "));
      return `<div class="still-picture" role="img" aria-label="${name}">${still.svg}${wider?.svg}</div>`;
    };
    const parts = [
      ...narrow.panels.map((panel, i) => {
        // The live line always has its player above it, so that row stays.
        const heading = `<b>${part("titles", rich(panel.title))}</b>`;
        const title = panel.figure === "line" ? heading : part("titles", heading);
        return title + picture(panel, wide.panels[i], `${panel.title}. ${panel.summary}`);
      }),
      part("legend", picture(narrow.legend, wide.legend, narrow.report.runs.map((run) => run.legend).join("; "))),
      ...narrow.report.runs.map(({ summary }) => part("verdicts", `<div>${rich(summary)}</div>`)),
    ];
    return `<div class="still">${parts.join("")}</div>`;
  }

  private async draw(scenario: string, figures: string | undefined, width: number): ReturnType<typeof stills> {
    await load();
    const text = figures === undefined ? scenario : changed(scenario, { figures });
    const light = await stills(text, width);
    for (const rule of light.dark) this.darker.add(rule);
    return light;
  }
}

// What an element adds for the printer: its pictures and tables at the width of the paper, and its controls' values.
//
// The paper's width is not known when printing starts. So each picture and table is laid out at several widths, and
// print.css shows the widest that fits. Nothing is ever shrunk, which keeps every label legible.
import { h } from "../dom";
import { isHeavy, type JobHandle } from "../engine/handle";
import { paint } from "../engine/paint";
import { portable } from "../engine/portable";
import { catalog } from "../engine/scenario";
import type { Drawn, DrawnStudy } from "../engine/types";
import type { Model } from "../state/model";
import { splitTable } from "./paper-tables";
import { controlValues } from "./paper-values";
import { computeNow } from "./printing";

/** In CSS pixels. print.css has a rule for each. */
const WIDTHS = [260, 330, 410, 500, 600];
/** The width that A4 and Letter leave, even with wide margins. */
const USUAL_ROOM = 500;
/** How far a picture is enlarged to fill the width of the paper. */
const MOST_ENLARGED = 1.35;
/** Canvas pixels to one CSS pixel, for browsers that print a canvas as an image. */
const DENSITY = 2.5;
/** How long a scenario must stand before its heavy work is asked for layouts, so that a drag pays for none. */
const REST_MS = 1500;

export interface PaperHost {
  root: HTMLElement;
  model: Model;
  /** The scenario that the author gave. */
  given(): string;
  /** The link to the present scenario. */
  link(): string;
  /** Shows the present scenario at once, if it is not on show yet. */
  showStill(study?: DrawnStudy, map?: Drawn): void;
}

/** One drawing for each of `WIDTHS`. */
interface Layouts {
  study?: DrawnStudy[] | undefined;
  map?: Drawn[] | undefined;
}

export class Paper {
  private added: HTMLElement[] = [];
  private kept: Layouts & { text?: string } = {};
  private readonly timers: Partial<Record<keyof Layouts, ReturnType<typeof setTimeout>>> = {};

  constructor(private readonly host: PaperHost) {}

  /** Heavy work lives in a worker, which cannot be asked while printing. So its layouts are fetched beforehand. */
  keep(kind: keyof Layouts, work: JobHandle<"study"> | JobHandle<"map">): void {
    const { model } = this.host;
    const { text } = model;
    clearTimeout(this.timers[kind]);
    if (!isHeavy(model.facts.needs?.[kind].work ?? 0)) return;
    const fetch = async (): Promise<void> => {
      const layouts: unknown[] = [];
      for (const width of WIDTHS) {
        if (model.text !== text) return;
        layouts.push(await (work.kind === "map" ? work.ask("drawMap", text, width) : work.ask("draw", text, width)));
      }
      this.kept = { ...(this.kept.text === text ? this.kept : { text }), [kind]: layouts };
    };
    // If the work has been closed meanwhile, printing computes it anew.
    this.timers[kind] = setTimeout(() => fetch().catch(() => {}), REST_MS);
  }

  /** Whatever is to be on the paper must be there when this returns. */
  lay(): void {
    const { root, model } = this.host;
    this.clear();
    const names = model.field("figures").items;
    const { study, map } = this.layouts(names.includes("map"));
    if (study) this.host.showStill(study.at(-1), map?.at(-1));
    const drawings = WIDTHS.map((_, i) => [...(study?.[i]?.panels ?? []), ...(map?.slice(i, i + 1) ?? [])]);
    const family = getComputedStyle(root).fontFamily;
    for (const stage of root.querySelectorAll("figure[data-figure] .stage:not([hidden])")) {
      const name = stage.closest("figure")?.dataset.figure;
      const own = drawings.flatMap((all) => all.filter(({ figure }) => figure === name).slice(-1));
      if (own.length > 0) this.replace(stage, (_, i) => own.slice(i, i + 1).map((drawn) => canvasOf(drawn, family)));
    }
    for (const table of root.querySelectorAll<HTMLTableElement>("figure table")) {
      this.replace(table.closest(".scroll") ?? table, (width) => splitTable(table, width, family));
    }
    const missing = names.filter((name) => !study || (name === "map" && !map));
    const notes = h("div", { class: "paper" }, controlValues(root, model, this.host.given()), this.excuse(missing));
    root.toggleAttribute("data-unprinted", !study);
    root.toggleAttribute("data-unprinted-map", !map);
    root.append(notes);
    this.added.push(notes);
  }

  clear(): void {
    for (const element of this.added.splice(0)) {
      // Browsers hold on to a canvas's pixels for long after it is gone.
      for (const canvas of element.querySelectorAll("canvas")) canvas.width = canvas.height = 0;
      element.remove();
    }
  }

  private layouts(withMap: boolean): Layouts {
    const { text, facts, words } = this.host.model;
    const kept = this.kept.text === text ? this.kept : {};
    if (!facts.needs) return {};
    const { study: studyNeed, map: mapNeed } = facts.needs;
    const study =
      kept.study ?? computeNow("study", text, studyNeed, words, (ask) => WIDTHS.map((w) => ask("draw", text, w)));
    if (!study || !withMap) return { study };
    const map =
      kept.map ?? computeNow("map", text, mapNeed, words, (ask) => WIDTHS.map((w) => ask("drawMap", text, w)));
    return { study, map };
  }

  /** On paper, the layout that fits stands in place of `original`. */
  private replace(original: Element, layOut: (width: number, index: number) => HTMLElement[]): void {
    const room = Math.min(this.host.root.offsetWidth || USUAL_ROOM, USUAL_ROOM);
    const guess = WIDTHS.findLast((width) => width <= room) ?? WIDTHS[0];
    const layouts = WIDTHS.map((width, i) =>
      h("div", { "data-width": width, "data-guessed": width === guess }, ...layOut(width, i)),
    );
    const copy = h("div", { class: "paper layouts" }, ...layouts);
    original.before(copy);
    this.added.push(copy);
  }

  private excuse(names: string[]): HTMLElement | false {
    const { words } = this.host.model;
    const titles = catalog(words).figures.flatMap(({ name, title }) => (names.includes(name) ? [title] : []));
    const link = portable(this.host.link());
    const sentence = words.say("Not printed, because it takes too long to compute: {figures}. See {link}", {
      figures: titles.join("; "),
      link,
    });
    return titles.length > 0 && h("p", { class: "unprinted" }, sentence);
  }
}

function canvasOf({ picture, summary }: Drawn, family: string): HTMLElement {
  const canvas = h("canvas", { role: "img", "aria-label": summary });
  canvas.style.maxWidth = `${MOST_ENLARGED * picture.width}px`;
  paint(canvas, picture, { scale: DENSITY, dark: false, family });
  return canvas;
}

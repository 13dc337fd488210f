// Copies that show what a control does while the originals are off the screen. Screen readers have the originals.
import { fill, h, set } from "../dom";
import type { Figures } from "./figures";
import type { Verdicts } from "./verdicts";

/** More verdicts than this would crowd out the controls. */
const MOST = 4;

/** The text stands in an attribute, so that a search or a selection of the page does not meet it twice. */
const copied = (text: string): HTMLElement => h("p", { "data-text": text });

/** On a narrow screen the controls lie below the figures. This keeps one figure and the verdicts above them. */
export class Glance {
  private readonly canvas = h("canvas");
  private readonly box = h("div", { hidden: true });
  /** It has no height of its own, and sticks where the box above it just fits on the screen. */
  readonly element = h("div", { class: "glance screen-only", "aria-hidden": "true" }, this.box);

  constructor(
    private readonly figures: Figures,
    private readonly verdicts: Verdicts,
    private readonly watched: () => string | undefined,
  ) {}

  /** How far down the screen it covers the controls. */
  get bottom(): number {
    return this.box.hidden ? 0 : this.element.getBoundingClientRect().top;
  }

  show(shown: boolean): void {
    if (shown === !this.box.hidden) return;
    set(this.box, { hidden: !shown });
    if (shown) this.update();
    else this.box.replaceChildren();
  }

  update(): void {
    if (this.box.hidden) return;
    const panel = this.figures.inFocus(this.watched());
    if (panel) {
      Object.assign(this.canvas, { width: panel.canvas.width, height: panel.canvas.height });
      this.canvas.getContext("2d")?.drawImage(panel.canvas, 0, 0);
    }
    const picture = panel ? [h("b", { "data-text": panel.caption.title }), this.canvas] : [];
    set(this.box, { "data-copy": panel?.caption.name });
    this.box.replaceChildren(...picture, ...this.verdicts.plain(false).slice(0, MOST).map(copied));
  }
}

/** On a wide screen the verdicts can lie below many figures. This repeats them under the controls, covering no figure. */
export class Echo {
  readonly element = h("div", { class: "repeated screen-only", "aria-hidden": "true", hidden: true });

  constructor(private readonly verdicts: Verdicts) {}

  show(shown: boolean): void {
    set(this.element, { hidden: !shown });
    this.update();
  }

  update(): void {
    if (this.element.hidden) return;
    const brief = this.verdicts.plain(false);
    const lines = brief.length === 1 ? this.verdicts.plain(true) : brief.slice(0, MOST);
    fill(this.element, lines, () => [...lines, ...(brief.length > MOST ? ["…"] : [])].map(copied));
  }
}

// On a narrow screen the controls lie below the figures. Once those have scrolled away, a small copy of one of them
// and of the verdicts stays at the top, so that the reader still sees what a control does.
import { h, set } from "../dom";
import type { Figures } from "./figures";

export class Glance {
  private readonly canvas = h("canvas");
  private readonly box = h("div", { hidden: true });
  /** It has no height of its own, and sticks where the box above it just fits on the screen. */
  readonly element = h("div", { class: "glance screen-only", "aria-hidden": "true" }, this.box);

  constructor(
    private readonly figures: Figures,
    private readonly verdicts: HTMLElement,
    private readonly watched: () => string | undefined,
  ) {
    let queued = false;
    figures.element.addEventListener("painted", () => {
      if (queued || this.box.hidden) return;
      queued = true;
      queueMicrotask(() => {
        queued = false;
        if (!this.box.hidden) this.copy();
      });
    });
  }

  /** How far down the screen it covers the controls. */
  get bottom(): number {
    return this.box.hidden ? 0 : this.element.getBoundingClientRect().top;
  }

  show(shown: boolean): void {
    if (shown === !this.box.hidden) return;
    set(this.box, { hidden: !shown });
    if (shown) this.copy();
    else this.box.replaceChildren();
  }

  private copy(): void {
    const panel = this.figures.inFocus(this.watched());
    if (panel) {
      Object.assign(this.canvas, { width: panel.canvas.width, height: panel.canvas.height });
      this.canvas.getContext("2d")?.drawImage(panel.canvas, 0, 0);
    }
    const title = panel?.element.querySelector("strong")?.cloneNode(true);
    const lines = [...this.verdicts.querySelectorAll("li")].map((line) => h("p", {}, line.textContent));
    set(this.box, { "data-copy": panel?.caption.name });
    this.box.replaceChildren(...(title ? [title, this.canvas] : []), ...lines.slice(0, 3));
  }
}

// The element's child content, which stands in for the figure until that is drawn.
import { h, set } from "../dom";

export class Placeholder {
  private readonly slot = h("slot");

  constructor(
    private readonly host: HTMLElement,
    shadow: ShadowRoot,
    private readonly root: HTMLElement,
  ) {
    shadow.replaceChildren(h("div", { class: "ruler" }), root, this.slot);
    // Twenty elements without a height would all be in view at once, and all compute.
    const sized = this.hasPicture || Number.parseFloat(getComputedStyle(host).minHeight) > 0;
    set(this.slot, { class: sized ? undefined : "tall" });
  }

  private get hasPicture(): boolean {
    return [...this.host.querySelectorAll("svg, img")].some((picture) => picture.getClientRects().length > 0);
  }

  /** The figure will take a while. Text gives way to the controls at once; a picture stays. */
  wait(): void {
    if (!this.slot.parentNode || this.hasPicture) return;
    this.remove();
    set(this.root, { "data-empty": true });
  }

  remove(): void {
    set(this.root, { "data-empty": false });
    if (!this.slot.parentNode) return;
    const { top, bottom } = this.slot.getBoundingClientRect();
    // What the reader sees below the picture must not move up. The ratio lets the room shrink with the width.
    if (this.hasPicture && top < innerHeight && bottom > 0) {
      const { offsetWidth, offsetHeight } = this.slot;
      const layout = this.root.firstElementChild as HTMLElement;
      layout.style.minHeight = `min(${offsetHeight}px, ${(100 * offsetHeight) / offsetWidth}cqw)`;
    }
    this.slot.remove();
    set(this.root, { "data-fresh": false });
  }
}

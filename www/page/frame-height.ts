// How tall an iframe must be. A frame cannot grow with its content, so the figure is measured unseen at several widths.
import { isAssignment } from "../assignment/work";
import { h, set } from "../dom";
import { changed, field, inspect } from "../engine/scenario";

/** Inside the frame, in pixels: on a small and a large phone, in a column of text, and across a laptop. */
const WIDTHS = [272, 406, 680, 1100];
/** The frame's own padding, and room for a verdict that grows by two lines as the reader changes something. */
const SPARE = 80;
/** The form that "Hand in" opens. */
const HAND_IN = 300;
/** For a figure that is not drawn yet. */
const GUESS = 900;

export class FrameHeight {
  readonly element = h("div", { class: "gauges", inert: true });
  /** Any other page will do to give them the link to the full page, which takes a line. */
  private readonly gauges = WIDTHS.map(() => h("steadyline-plot", { page: "embed.html", "data-preview": true }));

  private spare = SPARE;

  constructor(onChange: () => void) {
    const sizes = new ResizeObserver(onChange);
    this.gauges.forEach((gauge, i) => {
      Object.assign(gauge.style, { position: "absolute", width: `${WIDTHS[i]}px` });
      gauge.addEventListener("steadyline-result", onChange);
      sizes.observe(gauge);
    });
    // The root is closed, so that nothing that looks for the dialog's preview finds these.
    this.element.attachShadow({ mode: "closed" }).append(...this.gauges);
  }

  measure(scenario: string): void {
    const facts = inspect(scenario);
    this.spare = SPARE + (isAssignment(facts) ? HAND_IN : 0);
    // A map is as tall with few cells as with many, and far quicker.
    const hasMap = field(facts, "figures").items.includes("map");
    const light = hasMap ? changed(scenario, { map_size: "8" }) : scenario;
    for (const gauge of this.gauges) set(gauge, { scenario: light });
  }

  get isMeasured(): boolean {
    return this.gauges.every((gauge) => gauge.getAttribute("state") === "ready");
  }

  get pixels(): number {
    const tallest = Math.max(this.isMeasured ? 0 : GUESS, ...this.gauges.map((gauge) => gauge.offsetHeight));
    return Math.ceil((tallest + this.spare) / 10) * 10;
  }
}

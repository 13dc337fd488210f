// The buttons that zoom and pan the time axis.
import { button, h, set, signButton } from "../dom";
import type { Timeline } from "../state/timeline";

export class ZoomButtons {
  readonly element: HTMLElement;
  private readonly whenZoomed: HTMLElement[];

  constructor(private readonly timeline: Timeline) {
    this.whenZoomed = [
      signButton("−", "Zoom out", () => timeline.scale(2)),
      signButton("‹", "Earlier", () => timeline.pan(-0.5)),
      signButton("›", "Later", () => timeline.pan(0.5)),
      button("All", () => timeline.reset(), { "aria-label": "Reset zoom: show all times", title: "Reset zoom" }),
    ];
    const zoomIn = signButton("+", "Zoom in", () => timeline.scale(0.5));
    this.element = h("div", { class: "joined", role: "group", "aria-label": "Zoom" }, zoomIn, ...this.whenZoomed);
  }

  update(): void {
    const { length, end } = this.timeline;
    // Not `disabled`, which would throw the keyboard focus away.
    for (const element of this.whenZoomed) set(element, { "aria-disabled": String(length >= end) });
  }
}

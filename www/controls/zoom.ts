// The buttons that zoom and pan the time axis.
import { button, h, set, signButton } from "../dom";
import type { Timeline } from "../state/timeline";
import type { Words } from "../words";

export class ZoomButtons {
  readonly element: HTMLElement;
  private readonly whenZoomed: HTMLElement[];

  constructor(
    private readonly timeline: Timeline,
    words: Words,
  ) {
    this.whenZoomed = [
      signButton("−", words.say("Zoom out"), () => timeline.scale(2)),
      signButton("‹", words.say("Earlier"), () => timeline.pan(-0.5)),
      signButton("›", words.say("Later"), () => timeline.pan(0.5)),
      button(words.say("All times"), () => timeline.reset()),
    ];
    const zoomIn = signButton("+", words.say("Zoom in"), () => timeline.scale(0.5));
    const group = { class: "joined", role: "group", "aria-label": words.say("Zoom") };
    this.element = h("div", group, zoomIn, ...this.whenZoomed);
  }

  update(): void {
    const { length, end } = this.timeline;
    // Not `disabled`, which would throw the keyboard focus away.
    for (const element of this.whenZoomed) set(element, { "aria-disabled": String(length >= end) });
  }
}

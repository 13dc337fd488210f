// Dragging a capacity, an initial flux or a queue on the moving line. A mouse can take hold of the whole shape. A
// finger has only the small grips, so that a swipe anywhere else scrolls the page. The sliders do the same by keyboard.
import { splitTarget } from "../controls/control";
import { arrange, clamp, h, percent, set } from "../dom";
import { catalog, named } from "../engine/scenario";
import type { Handle } from "../engine/types";
import type { Model } from "../state/model";
import type { Timeline } from "../state/timeline";
import type { Panel } from "./panel";

/** A shorter move, in pixels, is a click. */
const SLACK = 3;
/** On narrower processors the grips would hide the picture, and leave no room to swipe. */
const NARROWEST = 44;
/** Below this width, a processor's label reaches over its grips, which then shrink. */
const ROOMY = 130;

export class Grips {
  private readonly layer = h("div", { class: "grips", "aria-hidden": "true" });
  private readonly grips: HTMLElement[] = [];
  private shown: Handle[] = [];
  private drag: { handle: Handle; pointer: number; from: number; moved?: boolean } | undefined;

  /** `offers` tells whether the element has a control for a key. A figure without one is not for editing. */
  constructor(
    private readonly panel: Panel,
    private readonly model: Model,
    private readonly timeline: Timeline,
    private readonly offers: (target: string) => boolean,
  ) {
    set(panel.stage, {
      pointerdown: (event: PointerEvent) => this.down(event),
      pointermove: (event: PointerEvent) => this.move(event),
      pointerup: (event: PointerEvent) => this.up(event),
      pointercancel: (event: PointerEvent) => this.up(event),
    });
    panel.stage.append(this.layer);
  }

  private get handles(): Handle[] {
    return this.panel.picture?.handles.filter(({ target }) => this.offers(target)) ?? [];
  }

  show(): void {
    const { width = 1, height = 1, processors = [] } = this.panel.picture ?? {};
    const narrowest = Math.min(...processors.map(({ area }) => area.right - area.left));
    set(this.layer, { "data-small": narrowest < ROOMY });
    // Every run's row has the same handles, and the first row's grips are enough.
    const firsts = new Map(this.handles.reverse().map((handle) => [handle.target, handle]));
    this.shown = narrowest >= NARROWEST ? [...firsts.values()].reverse() : [];
    const elements = this.shown.map(({ grip, label, target, initial }, i) => {
      this.grips[i] ??= h("div", { class: "grip" });
      set(this.grips[i], { title: `${label}: drag up or down`, "data-target": target, "data-initial": initial });
      Object.assign(this.grips[i].style, { left: percent(grip.x / width), top: percent(grip.y / height) });
      return this.grips[i];
    });
    arrange(this.layer, elements);
  }

  private handleAt(event: PointerEvent): Handle | undefined {
    const gripped = this.shown[this.grips.indexOf(event.target as HTMLElement)];
    // Whatever else lies over the picture has its own use for the pointer.
    if (gripped || event.pointerType !== "mouse" || event.target !== this.panel.canvas) return gripped;
    const [x, y] = this.panel.locate(event);
    return this.handles.find(({ area }) => x >= area.left && x < area.right && y >= area.top && y < area.bottom);
  }

  private down(event: PointerEvent): void {
    const handle = this.handleAt(event);
    if (!handle || event.button !== 0 || this.drag) return;
    this.panel.stage.setPointerCapture(event.pointerId);
    this.drag = { handle, pointer: event.pointerId, from: this.panel.locate(event)[1] };
  }

  private move(event: PointerEvent): void {
    const { drag } = this;
    if (!drag) this.panel.stage.style.cursor = this.handleAt(event) ? "ns-resize" : "";
    if (drag?.pointer !== event.pointerId) return;
    const [{ target, value, perPixel, initial }, up] = [drag.handle, drag.from - this.panel.locate(event)[1]];
    if (!drag.moved && Math.abs(up) < SLACK) return;
    if (!drag.moved && initial) this.timeline.rewind(true);
    drag.moved = true;
    this.model.slide(target, this.allowed(drag.handle, value + perPixel * up));
  }

  /** The nearest value that the key's slider could have. */
  private allowed({ target, value: start }: Handle, value: number): string {
    const [name, processor] = splitTarget(target);
    const [from, to, step] = named(catalog().keys, name).slider ?? [0, start, 0.1];
    const capacity = name === "flux" ? this.model.field("capacity").numbers[processor - 1] : null;
    const stepped = Number((Math.round(value / step) * step).toPrecision(12));
    return String(clamp(stepped, Math.min(from, start), capacity ?? Math.max(to, 2 * start)));
  }

  private up(event: PointerEvent): void {
    if (this.drag?.pointer !== event.pointerId) return;
    this.drag = undefined;
    this.timeline.rewind(false);
    this.model.settle();
  }
}

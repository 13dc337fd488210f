// Dragging a capacity, an initial flux or a queue on the moving line. A mouse can take hold of the whole shape. A
// finger has only the small grips, so that a swipe anywhere else scrolls the page. The sliders do the same by keyboard.
import { stepped } from "../controls/notation";
import { arrange, clamp, h, percent, set } from "../dom";
import type { Handle, Scale } from "../engine/types";
import { splitTarget } from "../state/core";
import type { Model } from "../state/model";
import type { Timeline } from "../state/timeline";
import type { Panel } from "./panel";

/** A shorter move, in pixels, is a click. */
const SLACK = 3;
/** On narrower processors the grips would hide the picture, and leave no room to swipe. */
const NARROWEST = 44;
/** Below this width, a processor's label reaches over its grips, which then shrink. */
const ROOMY = 130;
/** However the picture is scaled, a drag takes at least this many pixels to cross its slider's range. */
const TRAVEL = 60;

interface Drag {
  handle: Handle;
  scale: Scale;
  pointer: number;
  from: number;
  moved?: boolean;
}

export class Grips {
  private readonly layer = h("div", { class: "grips", "aria-hidden": "true" });
  private readonly grips: HTMLElement[] = [];
  private shown: Handle[] = [];
  private drag: Drag | undefined;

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
    // At a later time the picture shows no initial value that a grip could sit on.
    const atStart = (this.timeline.time ?? this.timeline.from) === 0;
    const seated = this.handles.filter(({ initial }) => atStart || !initial);
    // Every run's row has the same handles, and the first row's grips are enough.
    const firsts = new Map(seated.reverse().map((handle) => [handle.target, handle]));
    this.shown = narrowest >= NARROWEST ? [...firsts.values()].reverse() : [];
    const elements = this.shown.map(({ grip, label, target, initial }, i) => {
      this.grips[i] ??= h("div", { class: "grip" });
      const title = this.model.words.say("{label}: drag up or down", { label });
      set(this.grips[i], { title, "data-target": target, "data-initial": initial });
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
    const scale = handle && this.model.field(splitTarget(handle.target)[0]).scale;
    if (!handle || !scale || event.button !== 0 || this.drag) return;
    this.panel.stage.setPointerCapture(event.pointerId);
    this.drag = { handle, scale, pointer: event.pointerId, from: this.panel.locate(event)[1] };
  }

  private move(event: PointerEvent): void {
    const { drag } = this;
    if (!drag) this.panel.stage.style.cursor = this.handleAt(event) ? "ns-resize" : "";
    if (drag?.pointer !== event.pointerId) return;
    const up = drag.from - this.panel.locate(event)[1];
    if (!drag.moved && Math.abs(up) < SLACK) return;
    if (!drag.moved && drag.handle.initial) this.timeline.rewind(true);
    drag.moved = true;
    this.model.slide(drag.handle.target, this.dragged(drag, up));
  }

  /** The value after a drag of `up` pixels: the nearest that the key's slider could have. */
  private dragged({ handle, scale }: Drag, up: number): string {
    const { from, to, factor, limits } = scale;
    const [start, limit] = [handle.value * factor, limits[splitTarget(handle.target)[1] - 1]];
    const perPixel = Math.min(handle.perPixel * factor, (Math.max(to, start) - from) / TRAVEL);
    const value = clamp(start + perPixel * up, Math.min(from, start), limit ?? Math.max(to, 2 * start));
    // Neither end need lie on a step.
    return value === limit || value === start ? `${value}${scale.suffix}` : stepped(scale, value);
  }

  private up(event: PointerEvent): void {
    if (this.drag?.pointer !== event.pointerId) return;
    this.drag = undefined;
    this.timeline.rewind(false);
    this.model.settle();
  }
}

// The cursor on one figure with a time axis, and zooming by pointer, touch and keys. The wheel and vertical
// swipes are left to the page.
import { clamp, fill, h, percent, rich, set, spoken } from "../dom";
import type { Readout } from "../engine/types";
import type { Timeline } from "../state/timeline";
import type { Words } from "../words";
import type { Panel } from "./panel";
import { swatch } from "./texts";

/** A shorter drag, as a share of the width, is a click. */
const DRAG = 0.015;

export class Pointing {
  private readonly readout = h("div", { class: "readout" });
  private readonly line = h("div", { class: "cursor", hidden: true }, this.readout);
  private readonly selection = h("div", { class: "selection", hidden: true });
  private readonly cover = h("div", { class: "cover", role: "slider", tabindex: 0 }, this.selection, this.line);
  /** For each pointer that is down: where it started and where it is, as shares of the width. */
  private readonly pointers = new Map<number, [start: number, now: number]>();
  /** The window when a second finger came down. */
  private pinch: [from: number, length: number] | undefined;

  constructor(
    private readonly panel: Panel,
    private readonly timeline: Timeline,
    private readonly words: Words,
    firstZoom: () => string,
  ) {
    set(this.cover, {
      "aria-label": words.say("Time cursor: {title}. Plus and minus zoom.", { title: spoken(panel.caption.title) }),
      keydown: (event: KeyboardEvent) => this.key(event),
      keyup: () => timeline.settle(),
    });
    set(panel.stage, {
      "data-timed": true,
      pointerdown: (event: PointerEvent) => this.down(event),
      pointermove: (event: PointerEvent) => this.move(event),
      pointerup: (event: PointerEvent) => this.up(event, true),
      pointercancel: (event: PointerEvent) => this.up(event, false),
      pointerleave: () => timeline.pass(null),
      dblclick: () => timeline.doubleClick(firstZoom()),
    });
    panel.stage.append(this.cover);
  }

  show(cursor: Readout | null): void {
    const { from, to, length } = this.timeline;
    const [first, last] = [this.panel.picture?.areas[0], this.panel.picture?.areas.at(-1)];
    if (first && last) this.panel.cover(this.cover, { ...first, bottom: last.bottom });
    const readings = cursor?.figures.find(({ figure }) => figure === this.panel.caption.name)?.readings ?? [];
    const share = cursor ? (cursor.t - from) / length : -1;
    set(this.line, { hidden: share < -1e-6 || share > 1 + 1e-6, "data-flip": share > 0.55 });
    set(this.cover, {
      "aria-valuemin": from,
      "aria-valuemax": to,
      "aria-valuenow": clamp(cursor?.t ?? from, from, to),
      "aria-valuetext": cursor
        ? spoken(`${cursor.label}: ${readings.map(({ name, value, run }) => `${run} ${name} ${value}`).join(", ")}`)
        : this.words.say("no cursor"),
    });
    if (!cursor) return;
    this.line.style.left = percent(share);
    fill(this.readout, [cursor.label, readings], () => [
      h("b", {}, cursor.label),
      ...readings.map(({ swatch: pen, name, value, run }) =>
        h("span", {}, swatch(pen, 16), rich(`${name || run} ${value}`)),
      ),
    ]);
  }

  private share(event: PointerEvent): number {
    const { left = 0, right = 1 } = this.panel.picture?.areas[0] ?? {};
    return clamp((this.panel.locate(event)[0] - left) / (right - left), 0, 1);
  }

  private time(share: number): number {
    return this.timeline.from + share * this.timeline.length;
  }

  private down(event: PointerEvent): void {
    if (event.button !== 0) return;
    if (event.isTrusted) this.panel.stage.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, [this.share(event), this.share(event)]);
    if (this.pointers.size !== 2) return;
    for (const pointer of this.pointers.values()) pointer[0] = pointer[1];
    this.pinch = [this.timeline.from, this.timeline.length];
    this.selection.hidden = true;
    this.timeline.pass(null);
  }

  private move(event: PointerEvent): void {
    const [pointer, share] = [this.pointers.get(event.pointerId), this.share(event)];
    if (pointer) pointer[1] = share;
    if (this.pinch) {
      const [[from, length], [a, b]] = [this.pinch, [...this.pointers.values()]];
      if (!a || !b || Math.abs(a[1] - b[1]) < DRAG) return;
      const zoomed = length * Math.abs((a[0] - b[0]) / (a[1] - b[1]));
      this.timeline.zoom(from + a[0] * length - a[1] * zoomed, zoomed);
      return;
    }
    this.timeline.pass(this.time(share));
    if (!pointer) return;
    this.selection.hidden = Math.abs(share - pointer[0]) < DRAG;
    this.selection.style.inset = `0 ${percent(1 - Math.max(...pointer))} 0 ${percent(Math.min(...pointer))}`;
  }

  private up(event: PointerEvent, meant: boolean): void {
    const pointer = this.pointers.get(event.pointerId);
    this.pointers.delete(event.pointerId);
    this.selection.hidden = true;
    if (pointer && meant && !this.pinch) {
      const [low, high, { pinned, length }] = [Math.min(...pointer), Math.max(...pointer), this.timeline];
      const onCursor = pinned !== null && Math.abs(pinned - this.time(low)) < DRAG * length;
      if (high - low >= DRAG) this.timeline.zoom(this.time(low), (high - low) * length);
      else {
        this.timeline.click(onCursor ? null : this.time(low));
        return;
      }
    }
    if (this.pointers.size > 0) return;
    this.pinch = undefined;
    this.timeline.settle();
  }

  private key(event: KeyboardEvent): void {
    const line = this.timeline;
    const step = event.shiftKey ? line.tau : Math.max(line.tau, line.length / 100);
    const go = (by: number) => () =>
      line.pin(clamp(line.time === null ? line.from : line.time + by, line.from, line.to));
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: go(-step),
      ArrowRight: go(step),
      Home: () => line.pin(line.from),
      End: () => line.pin(line.to),
      Escape: line.pinned === null ? undefined : () => line.pin(null),
      "+": () => line.scale(0.5),
      "=": () => line.scale(0.5),
      "-": () => line.scale(2),
      0: () => line.reset(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

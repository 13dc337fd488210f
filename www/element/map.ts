// The stability map's panel: it refines in the background, and its cells can be chosen.

import { Consent, Progress } from "../controls/status";
import { button, clamp, h, set } from "../dom";
import { CachedJob } from "../engine/cached";
import type { CellReport, Drawn, Need, Table } from "../engine/types";
import { coreCount } from "../engine/workers";
import type { Model } from "../state/model";
import { msg } from "../words";
import type { FigureHost } from "./host";
import type { Panel } from "./panel";

/** Each drawing takes time from a core that could be computing. */
const REDRAW_MS = 250;
const HINT = msg("Click a cell to open its scenario, or use the arrow keys and Enter.");
const LOCKED_HINT = msg("Point at a cell to read its values, or use the arrow keys.");

export class MapView {
  private readonly progress: Progress;
  private readonly consent: Consent;
  private readonly goOn = button(null, () => this.resume());
  private readonly halted = h("div", { class: "notice progress", hidden: true });
  private readonly caption = h("p", { class: "cell", "aria-live": "polite" });
  private readonly marks = h("div");
  private readonly cover = h("div", { class: "cover whole", role: "application", tabindex: 0 }, this.marks);
  private readonly cached: CachedJob<"map">;
  private cell: [i: number, j: number] | undefined;
  private drawnAt = 0;
  private wake: (() => void) | undefined;
  private onHalt: (() => void) | undefined;

  constructor(
    private readonly panel: Panel,
    private readonly model: Model,
    private readonly host: FigureHost,
  ) {
    const { words } = model;
    this.progress = new Progress(words.say("Refining the map"), () => this.halt(), words);
    this.consent = new Consent(words);
    this.goOn.append(words.say("Go on"));
    this.halted.append(words.say("Stopped: the map is still coarse."), this.goOn);
    this.caption.append(this.hint);
    const gate = async (): Promise<void> => {
      if (!this.halted.hidden) {
        await new Promise<void>((wake) => {
          this.wake = wake;
        });
      }
      await host.whenVisible();
    };
    const progress = (share: number): unknown => {
      if (this.halted.hidden) this.progress.show(share);
      // A failure here is met again, and reported, when the finished map is drawn.
      return performance.now() - this.drawnAt > REDRAW_MS && share < 1 && this.draw().catch(() => {});
    };
    this.cached = new CachedJob("map", { gate, progress });
    set(this.cover, { "aria-label": words.say("Map cells"), keydown: (event: KeyboardEvent) => this.key(event) });
    set(panel.stage, {
      pointermove: (event: PointerEvent) => this.point(event),
      click: (event: MouseEvent) => this.point(event) && this.open(),
    });
    panel.stage.append(this.cover);
    set(panel.element, { "data-stale": true });
    panel.above.append(this.consent.element);
    panel.below.append(this.caption, this.progress.element, this.halted);
  }

  private get size(): number {
    return Number(this.model.field("map_size").text);
  }

  /** Opening a cell sets both keys of the map, and an assignment may lock either. */
  private get opens(): boolean {
    const key = (axis: string) => this.model.field(axis).text.split(":")[0] ?? "";
    return ["map_x", "map_y"].every((axis) => this.model.mayEdit(key(axis)));
  }

  private get hint(): string {
    return this.model.words.say(this.opens ? HINT : LOCKED_HINT);
  }

  get finished(): boolean {
    return this.cached.finished;
  }

  /** Resolves when the map is drawn in full, or the reader has stopped it. */
  async show(need: Need): Promise<void> {
    if (!this.cached.has(need)) {
      this.close();
      this.choose(undefined);
      this.caption.textContent = this.hint;
      set(this.panel.element, { "data-stale": true });
      const agreed = this.consent.ask(need.work / coreCount());
      if (agreed !== true && !(await agreed)) return;
    }
    const done = this.cached.want(this.model.text, need, this.model.words);
    const stopped = new Promise<void>((resolve) => {
      this.onHalt = resolve;
    });
    if (!this.cached.finished) await this.draw();
    if (this.halted.hidden) await Promise.race([done, stopped]);
    if (!this.cached.has(need)) return;
    this.progress.hide();
    await this.draw();
    if (this.cached.finished && this.cached.started) this.host.finished("map", this.cached.started);
  }

  private async draw(): Promise<void> {
    const work = this.cached.started;
    const drawing = await work?.ask("drawMap", this.model.text, this.host.width());
    if (!drawing || work !== this.cached.started) return;
    this.drawStill(drawing);
  }

  drawStill({ picture, summary }: Drawn): void {
    this.panel.draw(picture, this.host.finish(), summary);
    this.drawnAt = performance.now();
    set(this.panel.element, { "data-stale": false });
    this.mark();
  }

  async data(): Promise<Table[]> {
    return (await this.cached.started?.ask("data", this.model.text)) ?? [];
  }

  private halt(): void {
    this.progress.hide();
    this.halted.hidden = false;
    this.goOn.focus();
    this.onHalt?.();
  }

  private resume(): void {
    this.cover.focus({ preventScroll: true });
    this.halted.hidden = true;
    this.wake?.();
    this.host.redraw();
  }

  close(): void {
    this.cached.drop();
    this.consent.dismiss();
    this.progress.hide();
    this.halted.hidden = true;
    this.drawnAt = 0;
    this.wake?.();
  }

  private point(event: MouseEvent): boolean {
    const [x, y] = this.panel.locate(event);
    const area = this.panel.picture?.areas.find((a) => x >= a.left && x < a.right && y > a.top && y <= a.bottom);
    this.panel.stage.style.cursor = area && this.opens ? "pointer" : "";
    if (!area) return false;
    const index = (share: number) => Math.floor(share * this.size);
    this.choose([
      index((x - area.left) / (area.right - area.left)),
      index((area.bottom - y) / (area.bottom - area.top)),
    ]);
    return true;
  }

  private key(event: KeyboardEvent): void {
    const moves: Record<string, [number, number]> = {
      ArrowLeft: [-1, 0],
      ArrowRight: [1, 0],
      ArrowUp: [0, 1],
      ArrowDown: [0, -1],
    };
    const move = moves[event.key];
    if ((!move && event.key !== "Enter") || event.altKey || event.metaKey) return;
    event.preventDefault();
    const [i, j] = this.cell ?? [this.size >> 1, this.size >> 1];
    const step = (from: number, by = 0) => clamp(from + by * (event.shiftKey ? 8 : 1), 0, this.size - 1);
    this.choose([step(i, move?.[0]), step(j, move?.[1])]);
    if (!move) this.open();
  }

  private async ask(): Promise<CellReport | undefined> {
    return this.cell && this.cached.started?.ask("mapCell", this.model.text, ...this.cell).catch(() => undefined);
  }

  private async choose(cell: [number, number] | undefined): Promise<void> {
    if (String(cell) === String(this.cell)) return;
    this.cell = cell;
    this.mark();
    const answer = await this.ask();
    if (this.cell === cell) this.caption.textContent = answer?.description ?? this.hint;
  }

  private async open(): Promise<void> {
    const link = this.opens && (await this.ask())?.link;
    if (link) this.model.replace(link);
  }

  private mark(): void {
    const [i, j] = this.cell ?? [0, 0];
    const boxes = (this.cell ? (this.panel.picture?.areas ?? []) : []).map(({ left, top, right, bottom }) => {
      const [across, up, box] = [(right - left) / this.size, (bottom - top) / this.size, h("div", { class: "chosen" })];
      const [x, y] = [left + i * across, bottom - j * up];
      this.panel.cover(box, { left: x, right: x + across, top: y - up, bottom: y });
      return box;
    });
    this.marks.replaceChildren(...boxes);
  }
}

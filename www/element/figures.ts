// The stack of panels, and the cursor that runs through them.
import { arrange, fill, h, set } from "../dom";
import type { JobHandle } from "../engine/handle";
import { catalog, named } from "../engine/scenario";
import type { Drawn, DrawnStudy, StudyReport } from "../engine/types";
import type { Model } from "../state/model";
import { Timeline } from "../state/timeline";
import type { Downloads } from "./downloads";
import { Grips } from "./grips";
import type { FigureHost } from "./host";
import { MapView } from "./map";
import { Panel } from "./panel";
import { Player } from "./player";
import { Pointing } from "./pointing";
import { table } from "./texts";
import { firstZoom, ViewTools } from "./view-tools";

/** What lies over the moving line, and is shown anew when that changes. */
export interface Overlay {
  show(): void;
}

/** Adds to the moving line what only one page needs. */
export type LineAddition = (panel: Panel, model: Model, timeline: Timeline) => Overlay;

/** A finished study, the text that it is drawn for, and the ghost behind it. */
export interface Shown {
  work: JobHandle<"study">;
  text: string;
  ghost: Uint8Array | undefined;
}

interface Entry {
  panel: Panel;
  overlays: Overlay[];
  /** Only a figure with a time axis has these. */
  pointing?: Pointing;
  tools?: ViewTools;
}

export class Figures {
  readonly element = h("div", { class: "figures" });
  readonly timeline: Timeline;
  map: MapView | undefined;
  /** Called after any picture is drawn. */
  onDrawn: (() => void) | undefined;
  private readonly player: Player;
  private readonly panels = new Map<string, Entry>();
  private shown: Shown | undefined;
  /** The time at which the moving line is drawn. */
  private lineTime = 0;
  private asking = false;
  private moved = false;
  /** The figure that the reader added last, and whether it has yet to come into view. */
  private added: { name: string; unseen: boolean } | undefined;

  constructor(
    private readonly model: Model,
    private readonly host: FigureHost,
    private readonly downloads: Downloads,
    private readonly addition?: LineAddition,
  ) {
    this.timeline = new Timeline(model, () => this.moveCursor());
    this.player = new Player(this.timeline, host, model.words);
  }

  get names(): string[] {
    return [...new Set(this.model.field("figures").items)].filter((name) => name !== "none");
  }

  /** Whether any figure has a time axis. */
  get isTimed(): boolean {
    return catalog(this.model.words).figures.some(({ name, timed }) => timed && this.names.includes(name));
  }

  /** The picture that matters most: the one just added, else `watched`, else the first that is not the moving line. */
  inFocus(watched: string | undefined): Panel | undefined {
    const names = [this.added?.name, watched, ...this.names.filter((name) => name !== "line"), "line"];
    return names.map((name) => this.panels.get(name ?? "")?.panel).find((panel) => panel?.picture?.height);
  }

  /** Scrolls to a figure as soon as it is drawn. */
  bringIntoView(name: string): void {
    this.added = { name, unseen: true };
  }

  private drawn({ element, caption }: Panel): void {
    this.onDrawn?.();
    if (!this.added?.unseen || caption.name !== this.added.name) return;
    this.added.unseen = false;
    // The figures before it change their heights to make room, and may be drawn after it.
    this.host.view.requestAnimationFrame(() => element.scrollIntoView({ block: "nearest" }));
  }

  private add(name: string): Panel {
    const { model, timeline, host } = this;
    const data = async () =>
      (await (name === "map" ? this.map?.data() : this.shown?.work.ask("data", this.shown.text, name))) ?? [];
    const exports = () => this.downloads.menu(name);
    const panel: Panel = new Panel(named(catalog(model.words).figures, name), model.words, {
      exports,
      data,
      drawn: () => this.drawn(panel),
    });
    const overlays: Overlay[] = [];
    if (name === "map") this.map = new MapView(panel, model, host);
    if (name === "line") {
      panel.beside.append(this.player.element);
      panel.tools.append(this.player.pace);
      overlays.push(new Grips(panel, model, timeline, host.offers));
      if (this.addition) overlays.push(this.addition(panel, model, timeline));
    }
    const timed = panel.caption.timed && {
      pointing: new Pointing(panel, timeline, model.words, () => firstZoom(host)),
      tools: new ViewTools(panel, model, timeline, host),
    };
    this.panels.set(name, { panel, overlays, ...timed });
    return panel;
  }

  private remove(name: string): void {
    this.panels.get(name)?.panel.release();
    this.panels.delete(name);
    if (name === this.added?.name) this.added = undefined;
    if (name === "line") this.player.stop();
    if (name !== "map") return;
    this.map?.close();
    this.map = undefined;
  }

  /** Gives each figure of the scenario a panel, and lets the others go. */
  private prepare(report: StudyReport): void {
    const [{ names }, { tables }] = [this, report];
    for (const name of this.panels.keys()) if (!names.includes(name)) this.remove(name);
    arrange(
      this.element,
      names.map((name) => (this.panels.get(name)?.panel ?? this.add(name)).element),
    );
    const place = this.panels.get("table")?.panel.above;
    const notes = [...new Set(tables.flatMap(({ note }) => note ?? []))];
    if (place)
      fill(place, tables, () => [...tables.map(table), ...notes.map((note) => h("p", { class: "note" }, note))]);
    for (const { tools } of this.panels.values()) tools?.show(report);
  }

  private drawPanel({ figure, picture, summary }: Drawn): void {
    const { panel, overlays = [] } = this.panels.get(figure) ?? {};
    panel?.draw(picture, this.host.finish(), summary);
    for (const overlay of overlays) overlay.show();
  }

  /** `pause` is awaited before each panel. */
  async draw(shown: Shown, { report, panels }: DrawnStudy, pause?: () => Promise<void>): Promise<void> {
    this.shown = shown;
    this.prepare(report);
    const lineTime = this.timeline.pinned ?? this.timeline.from;
    for (const drawn of panels) {
      if (pause) await pause();
      if (this.shown !== shown) return;
      this.drawPanel(drawn);
      if (drawn.figure === "line") this.lineTime = lineTime;
    }
    await this.moveCursor();
  }

  /** Draws at once, and without a study to ask for the cursor's values. */
  drawStill({ report, panels }: DrawnStudy): void {
    this.shown = undefined;
    this.prepare(report);
    for (const drawn of panels) this.drawPanel(drawn);
  }

  /** The curves and scales that are on show, to stay as a ghost behind those of a later study. */
  async snapshot(): Promise<Uint8Array | undefined> {
    return this.shown?.work.ask("snapshot", this.shown.text, this.host.width()).catch(() => undefined);
  }

  playOnce(): void {
    const line = this.panels.get("line")?.panel;
    if (line) this.player.playOnce(line.stage);
  }

  /** Asks for one position at a time, and skips those that were passed meanwhile. */
  private async moveCursor(): Promise<void> {
    this.moved = true;
    if (this.asking) return;
    this.asking = true;
    while (this.moved && this.shown) {
      this.moved = false;
      const [shown, { time, from }] = [this.shown, this.timeline];
      const at = time ?? from;
      const line = at === this.lineTime ? undefined : this.panels.get("line");
      const asked =
        time !== null || line ? shown.work.ask("frame", shown.text, this.host.width(), at, shown.ghost) : null;
      // If a newer study has replaced this one, drawing that moves the cursor again.
      const frame = await asked?.catch(() => null);
      if (this.shown !== shown) continue;
      for (const { pointing } of this.panels.values()) pointing?.show(time === null ? null : (frame?.cursor ?? null));
      if (line && frame?.line) {
        line.panel.draw(frame.line, this.host.finish());
        this.lineTime = at;
        if (!this.player.mode) for (const overlay of line.overlays) overlay.show();
      }
      this.player.show();
      set(this.element, { "data-playing": this.player.mode });
    }
    this.asking = false;
  }

  /** Ends all that runs. */
  halt(): void {
    this.shown = undefined;
    this.player.stop();
    set(this.element, { "data-playing": false });
    this.map?.close();
  }

  close(): void {
    this.player.close();
    this.halt();
    for (const name of this.panels.keys()) this.remove(name);
  }
}

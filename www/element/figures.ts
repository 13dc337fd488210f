// The stack of panels, and the cursor that runs through them.
import { arrange, fill, h, set } from "../dom";
import type { Computation } from "../engine/computation";
import { catalog, named } from "../engine/scenario";
import type { Drawing, Report } from "../engine/types";
import type { Model } from "../state/model";
import { Timeline } from "../state/timeline";
import { MapView } from "./map";
import { type FigureHost, Panel, type PanelActions } from "./panel";
import { Player } from "./player";
import { Pointing } from "./pointing";
import { table } from "./texts";

const PUBLISHED = "Published values are from Baumgärtner, Göttlich and Knapp (2019). All others are computed here.";

export class Figures {
  readonly element = h("div", { class: "figures" });
  readonly timeline: Timeline;
  map: MapView | undefined;
  private readonly player: Player;
  private readonly panels = new Map<string, { panel: Panel; pointing?: Pointing }>();
  /** The study that is drawn, and the text it is drawn for. */
  private shown: { work: Computation; text: string } | undefined;
  /** The time at which the moving line is drawn. */
  private lineTime = 0;
  private asking = false;
  private moved = false;

  constructor(
    private readonly model: Model,
    private readonly host: FigureHost,
  ) {
    this.timeline = new Timeline(model, () => this.moveCursor());
    this.player = new Player(this.timeline, host);
  }

  get names(): string[] {
    return [...new Set(this.model.field("figures").items)].filter((name) => name !== "none");
  }

  /** Gives each figure of the scenario a panel, and lets the others go. */
  private arrange(): void {
    const { names } = this;
    for (const name of this.panels.keys()) if (!names.includes(name)) this.remove(name);
    arrange(
      this.element,
      names.map((name) => (this.panels.get(name)?.panel ?? this.add(name)).element),
    );
  }

  private add(name: string): Panel {
    const data: PanelActions["data"] = async () =>
      (await (name === "map" ? this.map?.data() : this.shown?.work.ask("data", this.shown.text, name))) ?? [];
    const panel = new Panel(named(catalog().figures, name), { save: this.host.save, data });
    if (name === "map") this.map = new MapView(panel, this.model, this.host);
    if (name === "line") panel.beside.append(this.player.element);
    this.panels.set(name, { panel, pointing: panel.caption.timed ? new Pointing(panel, this.timeline) : undefined });
    return panel;
  }

  private remove(name: string): void {
    this.panels.get(name)?.panel.release();
    this.panels.delete(name);
    if (name === "line") this.player.stop();
    if (name !== "map") return;
    this.map?.close();
    this.map = undefined;
  }

  /** `pause` is awaited before each panel. */
  async draw(
    work: Computation,
    text: string,
    report: Report,
    drawings: Drawing[],
    pause?: () => Promise<void>,
  ): Promise<void> {
    const shown = { work, text };
    this.shown = shown;
    this.prepare(report);
    const lineTime = this.timeline.pinned ?? this.timeline.from;
    for (const [name, picture, summary] of drawings) {
      if (pause) await pause();
      if (this.shown !== shown) return;
      this.panels.get(name)?.panel.draw(picture, this.host.finish(), summary);
      if (name === "line") this.lineTime = lineTime;
    }
    await this.moveCursor();
  }

  /** Draws at once, and without a study to ask for the cursor's values. */
  drawStill(report: Report, drawings: Drawing[]): void {
    this.shown = undefined;
    this.prepare(report);
    for (const [name, picture, summary] of drawings) {
      this.panels.get(name)?.panel.draw(picture, this.host.finish(), summary);
    }
  }

  private prepare({ tables }: Report): void {
    this.arrange();
    const place = this.panels.get("table")?.panel.above;
    const credit = tables[0]?.head.includes("published") && h("p", { class: "note" }, PUBLISHED);
    if (place) fill(place, tables, () => [...tables.map(table), credit]);
  }

  /** The same pictures in the present theme and resolution. */
  repaint(): void {
    for (const { panel } of this.panels.values()) panel.repaint(this.host.finish());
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
      const line = at === this.lineTime ? undefined : this.panels.get("line")?.panel;
      const asked = time !== null || line ? shown.work.ask("cursor", shown.text, this.host.width(), at) : null;
      // If a newer study has replaced this one, drawing that moves the cursor again.
      const answer = await asked?.catch(() => null);
      if (this.shown !== shown) continue;
      this.names.forEach((name, i) => {
        this.panels.get(name)?.pointing?.show(time === null ? null : (answer?.[0] ?? null), i);
      });
      if (line && answer?.[1]) {
        line.draw(answer[1], this.host.finish());
        this.lineTime = at;
      }
      this.player.show();
      set(this.element, { "data-unasked": this.player.unasked });
    }
    this.asking = false;
  }

  /** Ends all that runs. With `keep`, a finished map stays. */
  halt(keep = false): void {
    this.shown = undefined;
    this.player.stop();
    if (!keep || !this.map?.finished) this.map?.close();
  }

  close(): void {
    this.player.close();
    this.halt();
    for (const name of this.panels.keys()) this.remove(name);
  }
}

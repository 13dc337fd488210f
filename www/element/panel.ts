// One figure: its title, its options, its canvas and its data table.
import { button, fill, h, percent, rich, set, spoken } from "../dom";
import { type Finish, paint } from "../engine/paint";
import type { Area, Caption, Picture, Table } from "../engine/types";
import type { Words } from "../words";
import { table } from "./texts";

export type { FigureHost } from "./host";

export interface PanelActions {
  /** The buttons that save this figure. */
  exports(): HTMLElement;
  data(): Promise<Table[]>;
  drawn(): void;
}

export class Panel {
  readonly canvas = h("canvas", { role: "img" });
  /** The canvas with what is laid over it. */
  readonly stage = h("div", { class: "stage", hidden: true }, this.canvas);
  /** Room for more: beside the title, among the options, and above and below the stage. */
  readonly beside = h("div", { class: "beside" });
  readonly tools = h("div", { class: "tools" });
  readonly above = h("div");
  readonly below = h("div");
  readonly element: HTMLElement;
  picture: Picture | undefined;
  private finish: Finish | undefined;
  /** The options open in the flow of the page, so that they never cover the picture that they change. */
  private readonly tray = h("div", { class: "tray screen-only", hidden: true }, this.tools);
  private readonly trayButton = button("⋯", () => this.toggleTray(), { class: "options", "aria-expanded": "false" });
  private readonly data = h("div", { class: "data", hidden: true });
  private readonly dataButton = button(null, () => this.toggleData(), { "aria-expanded": "false" });

  constructor(
    readonly caption: Caption,
    private readonly words: Words,
    private readonly actions: PanelActions,
  ) {
    const title = spoken(caption.title);
    const label = words.say("Options: {title}", { title });
    set(this.trayButton, { "aria-label": label, title: words.say("Options, data and saving") });
    set(this.tray, { role: "group", "aria-label": label, keydown: (event: KeyboardEvent) => this.escape(event) });
    // The table figure is its own data.
    set(this.dataButton, {
      "aria-label": words.say("Data table: {title}", { title }),
      hidden: caption.name === "table",
    });
    this.dataButton.append(words.say("Data table"));
    const heading = h("figcaption", {}, h("strong", {}, rich(caption.title)), this.beside, this.trayButton);
    this.element = h("figure", {}, heading, this.tray, this.above, this.stage, this.below, this.data);
    set(this.element, { "data-figure": caption.name, "data-timed": caption.timed });
    // A canvas comes back blank when the graphics process has restarted.
    set(this.canvas, { contextrestored: () => this.picture && this.finish && this.draw(this.picture, this.finish) });
  }

  draw(picture: Picture, finish: Finish, summary?: string): void {
    this.picture = picture;
    this.finish = finish;
    set(this.stage, { hidden: picture.height === 0 });
    if (picture.height > 0) paint(this.canvas, picture, finish, this.words);
    this.actions.drawn();
    if (summary === undefined) return;
    set(this.canvas, { "aria-label": spoken(`${this.caption.title}. ${summary}`) });
    this.showData();
  }

  /** Lays `element` over an area of the picture. */
  cover(element: HTMLElement, { left, top, right, bottom }: Area): void {
    const { width = 1, height = 1 } = this.picture ?? {};
    element.style.inset = [top / height, 1 - right / width, 1 - bottom / height, left / width].map(percent).join(" ");
  }

  /** Where a pointer is, in the picture's pixels. */
  locate({ clientX, clientY }: MouseEvent): [x: number, y: number] {
    const box = this.canvas.getBoundingClientRect();
    const scale = (this.picture?.width ?? 0) / box.width;
    return [(clientX - box.left) * scale, (clientY - box.top) * scale];
  }

  private toggleTray(): void {
    // Most figures' options are never opened, so their buttons are made when they first are.
    if (!this.dataButton.isConnected) {
      this.tools.append(this.dataButton);
      this.tray.append(this.actions.exports());
    }
    this.tray.hidden = !this.tray.hidden;
    set(this.trayButton, { "aria-expanded": String(!this.tray.hidden) });
    if (!this.tray.hidden) this.tray.scrollIntoView({ block: "nearest" });
    else if (!this.data.hidden) this.toggleData();
  }

  private escape(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    this.trayButton.focus();
    this.toggleTray();
  }

  private async toggleData(): Promise<void> {
    this.data.hidden = !this.data.hidden;
    set(this.dataButton, { "aria-expanded": String(!this.data.hidden) });
    await this.showData();
    this.data.scrollIntoView({ block: "nearest" });
  }

  private async showData(): Promise<void> {
    if (this.data.hidden) return;
    const tables = await this.actions.data().catch(() => []);
    fill(this.data, tables, () => tables.map(table));
  }

  /** Browsers hold on to a canvas's pixels for long after it is gone. */
  release(): void {
    this.canvas.width = this.canvas.height = 0;
  }
}

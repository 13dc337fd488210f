// One figure: its title, its menu, its canvas and its data table.
import { button, fill, h, percent, rich, set, spoken } from "../dom";
import { type Finish, paint } from "../engine/paint";
import type { Area, Caption, Picture, Table } from "../engine/types";
import type { Format } from "./exports";
import { table } from "./texts";

export interface PanelActions {
  save(format: Format, figure: string): void;
  data(figure: string): Promise<Table[]>;
}

/** What figures need from the element around them. */
export interface FigureHost {
  view: typeof window;
  width(): number;
  finish(): Finish;
  whenVisible(): Promise<void>;
  redraw(): void;
  /** Whether the reader has a control for a key, or for one processor's value of it. */
  offers(target: string): boolean;
  save: PanelActions["save"];
}

export class Panel {
  readonly canvas = h("canvas", { role: "img" });
  /** The canvas with what is laid over it. */
  readonly stage = h("div", { class: "stage", hidden: true }, this.canvas);
  /** Room for more: beside the title, and above and below the stage. */
  readonly beside = h("div", { class: "beside" });
  readonly tools = h("span", { class: "tools" });
  readonly above = h("div");
  readonly below = h("div");
  readonly element: HTMLElement;
  picture: Picture | undefined;
  private finish: Finish | undefined;
  private readonly tables = h("div");
  private readonly data = h("div", { class: "data", hidden: true }, this.tables);
  private readonly dataButton = button("Data", () => this.toggleData());

  constructor(
    readonly caption: Caption,
    private readonly actions: PanelActions,
  ) {
    const { name } = caption;
    const title = spoken(caption.title);
    const save = (format: Format, label = format.toUpperCase()) =>
      button(label, () => actions.save(format, name), { "aria-label": `Save as ${label}: ${title}` });
    set(this.dataButton, { "aria-expanded": "false", "aria-label": `Data table: ${title}` });
    this.data.append(h("div", { class: "chips" }, "Save this data as", save("xlsx", "Spreadsheet"), save("csv")));
    this.tools.append(this.dataButton, save("png"), save("svg"));
    const heading = h("figcaption", {}, h("strong", {}, rich(caption.title)), this.beside, this.tools);
    this.element = h("figure", { "data-figure": name }, heading, this.above, this.stage, this.below, this.data);
    set(this.element, { "data-timed": caption.timed });
    // A canvas comes back blank when the graphics process has restarted.
    set(this.canvas, { contextrestored: () => this.repaint(this.finish) });
  }

  draw(picture: Picture, finish: Finish, summary?: string): void {
    this.picture = picture;
    this.finish = finish;
    set(this.stage, { hidden: picture.height === 0 });
    if (picture.height > 0) paint(this.canvas, picture, finish);
    if (summary === undefined) return;
    set(this.canvas, { "aria-label": spoken(`${this.caption.title}. ${summary}`) });
    this.showData();
  }

  repaint(finish: Finish | undefined): void {
    if (this.picture && finish) this.draw(this.picture, finish);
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

  private toggleData(): void {
    this.data.hidden = !this.data.hidden;
    set(this.dataButton, { "aria-expanded": String(!this.data.hidden) });
    this.showData();
  }

  private async showData(): Promise<void> {
    // The table figure is its own data.
    if (this.data.hidden || this.caption.name === "table") return;
    const tables = await this.actions.data(this.caption.name).catch(() => []);
    fill(this.tables, tables, () => tables.map(table));
  }

  /** Browsers hold on to a canvas's pixels for long after it is gone. */
  release(): void {
    this.canvas.width = this.canvas.height = 0;
  }
}

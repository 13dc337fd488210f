// The plant editor, which the full page adds to its moving line. The picture and the keyboard make the same edits.
import { adopt, arrange, button, fill, h, options, rich, set, signButton, styleSheet } from "../dom";
import type { Overlay } from "../element/figures";
import type { Panel } from "../element/panel";
import { asFault, editPlant } from "../engine/scenario";
import type { Area } from "../engine/types";
import type { Model } from "../state/model";
import type { Timeline } from "../state/timeline";
import css from "./editor.css";

type Action = Parameters<typeof editPlant>[1];

const HINT = "Click a processor to choose it, or drag from one to another to add a route.";

let sheet: CSSStyleSheet | undefined;

/** Processors are counted from 0 here, and from 1 wherever they are shown. */
export class PlantEditor implements Overlay {
  private readonly toggle = button("Edit", () => this.open(this.tools.hidden === true), {
    "aria-label": "Edit the plant",
    "aria-expanded": "false",
  });
  private readonly processor = h("select", {
    "aria-label": "Processor to edit",
    change: () => this.choose(this.chosen),
  });
  private readonly target = h("select", { "aria-label": "Where the new route leads" });
  private readonly repair = button("Repair", () => this.apply("repair", "Its breakdowns are gone."));
  private readonly routes = h("span", { class: "routes" });
  private readonly shares = new Map<string, { element: HTMLElement; field: HTMLInputElement }>();
  private readonly status = h("p", { class: "note", role: "status" }, HINT);
  private readonly marks = h("div", { class: "marks", "aria-hidden": "true" });
  /** Above the picture stands only what keeps its height, so that no choice moves the picture under the pointer. */
  private readonly tools = h("div", {
    class: "editor chips",
    role: "group",
    "aria-label": "Plant editor",
    hidden: true,
  });
  private readonly more = h("div", { class: "editor", role: "group", "aria-label": "Its routes", hidden: true });
  /** Where a drag towards another processor began. */
  private dragged: number | undefined;

  constructor(
    private readonly panel: Panel,
    private readonly model: Model,
    private readonly timeline: Timeline,
  ) {
    const add = (action: Action) => () => {
      const place = this.chosen + 1;
      this.apply(action, `Processor ${place + 1} is new.`) && this.choose(place, true);
    };
    const addRoute = button("Add route", () => this.addRoute(Number(this.target.value)));
    this.tools.append(
      this.processor,
      button("Add after", add("after")),
      button("Add beside", add("beside")),
      button("Remove", () => this.apply("remove", `Processor ${this.chosen + 1} is removed.`)),
      button("Break down", () => this.breakDown(), { title: "Stops this processor at the cursor’s time" }),
      this.repair,
    );
    this.more.append(
      h("div", { class: "chips" }, h("span", { class: "route" }, this.target, addRoute), this.routes),
      this.status,
    );
    set(this.marks, {
      pointerdown: (event: PointerEvent) => {
        this.dragged = this.processorAt(event);
        if (this.dragged !== undefined) this.choose(this.dragged);
      },
    });
    set(panel.stage, {
      pointerup: (event: PointerEvent) => {
        const [from, to] = [this.dragged, this.processorAt(event)];
        this.dragged = undefined;
        if (from !== undefined && to !== undefined && to !== from) this.addRoute(to);
      },
    });
    for (const type of ["pointercancel", "pointerleave"])
      panel.stage.addEventListener(type, () => (this.dragged = undefined));
    panel.tools.prepend(this.toggle);
    panel.above.append(this.tools);
    panel.below.append(this.more);
    panel.canvas.after(this.marks);
  }

  private get chosen(): number {
    return Math.max(this.processor.selectedIndex, 0);
  }

  private open(open: boolean): void {
    const root = this.tools.getRootNode() as ShadowRoot;
    sheet ??= styleSheet(css);
    if (!root.adoptedStyleSheets.includes(sheet)) adopt(root, sheet);
    for (const element of [this.tools, this.more, this.marks]) set(element, { hidden: !open });
    set(this.toggle, { "aria-expanded": String(open) });
    this.show();
    // Not every edit can be made at processor 1, which the law feeds.
    this.choose(Math.min(1, this.processor.length - 1));
  }

  private choose(processor: number, quietly = false): void {
    this.processor.selectedIndex = processor;
    if (!quietly) this.say(HINT);
    this.show();
  }

  private processorAt(event: PointerEvent): number | undefined {
    const [x, y] = this.panel.locate(event);
    const inside = ({ left, top, right, bottom }: Area) => x >= left && x <= right && y >= top && y <= bottom;
    const found = this.panel.picture?.processors.find(({ area }) => inside(area));
    return found && found.processor - 1;
  }

  private say(text: string, refused = false): void {
    set(this.status, { class: refused ? "note bad" : "note" });
    this.status.replaceChildren(rich(text));
  }

  /** Makes an edit at the chosen processor, or says why it cannot be made. */
  private apply(action: Action, done: string, other?: number, value?: string): boolean {
    try {
      this.model.replace(editPlant(this.model.text, action, this.chosen, other, value));
    } catch (thrown) {
      this.say(asFault(thrown).message, true);
      return false;
    }
    this.say(done);
    this.show();
    return true;
  }

  private breakDown(): void {
    const t = this.timeline.sample(this.timeline.time ?? this.timeline.from);
    this.apply(
      "break",
      `Processor ${this.chosen + 1} breaks down at t = ${t}. Move the cursor for another time.`,
      undefined,
      t,
    );
  }

  private addRoute(to: number): void {
    const from = this.chosen;
    if (this.model.facts.routes.some((route) => route.from === from && route.to === to)) this.editShare(from, to);
    else this.apply("route", `There is now a route from ${from + 1} to ${to + 1}.`, to);
  }

  private editShare(from: number, to: number): void {
    this.choose(from, true);
    this.say("This route’s share is a number up to 1, or a percentage. What no route takes leaves the plant.");
    const field = this.shares.get(`${from}-${to}`)?.field;
    field?.focus();
    field?.select();
  }

  private shareRow(from: number, to: number): { element: HTMLElement; field: HTMLInputElement } {
    const [name, known] = [`the route from ${from + 1} to ${to + 1}`, this.shares.get(`${from}-${to}`)];
    if (known) return known;
    // The picture writes shares in per cent.
    const share = () => field.value.replace(",", ".").replace(/\s*%\s*$/, "/100");
    const field: HTMLInputElement = h("input", {
      type: "text",
      inputmode: "decimal",
      "aria-label": `Share of ${name}`,
      change: () =>
        set(field, { "aria-invalid": !this.apply("route", "The share is changed.", to, share()) && "true" }),
    });
    const remove = signButton(
      "×",
      `Remove ${name}`,
      () => this.apply("unroute", "The route is removed.", to) && this.target.focus(),
    );
    const row = { field, element: h("span", { class: "route" }, `share to ${to + 1}`, field, remove) };
    this.shares.set(`${from}-${to}`, row);
    return row;
  }

  show(): void {
    if (this.tools.hidden) return;
    const list = (select: HTMLSelectElement, entries: [string, string][]): void => {
      const before = select.selectedIndex;
      fill(select, entries, () => options(entries));
      select.selectedIndex = Math.min(Math.max(before, 0), entries.length - 1);
    };
    const all = [...this.model.field("capacity").items.keys()];
    list(
      this.processor,
      all.map((e) => [`${e}`, `Processor ${e + 1}`]),
    );
    const { chosen } = this;
    // The law alone feeds processor 1.
    list(
      this.target,
      all.slice(1).map((e) => [`${e}`, e > chosen ? `On to ${e + 1}` : `Rework: back to ${e + 1}`]),
    );
    set(this.target.parentElement ?? this.target, { hidden: all.length === 1 });
    const isDown = this.model.field("breakdowns").items.some((item) => item.startsWith(`${chosen + 1}:`));
    set(this.repair, { "aria-disabled": String(!isDown) });

    const rows = this.model.facts.routes
      .filter(({ from }) => from === chosen)
      .map(({ to, share }) => {
        const { element, field } = this.shareRow(chosen, to);
        const text = String(Number(share.toPrecision(4)));
        // What the reader has typed stays until the share itself changes.
        if (field.defaultValue !== text) field.value = field.defaultValue = text;
        return element;
      });
    arrange(this.routes, rows);
    this.showMarks();
  }

  private showMarks(): void {
    const { processors = [], routes = [] } = this.panel.picture ?? {};
    const mark = (area: Area, attributes: Parameters<typeof set>[1]): HTMLElement => {
      const element = h("div", { class: "mark", ...attributes });
      this.panel.cover(element, area);
      return element;
    };
    fill(this.marks, [processors, routes], () => [
      ...routes.map(({ from, to, area }) =>
        mark(area, { "data-route": `${from}-${to}`, click: () => this.editShare(from - 1, to - 1) }),
      ),
      ...processors.map(({ processor, area }) => mark(area, { "data-processor": processor })),
    ]);
    for (const element of this.marks.children) {
      set(element, { "data-chosen": element.getAttribute("data-processor") === `${this.chosen + 1}` });
    }
  }
}

// The plant editor, which the full page adds to its moving line. The picture and the keyboard make the same edits.
import type { TextField } from "../controls/field";
import { Messages } from "../controls/messages";
import { adopt, arrange, button, fill, h, options, set, signButton, styleSheet } from "../dom";
import type { Overlay } from "../element/figures";
import type { Panel } from "../element/panel";
import type { Area, Tool } from "../engine/types";
import { useTool } from "../state/core";
import type { Model } from "../state/model";
import type { Timeline } from "../state/timeline";
import css from "./editor.css";

interface ShareRow {
  element: HTMLElement;
  label: HTMLElement;
  field: TextField;
}

let sheet: CSSStyleSheet | undefined;

/** Processors are counted from 0 here, and from 1 wherever they are shown. */
export class PlantEditor implements Overlay {
  private readonly toggle: HTMLElement;
  private readonly processor: HTMLSelectElement;
  private readonly target: HTMLSelectElement;
  private readonly newRoute: HTMLElement;
  private readonly repair: HTMLElement;
  private readonly routes = h("span", { class: "routes" });
  private readonly shares = new Map<string, ShareRow>();
  private readonly messages: Messages;
  private readonly hint = h("p", { class: "note" });
  private readonly marks = h("div", { class: "marks", "aria-hidden": "true", hidden: true });
  /** Above the picture stands only what keeps its height, so that no choice moves the picture under the pointer. */
  private readonly tools = h("div", { class: "editor chips", role: "group", hidden: true });
  private readonly more = h("div", { class: "editor", role: "group", hidden: true });
  private chosen = 0;
  private watching: AbortController | undefined;
  /** Where a drag towards another processor began. */
  private dragged: number | undefined;

  constructor(
    private readonly panel: Panel,
    private readonly model: Model,
    timeline: Timeline,
  ) {
    const { words } = model;
    this.messages = new Messages(model, "editor", () => false);
    this.toggle = button(words.say("Edit"), () => this.open(this.tools.hidden === true), {
      "aria-label": words.say("Edit the plant"),
      "aria-expanded": "false",
    });
    this.processor = h("select", {
      "aria-label": words.say("Processor to edit"),
      change: () => this.choose(this.processor.selectedIndex),
    });
    this.target = h("select", { "aria-label": words.say("Where the new route leads") });
    const add = (tool: Tool) => () => this.use(tool) && this.choose(this.chosen + 1);
    const breakDown = () => this.use("breakDown", 0, timeline.sample(timeline.time ?? timeline.from));
    this.repair = button(words.say("Repair"), () => this.isDown && this.use("repair"));
    this.tools.append(
      this.processor,
      button(words.say("Add after"), add("addAfter")),
      button(words.say("Add beside"), add("addBeside")),
      button(words.say("Remove"), () => this.use("remove")),
      button(words.say("Break down"), breakDown, { title: words.say("Stops this processor at the cursor’s time") }),
      this.repair,
    );
    const addRoute = button(words.say("Add route"), () => this.addRoute(Number(this.target.value)));
    this.newRoute = h("span", { class: "route" }, this.target, addRoute);
    this.more.append(h("div", { class: "chips" }, this.newRoute, this.routes), this.messages.element, this.hint);
    set(this.tools, { "aria-label": words.say("Plant editor") });
    set(this.more, { "aria-label": words.say("Its routes") });
    this.listenForDrags();
    panel.tools.prepend(this.toggle);
    panel.above.append(this.tools);
    panel.below.append(this.more);
    panel.canvas.after(this.marks);
  }

  private listenForDrags(): void {
    const forget = (): void => {
      this.dragged = undefined;
    };
    set(this.marks, {
      pointerdown: (event: PointerEvent) => {
        this.dragged = this.processorAt(event);
        if (this.dragged !== undefined) this.choose(this.dragged);
      },
    });
    set(this.panel.stage, {
      pointerup: (event: PointerEvent) => {
        const [from, to] = [this.dragged, this.processorAt(event)];
        forget();
        if (from !== undefined && to !== undefined && to !== from) this.addRoute(to);
      },
      pointercancel: forget,
      pointerleave: forget,
    });
  }

  private get isDown(): boolean {
    return this.model.facts.processors[this.chosen]?.breaksDown ?? false;
  }

  private open(open: boolean): void {
    const root = this.tools.getRootNode() as ShadowRoot;
    sheet ??= styleSheet(css);
    if (!root.adoptedStyleSheets.includes(sheet)) adopt(root, sheet);
    for (const element of [this.tools, this.more, this.marks]) set(element, { hidden: !open });
    set(this.toggle, { "aria-expanded": String(open) });
    // A refused edit draws no new picture, so the open editor follows the model itself until its figure has gone.
    this.watching?.abort();
    this.watching = new AbortController();
    const follow = () => (this.tools.isConnected ? queueMicrotask(() => this.show()) : this.watching?.abort());
    if (open) this.model.watch(follow, this.watching.signal);
    // Not every edit can be made at processor 1, which the law feeds.
    this.choose(1);
  }

  /** A share that is being typed belongs to the processor that was chosen before, and ends here. */
  private choose(processor: number): void {
    for (const { field } of processor === this.chosen ? [] : this.shares.values()) {
      this.model.settle(field.name);
      this.model.discard(field.name);
    }
    this.chosen = processor;
    this.show();
  }

  private processorAt(event: PointerEvent): number | undefined {
    const [x, y] = this.panel.locate(event);
    const inside = ({ left, top, right, bottom }: Area) => x >= left && x <= right && y >= top && y <= bottom;
    const found = this.panel.picture?.processors.find(({ area }) => inside(area));
    return found && found.processor - 1;
  }

  /** Makes an edit at the chosen processor, or says why it cannot be made. */
  private use(tool: Tool, other = 0, text = ""): boolean {
    return this.messages.use({ tool, at: this.chosen, other, text });
  }

  private addRoute(to: number): void {
    const from = this.chosen;
    if (this.model.facts.routes.some((route) => route.from === from && route.to === to)) this.editShare(from, to);
    else this.use("addRoute", to);
  }

  private editShare(from: number, to: number): void {
    this.choose(from);
    const input = this.shares.get(`${from}-${to}`)?.field.input;
    input?.focus();
    input?.select();
  }

  private shareRow(from: number, to: number): ShareRow {
    const known = this.shares.get(`${from}-${to}`);
    if (known) return known;
    const [{ words }, ends] = [this.model, { from: from + 1, to: to + 1 }];
    const field = this.messages.field({
      name: "routes",
      part: `${from}-${to}`,
      label: words.say("Share of the route from {from} to {to}", ends),
      make: (base, text) => useTool(base, { tool: "setShare", at: from, other: to, text }, words),
    });
    set(field.input, { inputmode: "decimal", "aria-describedby": this.messages.element.id });
    const remove = signButton("×", words.say("Remove the route from {from} to {to}", ends), () => {
      if (this.use("removeRoute", to)) this.model.discard(field.name);
    });
    const label = h("span");
    const row = { field, label, element: h("span", { class: "route" }, label, field.input, remove) };
    this.shares.set(`${from}-${to}`, row);
    return row;
  }

  show(): void {
    const { words, facts } = this.model;
    set(this.toggle, { hidden: facts.open !== null });
    if (this.tools.hidden) return;
    if (facts.open !== null) {
      this.open(false);
      return;
    }
    const list = (select: HTMLSelectElement, entries: [string, string][], index: number): void => {
      fill(select, entries, () => options(entries));
      select.selectedIndex = Math.min(Math.max(index, 0), entries.length - 1);
    };
    const labels = facts.processors.map(({ label }, e): [string, string] => [`${e}`, label]);
    this.chosen = Math.min(this.chosen, labels.length - 1);
    list(this.processor, labels, this.chosen);
    // The law alone feeds processor 1.
    const targets = labels.slice(1).map(([e, name]): [string, string] => [e, words.say("To {name}", { name })]);
    list(this.target, targets, this.target.selectedIndex);
    set(this.newRoute, { hidden: targets.length === 0 });
    set(this.repair, { "aria-disabled": String(!this.isDown) });

    const rows = facts.routes
      .filter(({ from }) => from === this.chosen)
      .map(({ from, to, share }) => {
        const [{ element, field, label }, end] = [this.shareRow(from, to), facts.processors[to]];
        label.textContent = words.say("share to {name}", { name: end?.named ? end.label : to + 1 });
        field.show(words.number(Number(share.toPrecision(4))));
        return element;
      });
    const hadFocus = this.routes.matches(":focus-within");
    arrange(this.routes, rows);
    if (hadFocus && !this.routes.matches(":focus-within")) this.target.focus({ preventScroll: true });
    this.messages.show(null);
    this.hint.textContent = words.say(
      "Click a processor to choose it, or drag from one to another to add a route. A share is a number up to 1, or a percentage. What no route takes leaves the plant.",
    );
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

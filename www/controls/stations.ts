// The plant as a table, with a row for each station. Rows from a spreadsheet can be pasted into it.
import { arrange, button, h, set, signButton } from "../dom";
import { catalog } from "../engine/scenario";
import type { Fault, StationColumn } from "../engine/types";
import { splitTarget } from "../state/core";
import type { Model } from "../state/model";
import type { Part } from "./control";
import type { TextField } from "./field";
import { Messages } from "./messages";
import { written } from "./notation";
import { Pager, SHORT_LINE } from "./pager";

interface Row {
  element: HTMLElement;
  cells: TextField[];
  remove: HTMLElement;
}

export class StationTable implements Part {
  readonly element: HTMLElement;
  readonly messages: Messages;
  private readonly columns: StationColumn[];
  private readonly rows: Row[] = [];
  private readonly body = h("tbody");
  private readonly pager: Pager;

  constructor(private readonly model: Model) {
    const { words } = model;
    const title = words.say("Stations");
    this.columns = catalog(words).form.columns;
    const shows = (target: string) => this.columns.some(({ key }) => key === splitTarget(target)[0]);
    this.messages = new Messages(model, "stations", shows);
    this.pager = new Pager(words, title, () => this.update(null));
    const heads = this.columns.map(({ title }) => h("th", { scope: "col" }, title));
    const add = (): void => {
      const last = model.facts.processors.length - 1;
      if (!this.messages.use({ tool: "addAfter", at: last })) return;
      this.update(null);
      this.rows[last + 1]?.cells[0]?.input.focus();
    };
    this.element = h(
      "div",
      { class: "control stations", role: "group", "aria-label": title, "data-key": "stations" },
      h("table", {}, h("thead", {}, h("tr", {}, ...heads, h("td"))), this.body),
      h(
        "div",
        { class: "row" },
        button(words.say("Add a station"), add, { class: "small" }),
        this.pager.element,
        h("span", { class: "note" }, words.say("You can paste rows from a spreadsheet into the table.")),
      ),
      this.messages.element,
    );
  }

  private row(at: number): Row {
    const { model, messages } = this;
    const cells = this.columns.map(({ key, empty }, column) => {
      const field = messages.field({ name: `${key}${at + 1}`, label: "", part: "cell", empty });
      set(field.input, {
        "aria-describedby": messages.element.id,
        paste: (event: ClipboardEvent) => {
          const text = event.clipboardData?.getData("text/plain") ?? "";
          // One cell comes with a line break after it, and is pasted as any text is.
          if (!/[\t\n\r]|;.*;/.test(text.trim())) return;
          event.preventDefault();
          model.abandon();
          if (messages.use({ tool: "paste", at, other: column, text })) this.discardAll();
        },
        keydown: ({ key: pressed }: KeyboardEvent) => {
          const next = this.rows[at + 1]?.cells[column]?.input;
          if (pressed !== "Enter" || field.fault || !next?.isConnected) return;
          next.focus();
          next.select();
        },
      });
      return field;
    });
    const remove = signButton("×", "", () => {
      if (!messages.use({ tool: "remove", at })) return;
      this.update(null);
      this.rows[Math.min(at, model.facts.processors.length - 1)]?.remove.focus();
    });
    const boxes = cells.map(({ input }, i) => h("td", { "data-key": `${this.columns[i]?.key}${at + 1}` }, input));
    return { element: h("tr", {}, ...boxes, h("td", {}, remove)), cells, remove };
  }

  private discardAll(): void {
    for (const { name } of this.rows.flatMap(({ cells }) => cells)) this.model.discard(name);
  }

  update(fault: Fault | null): void {
    const { model, columns } = this;
    const { words, facts } = model;
    const fields = columns.map(({ key }) => model.field(key));
    const rows = this.pager.shown(facts.processors.length).map((e) => {
      this.rows[e] ??= this.row(e);
      const [{ element, cells, remove }, name] = [this.rows[e], facts.processors[e]?.label ?? ""];
      cells.forEach((cell, column) => {
        const [{ title = "", empty = "", hint = "" } = {}, item = ""] = [columns[column], fields[column]?.shown[e]];
        const isName = column === 0;
        const label = isName
          ? words.say("Name of station {number}", { number: e + 1 })
          : words.say("{label} of {name}", { label: title, name });
        cell.show(isName ? (facts.processors[e]?.named ? name : "") : item === empty ? "" : written(words, item));
        // A station that never fails has no use for its repair time.
        const idle = columns[column]?.key === "repair" && model.field("uptime").items[e] === "never";
        set(cell.input, { "aria-label": label, placeholder: isName ? name : hint, "data-idle": idle });
      });
      const removal = words.say("Remove {name}", { name });
      set(remove, { "aria-label": removal, title: removal });
      return element;
    });
    arrange(this.body, rows);
    set(this.pager.element, { hidden: facts.processors.length <= SHORT_LINE });
    this.messages.show(
      fault,
      fields.flatMap(({ remarks }) => remarks),
    );
  }
}

// The author's list of goals. Each is picked from lists, or typed as a formula.
import { button, h, options, set, signButton } from "../dom";
import { msg } from "../words";
import { pageWords as words } from "../words/page";

/** The results that the lists offer, with the comparison that a goal on each usually has. */
const RESULTS = [
  { name: "throughput", label: msg("Throughput"), sign: ">=", unit: "/" },
  { name: "wip", label: msg("Work in progress"), sign: "<=" },
  { name: "lead_time", label: msg("Lead time"), sign: "<=", unit: "" },
  { name: "delivered", label: msg("Product delivered"), sign: ">=" },
  { name: "order_spread", label: msg("Spread of the orders"), sign: "<=", unit: "/" },
  { name: "peak", label: msg("Peak of V over the bound"), sign: "<=" },
];
const MOST_GOALS = 8;

/** What the author's own scenario achieves, from which a new goal takes its first value. */
export interface Achieved {
  results: { name: string; value: number | null }[];
  /** The scenario's unit of time, or "". */
  unit: string;
}

/** The author's result, rounded to three digits on the easy side, so that the goal can be met. */
function suggestion(name: string, sign: string, { results, unit }: Achieved): string {
  const value = results.find((result) => result.name === name)?.value;
  if (!value) return value === 0 ? "0" : "";
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 2);
  const rounded = Number(((sign === ">=" ? Math.floor : Math.ceil)(value / step) * step).toPrecision(3));
  const joint = RESULTS.find((result) => result.name === name)?.unit;
  return words.number(rounded) + (unit && joint !== undefined ? joint + unit : "");
}

class GoalRow {
  private readonly kind = h(
    "select",
    { "aria-label": words.say("What the goal is about"), change: () => this.choose() },
    ...options([
      ["holds", words.say("V stays under the bound")],
      ...RESULTS.map(({ name, label }): [string, string] => [name, words.say(label)]),
      ["typed", words.say("A formula…")],
    ]),
  );
  private readonly sign = h(
    "select",
    { "aria-label": words.say("Comparison") },
    ...options([
      [">=", words.say("at least")],
      ["<=", words.say("at most")],
    ]),
  );
  private readonly value = h("input", { type: "text", "aria-label": words.say("Value to reach") });
  private readonly formula = h("input", {
    type: "text",
    class: "formula",
    "aria-label": words.say("Goal as a formula"),
    placeholder: "capacity1+capacity2<=10",
    translate: "no",
    spellcheck: "false",
    autocapitalize: "off",
  });
  readonly element: HTMLElement;

  constructor(
    goal: string,
    private readonly achieved: () => Achieved,
    remove: () => void,
  ) {
    const [, name = goal, sign = ">=", value = ""] = /^(\w+)([<>]=)([\d.]+\/?[a-z]*)$/.exec(goal) ?? [];
    const isListed = goal === "holds" || (value !== "" && RESULTS.some((result) => result.name === name));
    this.kind.value = isListed ? name : "typed";
    this.sign.value = sign;
    this.value.value = words.number(value);
    this.formula.value = isListed ? "" : goal;
    const removal = signButton("×", words.say("Remove this goal"), remove);
    this.element = h("li", {}, this.kind, this.sign, this.value, this.formula, removal);
    this.showFields();
  }

  get text(): string {
    const { value: kind } = this.kind;
    if (kind === "typed") return this.formula.value.trim();
    return kind === "holds" ? kind : kind + this.sign.value + this.value.value.trim();
  }

  choose(kind = this.kind.value): void {
    const result = RESULTS.find(({ name }) => name === kind);
    this.kind.value = kind;
    if (result) {
      this.sign.value = result.sign;
      this.value.value = suggestion(kind, result.sign, this.achieved());
    }
    this.showFields();
  }

  private showFields(): void {
    const { value: kind } = this.kind;
    for (const field of [this.sign, this.value]) set(field, { hidden: kind === "holds" || kind === "typed" });
    set(this.formula, { hidden: kind !== "typed" });
  }
}

export class GoalRows {
  private rows: GoalRow[] = [];
  private readonly list = h("ol", { class: "goal-rows" });
  private readonly adder = button(words.say("Add a goal"), () => this.addNext());
  readonly element = h("div", { class: "stack" }, this.list, h("div", {}, this.adder));

  constructor(
    private readonly achieved: () => Achieved,
    private readonly onChange: () => void,
  ) {}

  /** A formula that is still empty is no goal yet. */
  get goals(): string[] {
    return this.rows.map((row) => row.text).filter(Boolean);
  }

  set goals(goals: string[]) {
    this.rows = [];
    this.list.replaceChildren();
    this.adder.hidden = false;
    for (const goal of goals) this.add(goal);
  }

  private add(goal: string): GoalRow {
    const row = new GoalRow(goal, this.achieved, () => {
      this.rows = this.rows.filter((other) => other !== row);
      row.element.remove();
      this.adder.hidden = false;
      this.adder.focus();
      this.onChange();
    });
    this.rows.push(row);
    this.list.append(row.element);
    this.adder.hidden = this.rows.length >= MOST_GOALS;
    return row;
  }

  /** Adds a goal on the first result that has none. */
  private addNext(): void {
    const unused = RESULTS.find(({ name }) => !this.goals.some((goal) => goal.startsWith(name)));
    const row = this.add("");
    row.choose(unused?.name ?? "typed");
    row.element.querySelector("select")?.focus();
    this.onChange();
  }
}

// The author's choice of what students may change, and of the values that they start from.
import { labelOf, written } from "../controls/notation";
import { arrange, h } from "../dom";
import { catalog, field } from "../engine/scenario";
import type { Inspection } from "../engine/types";
import { pageWords as words } from "../words/page";

/** A key, or one processor's value of it, that can be left to students. */
interface Offer {
  name: string;
  label: string;
  /** The author's own value. */
  value: string;
  /** Whether it stands outside the fold. */
  isUsual: boolean;
}

/** These decide how a solution is judged, not what it is. */
const NEVER_OPEN = ["laws", "vary", "unit", "seed", "history", "histories"];

function offersOf(facts: Inspection): Offer[] {
  const special: Record<string, string> = {
    inflow: words.say("A formula for the inflow"),
    orders: words.say("Steering by hand"),
  };
  const keys = [...facts.ownKeys, ...catalog(words).keys].filter((key) => key.model && !NEVER_OPEN.includes(key.name));
  return keys.flatMap((key) => {
    const { name } = key;
    const { text, items, remarks } = field(facts, name);
    if (!key.control && !special[name]) return [];
    const isUsual =
      name in special ||
      name.includes(".") ||
      name === "capacity" ||
      (name === "kappa" && !remarks.some(({ idle }) => idle));
    const isInUse = name === "capacity" || [...facts.topic, ...facts.used].includes(name);
    const label = special[name] ?? labelOf({ facts, words }, key);
    const whole = { name, label, value: text || items.join(), isUsual };
    const each = (key.each && isInUse && items.length > 1 ? items : []).map((value, i) => ({
      name: `${name}${i + 1}`,
      label: labelOf({ facts, words }, key, i + 1),
      value,
      isUsual: false,
    }));
    return [whole, ...each];
  });
}

export class OpenKeys {
  private offers: Offer[] = [];
  private ticked = new Set<string>();
  /** The starting values that the author has typed. */
  private readonly typed = new Map<string, string>();
  private readonly fields = new Map<string, HTMLElement>();
  private readonly usual = h("div", { class: "row keys" });
  private readonly others = h("div", { class: "row keys" });
  private readonly fold = h("details", {}, h("summary", {}, words.say("Other settings")), this.others);
  readonly element = h("div", { class: "stack" }, this.usual, this.fold);
  /** A field for the starting value of each ticked key. */
  readonly starts = h("div", { class: "starts" });

  constructor(private readonly onTick: (name: string) => void) {}

  /** Offers the keys of a scenario. Without `open`, the ticks and the starting values that still apply stay. */
  read(facts: Inspection, open?: string[]): void {
    this.offers = offersOf(facts);
    const unlisted = (open ?? []).filter((name) => !this.offers.some((offer) => offer.name === name));
    this.offers.push(...unlisted.map((name) => ({ name, label: name, value: "", isUsual: true })));
    if (open) {
      this.ticked = new Set(open);
      this.typed.clear();
    }
    const isShown = ({ name, isUsual }: Offer) => isUsual || this.ticked.has(name);
    this.usual.replaceChildren(...this.offers.filter(isShown).map((offer) => this.box(offer)));
    this.others.replaceChildren(...this.offers.filter((offer) => !isShown(offer)).map((offer) => this.box(offer)));
    this.fields.clear();
    this.showStarts();
  }

  get names(): string[] {
    return this.chosen.map(({ name }) => name);
  }

  /** The edits that lead from the author's values to the students' first ones. A play by hand is always left out. */
  get edits(): Record<string, string> {
    const starts = this.names.map((name) => [name, name === "orders" ? "none" : this.typed.get(name)]);
    return Object.fromEntries(starts.filter(([, value]) => value !== undefined));
  }

  private get chosen(): Offer[] {
    return this.offers.filter(({ name }) => this.ticked.has(name));
  }

  private box({ name, label }: Offer): HTMLElement {
    const change = (): void => {
      if (input.checked) this.ticked.add(name);
      else this.ticked.delete(name);
      this.showStarts();
      if (input.checked) this.onTick(name);
    };
    const input = h("input", { type: "checkbox", value: name, checked: this.ticked.has(name), change });
    return h("label", {}, input, " ", label);
  }

  private showStarts(): void {
    const shown = this.chosen.filter(({ name }) => name !== "orders");
    arrange(
      this.starts,
      shown.map((offer) => this.fields.get(offer.name) ?? this.addField(offer)),
    );
  }

  private addField({ name, label, value }: Offer): HTMLElement {
    const input: HTMLInputElement = h("input", {
      type: "text",
      value: this.typed.get(name) ?? written(words, value),
      "aria-label": words.say("{label}, starting value", { label }),
      spellcheck: "false",
      autocapitalize: "off",
      input: () => this.typed.set(name, input.value),
    });
    const element = h("label", {}, label, input);
    this.fields.set(name, element);
    return element;
  }
}

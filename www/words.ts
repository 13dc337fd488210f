// Every sentence and label, in one language. English stands in the source, and is the key into a gettext catalogue.
import { useLanguage } from "../build/engine.js";
import { type Entries, readPo } from "./words/po";

type Values = Record<string, string | number>;

/** A language as plain data, which can cross to a worker or be saved in a page. */
export interface Source {
  /** Such as `de`. */
  tag: string;
  /** The text of its catalogue; English has none. */
  po?: string | undefined;
}

/** Marks a literal in a table for the catalogue. `Words.say` says it later. */
export const msg = (english: string): string => english;

const PLURAL_ORDER = ["zero", "one", "two", "few", "many", "other"];

export class Words {
  private readonly entries: Entries | undefined;
  private readonly decimal: string = ".";
  private readonly group: string = ",";
  private plurals: { rules: Intl.PluralRules; forms: string[] } | undefined;

  /** `problem` says why this is English though another language was asked for. Throws `BrokenLine` for a bad file. */
  constructor(
    readonly source: Source,
    readonly problem?: string,
  ) {
    if (source.po === undefined) return;
    this.entries = readPo(source.po);
    // Fields read a point or a comma, so no other decimal sign is shown.
    const hasComma = /1,5/.test(new Intl.NumberFormat(source.tag, { numberingSystem: "latn" }).format(1.5));
    // A point between thousands would read back as a decimal point.
    if (hasComma) [this.decimal, this.group] = [",", "\u202f"];
  }

  get tag(): string {
    return this.source.tag;
  }

  /** A message with each `{name}` filled in. A value that is a number is written as the reader writes it. */
  say(english: string, values: Values = {}): string {
    return this.fill(this.find(english) ?? english, values);
  }

  /** The same in the singular or the plural. The count fills `{count}`. */
  count(count: number, one: string, many: string, values: Values = {}): string {
    const grouped = String(count).replace(/\B(?=(\d{3})+$)/g, this.group);
    return this.fill(this.find(one, count) ?? (count === 1 ? one : many), { ...values, count: grouped });
  }

  /** One number, or the exact text of one, with the reader's decimal sign. */
  number(x: number | string): string {
    return String(x).replace(".", this.decimal);
  }

  /** "a, b and c", or "a, b or c". */
  list(items: string[], word: "and" | "or" = "and"): string {
    const [others, last = ""] = [items.slice(0, -1).join(", "), items.at(-1)];
    if (items.length < 2) return last;
    return word === "or"
      ? this.say("{others} or {last}", { others, last })
      : this.say("{others} and {last}", { others, last });
  }

  /** Has the wasm, which must be loaded, say things in this language until the next such call. */
  use(): void {
    useLanguage(this.entries && this, this.decimal, this.group);
  }

  /** The translation of a message, if the catalogue has one. The wasm calls this too. */
  find(english: string, count?: number): string | undefined {
    const forms = this.entries?.get(english);
    return forms && (count === undefined ? forms[0] : (forms[this.pluralForm(count)] ?? forms.at(-1)));
  }

  /** The browser knows each language's rule, so the C expression in the catalogue's header is never evaluated. */
  private pluralForm(count: number): number {
    if (!this.plurals) {
      const rules = new Intl.PluralRules(this.tag);
      const used = Array.from({ length: 200 }, (_, n): string => rules.select(n));
      this.plurals = { rules, forms: PLURAL_ORDER.filter((form) => used.includes(form)) };
    }
    return this.plurals.forms.indexOf(this.plurals.rules.select(count));
  }

  private fill(template: string, values: Values): string {
    return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = Object.hasOwn(values, name) ? values[name] : undefined;
      return typeof value === "number" ? this.number(value) : (value ?? placeholder);
    });
  }
}

export const english = new Words({ tag: "en" });

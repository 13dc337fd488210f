// Paper has no controls, so their values are printed as a list.
import { h } from "../dom";
import { catalog, inspect } from "../engine/scenario";
import type { Field, KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import type { Words } from "../words";

const isNumber = (text: string): boolean => /^-?[\d.]+(e-?\d+)?$/.test(text);

/** A word such as `auto` is followed by the number that it stands for. */
function spelled({ text, items, numbers }: Field, key: KeyInfo | undefined, words: Words): string {
  const said = items.map((item, i) => {
    const [number, choice] = [numbers[i], key?.choices.find(({ word }) => word === item)];
    if (isNumber(item)) return words.number(item);
    if (/^[a-z]+$/.test(item) && typeof number === "number") return `${item} (${words.number(+number.toPrecision(4))})`;
    return choice?.title ?? item;
  });
  // A comma may be a decimal sign, or part of a formula.
  return said.join("; ") || text;
}

/** The keys that have a control on show or that the reader has changed, and the formulas of the reader's laws. */
export function controlValues(root: HTMLElement, model: Model, given: string): HTMLElement | false {
  const { facts, words } = model;
  const [{ keys }, original] = [catalog(words), inspect(given, words)];
  const controls = [...root.querySelectorAll<HTMLElement>(".control[data-key]")].map(({ dataset }) => dataset.key);
  const hasAll = root.dataset.controls === "all";
  const rows = facts.fields.flatMap((field) => {
    const key = keys.find(({ name }) => name === field.name);
    const hasControl = controls.some((name) => name === field.name || name?.replace(/\d+$/, "") === field.name);
    const isChanged = original.fields.find(({ name }) => name === field.name)?.text !== field.text;
    const counts = key?.model !== false && (isChanged || (hasAll && field.given && model.mayEdit(field.name)));
    if (!(hasControl || counts) || field.name === "preset" || field.name === "format" || field.items.length === 0)
      return [];
    const label = key ? `${key.label} ${key.symbol}`.trim() : field.name;
    return [h("div", {}, h("dt", {}, label), h("dd", {}, spelled(field, key, words)))];
  });
  return rows.length > 0 && h("dl", { class: "values" }, ...rows);
}

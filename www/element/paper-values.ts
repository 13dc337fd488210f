// Paper has no controls, so their values are printed as a list.
import { labelOf, written } from "../controls/notation";
import { h } from "../dom";
import { catalog, field, inspect } from "../engine/scenario";
import type { Field, KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import type { Words } from "../words";

/** The preset has no control, and the orders of a play by hand would fill a page. */
const UNLISTED = ["preset", "format", "orders"];

/** A word such as `auto` is followed by the number that it stands for. */
function spelled({ shown, numbers }: Field, { choices }: KeyInfo, words: Words): string {
  const said = shown.map((item, i) => {
    const number = numbers[i];
    if (/^[a-z]+$/.test(item) && typeof number === "number") return `${item} (${words.number(+number.toPrecision(4))})`;
    return choices.find(({ word }) => word === item)?.title ?? written(words, item);
  });
  // A comma may be a decimal sign, or part of a formula.
  return said.join("; ");
}

/** Lists the keys that have a control on show or that the reader has changed. A whole form adds all that are in use. */
export function controlValues(root: HTMLElement, model: Model, given: string): HTMLElement | false {
  const { facts, words } = model;
  const original = inspect(given, words).fields;
  const controls = [...root.querySelectorAll<HTMLElement>(":is(.form, .wide) [data-key]")].map(
    ({ dataset }) => dataset.key,
  );
  const used = root.dataset.controls === "all" ? facts.used.filter((name) => model.mayEdit(name)) : [];
  const rows = [...catalog(words).keys, ...facts.ownKeys].flatMap((key) => {
    const present = field(facts, key.name);
    const hasControl = controls.some((name) => name === key.name || name?.replace(/\d+$/, "") === key.name);
    const isChanged = key.model && original.find(({ name }) => name === key.name)?.text !== present.text;
    if (UNLISTED.includes(key.name) || !(hasControl || isChanged || used.includes(key.name))) return [];
    return [h("div", {}, h("dt", {}, labelOf(model, key)), h("dd", {}, spelled(present, key, words)))];
  });
  return rows.length > 0 && h("dl", { class: "values" }, ...rows);
}

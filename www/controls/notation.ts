// Values and labels as the reader sees them in the form.
import type { KeyInfo, Scale } from "../engine/types";
import type { Model } from "../state/model";
import type { Words } from "../words";

const subscript = (n: number): string => String(n).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)] ?? "");

/** "μ₂". Processors are counted from 1 here, and 0 stands for all. */
export const symbolOf = ({ symbol }: KeyInfo, processor = 0): string =>
  symbol + (processor ? subscript(processor) : "");

/** "Capacity μ₂", or "Capacity of Lathe". */
export function labelOf({ facts, words }: Pick<Model, "facts" | "words">, key: KeyInfo, processor = 0): string {
  const { label: name, named } = facts.processors[processor - 1] ?? {};
  const inWords = name !== undefined && (named || !key.symbol);
  return inWords
    ? words.say("{label} of {name}", { label: key.label, name })
    : `${key.label} ${symbolOf(key, processor)}`.trim();
}

/** A number, with its unit if it has one, in the reader's notation. A formula keeps its points. */
export const written = (words: Words, item: string): string =>
  /^-?[\d.]+(e-?\d+)? ?\/?(s|min|h|d)?$/.test(item) ? words.number(item) : item;

/** A typed list. Decimal commas need semicolons between the items, so a list of one item keeps its points. */
export function writtenList(words: Words, list: string): string {
  const converted = list.replaceAll(",", "; ").replace(/\d\.\d/g, (digits) => words.number(digits));
  return converted.includes(",") && converted.includes(";") && !/[|(]/.test(list) ? converted : list;
}

/** The value of a slider or a drag that is nearest to `x`, as a link has it. `x` is in the unit of the scale. */
export const stepped = ({ step, suffix }: Scale, x: number): string =>
  `${Number((Math.round(x / step) * step).toPrecision(12))}${suffix}`;

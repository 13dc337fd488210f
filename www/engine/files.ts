// A scenario's data and pictures as text, without a DOM.
import type { Options } from "../public";
import { compute } from "./compute";
import { load } from "./load";
import { asError, changed } from "./scenario";
import type { Stills } from "./types";

/** The sides of an exported picture, in pixels. */
export const SIDES = { least: 200, most: 8000 };

export interface Size {
  width?: number | undefined;
  height?: number | undefined;
}

export function checkSize({ width, height }: Size): void {
  for (const [name, side] of Object.entries({ width, height })) {
    if (side === undefined || (typeof side === "number" && side >= SIDES.least && side <= SIDES.most)) continue;
    throw new RangeError(`The ${name} must be a number of pixels from ${SIDES.least} to ${SIDES.most}, not ${side}.`);
  }
}

/** Every series as CSV, or one figure's own data. It computes no further than the caller reads. */
export async function* csvPieces(text: string, options: Options & { figure?: string } = {}): AsyncGenerator<string> {
  await load();
  const { figure } = options;
  const { readable, writable } = new TransformStream<string, string>();
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let shown = text;
  try {
    if (figure !== undefined) shown = changed(text, { figures: figure });
  } catch (thrown) {
    throw asError(thrown);
  }
  const pass = async (piece: string) => piece && writer.write(piece);
  compute(
    figure === undefined ? "csv" : "figureCsv",
    shown,
    options,
    () => writer.close(),
    async (computation) => pass(await computation.ask("text")),
  ).catch((fault) => writer.abort(fault).catch(() => {}));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** Each figure but the map as an `<svg>` to put into HTML, laid out as its canvas is at that width. */
export const stills = (text: string, width: number, dark: boolean): Promise<Stills> =>
  compute("study", text, {}, (computation) => computation.ask("stills", text, width, dark));

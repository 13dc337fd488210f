// A scenario's data and pictures, without a DOM.
import { english } from "../words";
import { compute, cost, type JobOptions } from "./compute";
import type { JobHandle } from "./handle";
import { load } from "./load";
import { asError, changed } from "./scenario";
import type { Column, Stills, Subject } from "./types";

/** The sides of an exported picture, in pixels. */
export const SIDES = { least: 200, most: 8000 };

export interface Size {
  width?: number | undefined;
  height?: number | undefined;
}

export function checkSize({ width, height }: Size, words = english): void {
  const isBad = (side: unknown): boolean =>
    side !== undefined && !(typeof side === "number" && side >= SIDES.least && side <= SIDES.most);
  if (isBad(width)) {
    const values = { ...SIDES, given: String(width) };
    throw new RangeError(
      words.say("The width must be a number of pixels from {least} to {most}, not {given}.", values),
    );
  }
  if (isBad(height)) {
    const values = { ...SIDES, given: String(height) };
    throw new RangeError(
      words.say("The height must be a number of pixels from {least} to {most}, not {given}.", values),
    );
  }
}

export interface DataOptions extends JobOptions {
  /** A figure's own data, or `histories` for the measures of each, or `bands`. Without it, every series. */
  figure?: string | undefined;
}

/** An export piece by piece. It computes no further than the caller reads. */
async function* pieces<T extends { length: number }>(
  text: string,
  options: DataOptions,
  take: (job: JobHandle<"export">) => Promise<T>,
): AsyncGenerator<T> {
  await load();
  const { figure, words } = options;
  const subject: Subject =
    figure === "histories" || figure === "bands" ? figure : figure === undefined ? "series" : "figure";
  let shown = text;
  try {
    if (subject === "figure") shown = changed(text, { figures: figure }, words);
  } catch (thrown) {
    throw asError(thrown);
  }
  const { readable, writable } = new TransformStream<T, T>();
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const pass = async (job: JobHandle<"export">): Promise<void> => {
    const piece = await take(job);
    if (piece.length > 0) await writer.write(piece);
  };
  const costed = { ...options, cost: cost(subject === "series" ? "csv" : "figureCsv", shown, words) };
  compute("export", [shown, subject], costed, () => writer.close(), pass).catch((fault) =>
    writer.abort(fault).catch(() => {}),
  );
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

export const csvPieces = (text: string, options: DataOptions = {}): AsyncGenerator<string> =>
  pieces(text, options, (job) => job.ask("csv"));

/** The same data in stretches of rows, each with the same columns. NaN is an empty cell. */
export const columnPieces = (text: string, options: DataOptions = {}): AsyncGenerator<Column[]> =>
  pieces(text, options, (job) => job.ask("columns"));

/** Each figure but the map as an `<svg>` to put into HTML, laid out as its canvas is at that width. */
export const stills = (text: string, width: number, words = english): Promise<Stills> =>
  compute("study", text, { words }, (job) => job.ask("stills", text, width));

// Files to keep: pictures, data and the scenario.
import { h } from "../dom";
import { compute, cost } from "../engine/compute";
import { checkSize, columnPieces, csvPieces, type Size } from "../engine/files";
import { paint } from "../engine/paint";
import { changed, json } from "../engine/scenario";
import type { Inspection } from "../engine/types";
import { workbook } from "../engine/workbook";
import type { Options } from "../public";
import type { Words } from "../words";
import { wording } from "./heading";

export type Format = "png" | "svg" | "csv" | "xlsx" | "json";

export interface FileOptions extends Options, Size {
  /** Only this figure or its own data; or the data `bands` or `histories`. */
  figure?: string | undefined;
  words: Words;
}

/** PNG pixels to one of a figure whose size is not chosen: enough for print. */
const PNG_SCALE = 2.5;
/** The CSV goes to the browser's blob store in pieces of this many characters, not as one huge string. */
const PIECE = 1e6;

const only = (text: string, figure?: string): string => (figure ? changed(text, { figures: figure }) : text);

/** Letters and digits alone, which every file system and LaTeX take. */
export const slug = (text: string): string =>
  (text.normalize("NFC").match(/[\p{L}\p{N}]+/gu) ?? []).join("-").slice(0, 60);

/** A file is named after the scenario's title, or else after its preset. */
export function fileName(facts: Inspection, ending: string, part?: string): string {
  const name = slug(wording(facts, "title")).toLowerCase() || facts.preset;
  return `${["steadyline", name, part].filter(Boolean).join("-")}.${ending}`;
}

/** What a file costs, in rough nanoseconds. */
export function effort(format: Format, text: string, figure?: string): number {
  if (format === "json") return 0;
  if (figure === "bands" || figure === "histories") return cost("study", text);
  const data = figure ? "figureCsv" : "csv";
  return cost(format === "png" || format === "svg" ? "sheet" : data, only(text, figure));
}

async function csv(text: string, options: FileOptions): Promise<Blob> {
  const pieces: Blob[] = [];
  let pending = "";
  for await (const piece of csvPieces(text, options)) {
    pending += piece;
    if (pending.length < PIECE) continue;
    pieces.push(new Blob([pending]));
    pending = "";
  }
  return new Blob([...pieces, pending], { type: "text/csv" });
}

/** A file of the scenario `text`. A picture carries `link`, and is plain without one. */
export async function exported(
  format: Format,
  text: string,
  link: string | undefined,
  dark: boolean,
  options: FileOptions,
): Promise<Blob> {
  const { width, height, figure, words } = options;
  if (format === "json") return new Blob([json(text, words)], { type: "application/json" });
  if (format === "csv") return csv(text, options);
  if (format === "xlsx") return workbook(columnPieces(text, options), words);
  checkSize(options, words);
  if (format === "svg") {
    const svg = await compute("sheet", only(text, figure), options, (job) =>
      job.ask("svg", { dark, link, width, height }),
    );
    return new Blob([svg], { type: "image/svg+xml" });
  }
  return png(only(text, figure), link, dark, options);
}

/** A size that is asked for is met exactly, or refused. */
async function png(text: string, link: string | undefined, dark: boolean, options: FileOptions): Promise<Blob> {
  const { width, height, words } = options;
  if (![width, height].every((side) => side === undefined || Number.isInteger(side))) {
    throw new RangeError(words.say("The width and the height of a PNG must be whole numbers of pixels."));
  }
  const picture = await compute("sheet", text, options, (job) => job.ask("picture", { link, width, height }));
  const scale = width ? width / picture.width : height ? height / picture.height : PNG_SCALE;
  const canvas = h("canvas");
  try {
    paint(canvas, picture, { scale, dark, family: "system-ui, sans-serif" });
    const fits = canvas.width === (width ?? canvas.width) && canvas.height === (height ?? canvas.height);
    const file = fits && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
    if (file) return file;
    throw new RangeError(
      words.say("A PNG can have 16 million pixels at most. Choose a smaller size, or save the picture as SVG."),
    );
  } finally {
    // Browsers hold on to a canvas's pixels for long after it is gone.
    canvas.width = canvas.height = 0;
  }
}

// Files to keep: pictures, data and the scenario.
import { h } from "../dom";
import { compute, cost } from "../engine/compute";
import { checkSize, csvPieces, type Size } from "../engine/files";
import { paint } from "../engine/paint";
import { changed, json } from "../engine/scenario";
import { workbook } from "../engine/workbook";
import type { Options } from "../public";

export type Format = "png" | "svg" | "csv" | "xlsx" | "json";

export interface FileOptions extends Options, Size {
  /** Only this figure, or its own data. */
  figure?: string;
}

/** PNG pixels to one of a figure whose size is not chosen: enough for print. */
const PNG_SCALE = 2.5;
/** The CSV goes to the browser's blob store in pieces of this many characters, not as one huge string. */
const PIECE = 1e6;

const only = (text: string, figure?: string): string => (figure ? changed(text, { figures: figure }) : text);

/** What a file costs, in rough nanoseconds. */
export function effort(format: Format, text: string, figure?: string): number {
  if (format === "json") return 0;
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
  const { width, height, figure } = options;
  if (format === "json") return new Blob([json(text)], { type: "application/json" });
  if (format === "csv") return csv(text, options);
  if (format === "xlsx") return workbook(csvPieces(text, options));
  checkSize(options);
  if (format === "svg") {
    const svg = await compute("sheet", only(text, figure), options, (computation) =>
      computation.ask("svg", dark, link, width, height),
    );
    return new Blob([svg], { type: "image/svg+xml" });
  }
  const canvas = h("canvas");
  const picture = await compute("sheet", only(text, figure), options, (computation) =>
    computation.ask("picture", link, width, height),
  );
  paint(canvas, picture, { scale: width ? width / picture.width : PNG_SCALE, dark, family: "system-ui, sans-serif" });
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("The picture is too large for this browser. Save it as SVG.");
  return png;
}

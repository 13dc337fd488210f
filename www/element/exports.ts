// Files to keep: pictures, the series and the scenario.
import { compute } from "../api";
import { h } from "../dom";
import { paint } from "../engine/paint";
import { json } from "../engine/scenario";
import type { Options } from "../public";

export type Format = "png" | "svg" | "csv" | "json";

/** PNG pixels to one of the figure: enough for print. */
const PNG_SCALE = 2.5;
/** The CSV goes to the browser's blob store in pieces of this many characters, not as one huge string. */
const PIECE = 1e6;

async function csv(text: string, options: Options): Promise<Blob> {
  const pieces: Blob[] = [];
  let pending = "";
  const finish = async () => new Blob([...pieces, pending], { type: "text/csv" });
  return compute("csv", text, options, finish, async (work) => {
    pending += await work.ask("text");
    if (pending.length < PIECE) return;
    pieces.push(new Blob([pending]));
    pending = "";
  });
}

/** A file of the scenario `text`. Pictures carry `link`. */
export async function exported(
  format: Format,
  text: string,
  link: string,
  dark: boolean,
  options: Options,
): Promise<Blob> {
  if (format === "json") return new Blob([json(text)], { type: "application/json" });
  if (format === "csv") return csv(text, options);
  if (format === "svg") {
    return new Blob([await compute("sheet", text, options, (work) => work.ask("svg", link, dark))], {
      type: "image/svg+xml",
    });
  }
  const canvas = h("canvas");
  const picture = await compute("sheet", text, options, (work) => work.ask("picture", link));
  paint(canvas, picture, { scale: PNG_SCALE, dark, family: "system-ui, sans-serif" });
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("The picture is too large for this browser. Save it as SVG.");
  return png;
}

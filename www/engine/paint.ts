// Pictures onto canvases.
import * as wasm from "../../build/engine.js";
import { english } from "../words";
import { guard } from "./panic";
import type { Picture, Piece } from "./types";

export interface Finish {
  /** Canvas pixels to one pixel of the picture. */
  scale: number;
  dark: boolean;
  family: string;
}

/** Browsers refuse larger canvases. */
const MOST_PIXELS = 16e6;
const LONGEST_SIDE = 16e3;

export function paint(
  canvas: HTMLCanvasElement,
  picture: Picture,
  { scale, dark, family }: Finish,
  words = english,
): void {
  const largest = Math.min(Math.sqrt(MOST_PIXELS / picture.width / picture.height), LONGEST_SIDE / picture.height);
  const width = Math.round(picture.width * Math.min(scale, largest));
  const height = Math.ceil((picture.height * width) / picture.width - 1e-6);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const noCanvas = () => new Error(words.say("This browser gives no canvas to draw on."));
  const context = canvas.getContext("2d");
  if (!context) throw noCanvas();
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.lineJoin = "round";
  context.direction = "ltr";
  context.imageSmoothingEnabled = false;
  const painter = {
    dash: (pattern: Float64Array): void => context.setLineDash([...pattern]),
    raster(left: number, top: number, right: number, bottom: number, columns: number, colours: Uint32Array): void {
      const image = new ImageData(columns, colours.length / columns);
      const pixels = new DataView(image.data.buffer);
      for (let i = 0; i < colours.length; i++) pixels.setInt32(4 * i, ((colours[i] ?? 0) << 8) | 255);
      const source = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
      source.getContext("2d")?.putImageData(image, 0, 0);
      context.drawImage(source, left, top, right - left, bottom - top);
    },
  };
  if (!guard(wasm.paint, words)(context, painter, picture.marks, width / picture.width, dark, family)) throw noCanvas();
}

/** Text in the stretches that decide where a line may break, and what is a subscript. */
export const pieces: (text: string) => Piece[] = guard(wasm.pieces);

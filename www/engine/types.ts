// The shapes that crates/wasm returns.
import type { Law, MapCell, Outcome, Run } from "../public";

export interface Fault {
  message: string;
  key: string | null;
  value?: string | null;
  /** Of a mistake in the formula `value`, in characters. */
  position?: number | null;
}

export interface KeyInfo {
  name: string;
  label: string;
  symbol: string;
  help: string;
  words: string[];
  slider: [from: number, to: number, step: number] | null;
  /** Whether it can have a value for each processor. */
  each: boolean;
  /** Whether it changes what is computed. */
  model: boolean;
}

export interface Caption {
  name: string;
  title: string;
  short: string;
  timed: boolean;
}

export interface Field {
  name: string;
  text: string;
  /** Whether the text itself has the key. */
  given: boolean;
  items: string[];
  numbers: (number | null)[];
  /** The names that a formula may use, if the key takes one. */
  vocabulary: string | null;
}

/** A text that is equal where the result is, and the work in rough nanoseconds. */
export type Need = [identity: string, work: number];

export interface Inspection {
  link: string | null;
  fault: Fault | null;
  preset: string;
  suggested: string[];
  fields: Field[];
  needs: Record<"study" | "gain" | "map", Need> | null;
}

export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Picture {
  width: number;
  height: number;
  areas: Area[];
  marks: Int32Array;
}

export type Drawing = [figure: string, picture: Picture, summary: string];

export interface Swatch {
  light: string;
  dark: string;
  width: number;
  dash: number[];
}

export interface Table {
  caption: string;
  head: string[];
  rows: string[][];
}

export interface RunReport extends Outcome {
  legend: string;
  swatch: Swatch;
  notes: string[];
  findings: [heading: string, sentence: string][];
}

export interface Report {
  runs: RunReport[];
  bound: Swatch;
  window: [number, number];
  end: number;
  tau: number;
  tables: Table[];
  exercise: [solved: boolean, sentence: string] | null;
}

export interface Cursor {
  t: number;
  label: string;
  /** For each figure that is shown. */
  readings: [swatch: Swatch, name: string, value: string, run: string][][];
}

export type Kind = "study" | "map" | "gain" | "sheet" | "csv" | "simulation";

/** What a job can be asked. See `Job` in crates/wasm. */
export interface Questions {
  open(kind: Kind, text: string): void;
  close(): void;
  advance(milliseconds: number): number;
  panels(text: string, width: number): [Report, Drawing[]];
  map_panel(text: string, width: number): Drawing;
  cursor(text: string, width: number, t: number): [Cursor, Picture | null];
  data(text: string, figure: string): Table[];
  cell(text: string, i: number, j: number): [description: string, link: string | null];
  grid(): [[string, number[]], [string, number[]], [Law, (MapCell | null)[][]][]];
  gain(): number | undefined;
  text(): string;
  picture(link: string): Picture;
  svg(link: string, dark: boolean): string;
  runs(): Run[];
}

/** Puts a question to the job with this number, here or in the worker. */
export type Channel = (job: number, question: keyof Questions, args: unknown[]) => unknown;

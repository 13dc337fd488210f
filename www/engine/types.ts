// The shapes that crates/wasm returns. The build derives them from Rust, and this file holds public.d.ts to them.
import type * as Rust from "../../build/engine.js";
import type * as Public from "../public";

export type * from "../../build/engine.js";

/** A fault of the page's own has no value and no position. */
export type Fault = Pick<Rust.Fault, "message" | "key"> & Partial<Rust.Fault>;

export type Kind = "study" | "map" | "gain" | "sheet" | "csv" | "figureCsv" | "simulation";

export type Drawing = [figure: string, picture: Rust.Picture, summary: string];
export type RunReport = Rust.RunReport & Public.Outcome & { findings: [heading: string, sentence: string][] };
export type Report = Omit<Rust.StudyReport, "runs"> & {
  runs: RunReport[];
  exercise: [solved: boolean, sentence: string] | null;
};
export interface Cursor {
  t: number;
  label: string;
  readings: [swatch: Rust.Swatch, name: string, value: string, run: string][][];
}

/** What a job can be asked. */
export interface Questions extends Omit<Rust.Job, "free" | symbol> {
  open(kind: Kind, text: string): void;
  close(): void;
  runs(): Public.Run[];
  panels(text: string, width: number): [Report, Drawing[]];
  map_panel(text: string, width: number): Drawing;
  cursor(text: string, width: number, t: number): [Cursor, Rust.Picture | null];
  cell(text: string, i: number, j: number): [description: string, link: string | null];
}

/** Puts a question to the job with this number, here or in a worker. */
export type Channel = (job: number, question: keyof Questions, args: unknown[]) => unknown;

/** True only for types that are equal, optional and nested fields included. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Holds<_ extends true> = never;
type Series = { [K in keyof Public.Run]: Public.Run[K] extends Float64Array | Float64Array[] ? K : never };

/** It fails to compile once public.d.ts and Rust differ. */
export type PublicAgrees =
  | Holds<Same<Public.Verdict, Rust.Verdict>>
  | Holds<Same<Public.MapCell, Rust.MapCell>>
  | Holds<Same<Omit<Public.Run, "law" | NonNullable<Series[keyof Series]>>, Omit<Rust.RunFacts, "law">>>;

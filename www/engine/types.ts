// The shapes that crates/wasm returns. The build derives them from Rust, and this file holds public.d.ts to them.
import type * as Rust from "../../build/engine.js";
import type * as Public from "../public";

export type * from "../../build/engine.js";

/** A fault of the page's own has no value and no position. */
export type Fault = Pick<Rust.Fault, "message" | "key"> & Partial<Rust.Fault>;

export type Kind = "study" | "map" | "gain" | "sheet" | "csv" | "figureCsv" | "simulation";

/** What a job can be asked. */
export interface Questions extends Omit<Rust.Job, "free" | symbol> {
  open(kind: Kind, text: string): void;
  close(): void;
  runs(): Public.Run[];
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

// The shapes that crates/wasm returns. The build derives them from Rust, and this file holds public.d.ts to them.
import type * as Rust from "../../build/engine.js";
import type * as Public from "../public";
import type { JOBS, Kind } from "./jobs";

export type * from "../../build/engine.js";
export type { Channel, Kind } from "./jobs";

/** A fault of the page's own has no value and no position. */
export type Fault = Pick<Rust.Fault, "message" | "key"> & Partial<Rust.Fault>;

/** What a job of this kind is made from. The first item is always a scenario's text. */
export type Opening<K extends Kind> = ConstructorParameters<(typeof JOBS)[K]>;

type Methods<T> = { [Name in Exclude<keyof T, "free" | symbol>]: T[Name] };

/** What a job of this kind can be asked. */
export type Questions<K extends Kind> = Methods<InstanceType<(typeof JOBS)[K]>>;
export type Asked<K extends Kind, Q extends keyof Questions<K>> = Questions<K>[Q] extends (...args: infer A) => unknown
  ? A
  : never;
export type Answered<K extends Kind, Q extends keyof Questions<K>> = Questions<K>[Q] extends (...args: never) => infer R
  ? R
  : never;

/** True only for types that are equal, optional and nested fields included. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Holds<_ extends true> = never;
type Series = { [K in keyof Public.Run]: Public.Run[K] extends Float64Array | Float64Array[] ? K : never };

/** It fails to compile once public.d.ts and Rust differ. */
export type PublicAgrees =
  | Holds<Same<Public.Verdict, Rust.Verdict>>
  | Holds<Same<Public.MapCell, Rust.GridCell>>
  | Holds<Same<Omit<Public.Run, "law" | "histories" | NonNullable<Series[keyof Series]>>, Omit<Rust.RunFacts, "law">>>;

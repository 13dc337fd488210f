// Scenario text, as the core reads it. Call these only after `load`, except for those named `as…`.
import * as wasm from "../../build/engine.js";
import type { Scenario } from "../public";
import { guard } from "./panic";
import type { Catalog, Fault, Field, Inspection } from "./types";

export const edit = guard(wasm.edit);
export const editPlant = guard(wasm.editPlant);
export const json = guard(wasm.json);

/** One edit has the page, the element and its attributes ask about the same few texts. */
const recent = new Map<string, Inspection>();

/** Callers share the answer, and must not change it. */
export function inspect(text: string): Inspection {
  const facts: Inspection = recent.get(text) ?? guard(wasm.inspect)(text);
  recent.delete(text);
  recent.set(text, facts);
  for (const oldest of recent.keys()) if (recent.size > 4) recent.delete(oldest);
  return facts;
}

let known: Catalog | undefined;

export function catalog(): Catalog {
  known ??= guard(wasm.catalog)();
  return known;
}

export function named<T extends { name: string }>(list: readonly T[], name: string): T {
  const found = list.find((entry) => entry.name === name);
  if (!found) throw new Error(`There is no ${name}.`);
  return found;
}

export const field = (facts: Inspection, name: string): Field => named(facts.fields, name);

/** The clean link after some edits; `undefined` gives a key back to its preset. */
export function changed(text: string, edits: Record<string, string | undefined>): string {
  const edited = Object.entries(edits).reduce((link, [key, value]) => edit(link, key, value), text);
  return inspect(edited).link ?? edited;
}

/** An object becomes JSON in which nothing is lost, so that the core can name a bad value. */
export function asText(scenario: Scenario): string {
  if (typeof scenario === "string") return scenario;
  if (scenario instanceof URL || scenario instanceof URLSearchParams) return String(scenario);
  if (Object.prototype.toString.call(scenario) !== "[object Object]") {
    throw new TypeError("A scenario must be text, or an object of keys.");
  }
  return JSON.stringify(scenario, (_, value: unknown) => {
    if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
    return value === undefined || typeof value === "object" ? value : String(value);
  });
}

/** Whatever was thrown, as data that can cross from the worker. */
export function asFault(thrown: unknown): Fault {
  const { message, key, value, position, readings } = Object(thrown) as Partial<Fault>;
  return { message: message ?? String(thrown), key: key ?? null, value, position, readings };
}

/** Whatever was thrown, as the API rejects with it. */
export function asError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  const { message, key } = asFault(thrown);
  return Object.assign(new Error(message), key === null ? {} : { key });
}

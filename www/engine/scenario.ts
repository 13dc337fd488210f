// Scenario text, as the core reads it. Call these only after `load`, except for those named `as…`.
import * as wasm from "../../build/engine.js";
import type { Scenario } from "../public";
import { english, type Words } from "../words";
import { speaking } from "./panic";
import type { Catalog, Fault, Field, Inspection } from "./types";

export const edit = (text: string, key: string, value?: string | null, words = english): string =>
  speaking(words, wasm.edit)(text, key, value);
export const json = (text: string, words = english): string => speaking(words, wasm.json)(text);

/**
 * Each step of a drag asks about half a dozen texts, and only the edited one is new. With less room than that, the
 * answers about the preset and the author's scenario would be pushed out before they are asked for again.
 */
const KEPT = 16;
const inspected = new WeakMap<Words, Map<string, Inspection>>();

/** Callers share the answer, and must not change it. */
export function inspect(text: string, words = english): Inspection {
  const recent = inspected.get(words) ?? new Map<string, Inspection>();
  const facts = recent.get(text) ?? speaking(words, wasm.inspect)(text);
  inspected.set(words, recent);
  recent.delete(text);
  recent.set(text, facts);
  for (const oldest of recent.keys()) if (recent.size > KEPT) recent.delete(oldest);
  return facts;
}

const catalogs = new WeakMap<Words, Catalog>();

export function catalog(words = english): Catalog {
  const known = catalogs.get(words) ?? speaking(words, wasm.catalog)();
  catalogs.set(words, known);
  return known;
}

export function named<T extends { name: string }>(list: readonly T[], name: string): T {
  const found = list.find((entry) => entry.name === name);
  if (!found) throw new Error(`There is no ${name}.`);
  return found;
}

export const field = (facts: Inspection, name: string): Field => named(facts.fields, name);

/** The scenario's key `lang`, also where another key is at fault. Most texts do not have it, and need not be read. */
export const language = (text: string): string =>
  (/lang/i.test(text) && inspect(text).fields.find(({ name }) => name === "lang")?.text) || "auto";

/** The clean link after some edits; `undefined` gives a key back to its preset. */
export function changed(text: string, edits: Record<string, string | undefined>, words = english): string {
  const edited = Object.entries(edits).reduce((link, [key, value]) => edit(link, key, value, words), text);
  return inspect(edited, words).link ?? edited;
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
  const fields = Object(thrown) as Partial<Fault>;
  const own = typeof thrown === "object" ? fields : {};
  return { ...own, message: fields.message ?? String(thrown), key: fields.key ?? null };
}

/** Whatever was thrown, as the API rejects with it. */
export function asError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  const { message, key } = asFault(thrown);
  return Object.assign(new Error(message), key === null ? {} : { key });
}

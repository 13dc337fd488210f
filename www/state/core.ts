// What the core says of edits, and the tools that it offers.
import * as wasm from "../../build/engine.js";
import { speaking } from "../engine/panic";
import type { Fault, Made, Review, Tool } from "../engine/types";
import type { Words } from "../words";

/** Why the scenario `after` cannot follow `before`, or else what an edit of `key` has changed besides. */
export const review = (before: string, after: string, key: string, words: Words): Review =>
  speaking(words, wasm.review)(before, after, key);

/** What a tool is used on. Processors, rows and columns are counted from 0. */
export interface Use {
  tool: Tool;
  at?: number;
  other?: number;
  /** A key or a parameter. */
  name?: string;
  text?: string;
}

/** The link after a tool has been used, with what to say of that. It throws why it cannot be used. */
export const useTool = (link: string, { tool, at = 0, other = 0, name = "", text = "" }: Use, words: Words): Made =>
  speaking(words, wasm.useTool)(link, { tool, at, other, name, text });

/** A fault in the words of the labels on the screen. */
export const labelled = (fault: Fault): string => fault.labelled ?? fault.message;

/** "capacity2" as the key's name and a processor from 1, or 0 for all. Digits in "param.k2" are part of the name. */
export function splitTarget(target: string): [name: string, processor: number] {
  const [, name = target, processor = ""] = /^([a-z_]+)(\d+)$/.exec(target) ?? [];
  return [name, Number(processor)];
}

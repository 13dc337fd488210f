// What the parts of an element can ask of the element around them.
import type { JobHandle } from "../engine/handle";
import type { Finish } from "../engine/paint";
import type { Attributes } from "./attributes";

export interface FigureHost {
  element: HTMLElement;
  view: typeof window;
  /** Aborts when the element is closed. */
  signal: AbortSignal;
  attributes(): Attributes;
  /** The scenario as its author gave it. */
  given(): string;
  /** The address of a scenario on the full page; only its fragment if there is no such page. */
  link(text: string): string;
  dark(): boolean;
  width(): number;
  finish(): Finish;
  whenVisible(): Promise<void>;
  redraw(): void;
  /** Tells of finished work, which printing can use again. */
  finished(kind: "study" | "map", work: JobHandle<"study"> | JobHandle<"map">): void;
  /** Whether the reader has a control for a key, or for one processor's value of it. */
  offers(target: string): boolean;
}

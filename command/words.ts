// What the command says with, and how it words the system's errors.
import { asFault, inspect } from "../www/engine/scenario";
import { english, msg, type Words } from "../www/words";
import { wordsIn } from "../www/words/load";

/** English, until a scenario names another language. */
export let words: Words = english;

/** Goes on in the language that a scenario names. The wasm must be loaded. */
export async function speakAs(scenario: string): Promise<void> {
  words = await wordsIn(inspect(scenario).fields.find(({ name }) => name === "lang")?.text ?? "auto");
  if (words.problem) warn(words.problem);
}

/** Tells the user something, outside the result. */
export const warn = (sentence: string): void => console.error(`steadyline: ${sentence}`);

/** A mistake in the command line itself. */
export class Usage extends Error {}

const CAUSES: Record<string, string> = {
  EACCES: msg("Permission is denied."),
  EPERM: msg("Permission is denied."),
  EBUSY: msg("Another program has it open."),
  EISDIR: msg("It is a folder."),
  ENOENT: msg("There is no such file or folder."),
  ENOSPC: msg("The disk is full."),
  EADDRINUSE: msg("Another program is using it."),
};

/** Why something failed, as a sentence. */
export function cause(thrown: unknown): string {
  const { code = "", syscall } = Object(thrown) as NodeJS.ErrnoException;
  const [known, { message }] = [CAUSES[code], asFault(thrown)];
  // The system's own message goes on to name the call and a temporary file.
  return known ? words.say(known) : syscall ? `${message.split(",")[0]}.` : message;
}

// What the command says with, and how it words the system's errors.
import { asFault } from "../www/engine/scenario";
import { english, msg, type Words } from "../www/words";

/** English, until a scenario names another language. */
export let words: Words = english;

export function speak(language: Words): void {
  words = language;
}

/** A mistake in the command line itself. */
export class Usage extends Error {}

const CAUSES: Record<string, string> = {
  EACCES: msg("permission is denied."),
  EPERM: msg("permission is denied."),
  EBUSY: msg("another program has it open."),
  EISDIR: msg("it is a folder."),
  ENOENT: msg("there is no such file or folder."),
  ENOSPC: msg("the disk is full."),
  EADDRINUSE: msg("another program is using it."),
};

/** Why something failed, to follow a colon. */
export function cause(thrown: unknown): string {
  const { code = "", syscall } = Object(thrown) as NodeJS.ErrnoException;
  const [known, { message }] = [CAUSES[code], asFault(thrown)];
  // The system's own message goes on to name the call and a temporary file.
  return known ? words.say(known) : syscall ? `${message.split(",")[0]}.` : message;
}

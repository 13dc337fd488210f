// The command's arguments as the text of one scenario.
import { createReadStream, existsSync } from "node:fs";
import { load } from "../www/engine/load";
import { inspect } from "../www/engine/scenario";
import { scenarioText } from "../www/page/files";
import type { Output } from "./output";
import { cause, speakAs, warn, words } from "./words";

/** More than `scenarioText` accepts, so that it can say why it refuses. */
const ENOUGH = 2e6;

/** A file's bytes, or those of standard input for `-`. It stops reading once it has more than `most`. */
export async function readBytes(name: string, most: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of name === "-" ? process.stdin : createReadStream(name)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > most) break;
  }
  return Buffer.concat(chunks);
}

async function readFile(name: string): Promise<string> {
  try {
    return scenarioText(await readBytes(name, ENOUGH));
  } catch (thrown) {
    const reason = cause(thrown);
    throw new Error(
      name === "-"
        ? words.say("Standard input cannot be opened. {reason}", { reason })
        : words.say("{file} cannot be opened. {reason}", { file: name, reason }),
    );
  }
}

export const isKeys = (argument: string): boolean => /^[^#?]*=/.test(argument);

/** In a link, the keys after # win over those before it. */
function withKeys(text: string, more: string[]): string {
  const { link } = inspect(text);
  return more.length === 0 || link === null ? text : `?${link}#${more.join("&")}`;
}

/**
 * PowerShell takes `capacity=8,4` for a list, and hands on `capacity=8 4` as one argument or as two. If commas in those
 * places make a valid scenario, this says so.
 */
function quotingHint(text: string, args: string[]): string | undefined {
  const mended: string[] = [];
  for (const argument of args) {
    const joined = argument.replaceAll(" ", ",");
    mended.push(isKeys(argument) || mended.length === 0 ? joined : `${mended.pop()},${joined}`);
  }
  const argument = mended.find((one) => !args.includes(one));
  if (argument === undefined || !mended.every(isKeys) || inspect(withKeys(text, mended)).fault) return undefined;
  return words.say("If your shell has dropped a comma, as PowerShell does, put the key in quotes: '{argument}'", {
    argument,
  });
}

/** The first argument with the keys that follow it. */
export async function readScenario([first = "", ...more]: string[], output: Output): Promise<string> {
  const isFile = first === "-" || existsSync(first);
  if (isFile && output.replaces(first === "-" ? 0 : first)) {
    throw new Error(words.say("The file to write is the scenario itself. Name another one."));
  }
  // The core would read the name of a missing file as a page's address without keys, and run the default.
  if (!isFile && !/^$|[={]|^https?:\/\/(?!.*\.(json|txt|md)$)/i.test(first)) {
    throw new Error(
      words.say("There is no file {file}. Give a link, keys such as preset=surge, or a scenario file.", {
        file: first,
      }),
    );
  }
  const text = isFile ? await readFile(first) : first;
  await load();
  const stray = more.find((argument) => !isKeys(argument));
  const whole = withKeys(text, more.filter(isKeys));
  await speakAs(whole);
  const refusal =
    stray === undefined
      ? inspect(whole, words).fault?.message
      : words.say('Only keys such as kappa=0.5 may follow the scenario, not "{argument}".', { argument: stray });
  if (refusal === undefined) {
    for (const remark of inspect(whole, words).remarks) warn(remark);
    return whole;
  }
  const hint = !isFile && isKeys(first) ? quotingHint("", [first, ...more]) : quotingHint(text, more);
  throw new Error(hint ? `${refusal}\n${hint}` : refusal);
}

// `steadyline mark`: its arguments as the sources of hand-ins.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { inOrder, isClutter, LARGEST_FILE, type Source } from "../www/marking/hand-ins";
import { readBytes } from "./input";
import type { Output } from "./output";
import { cause, words } from "./words";

/** One key with its value, such as `seed=99`. Several keys in one argument are a hand-in. */
export const isOverride = (argument: string): boolean => /^[\w.]+=[^&]*$/.test(argument) && !existsSync(argument);

async function readFile(file: string, names: Omit<Source, "content">, output: Output): Promise<Source> {
  if (output.replaces(file === "-" ? 0 : file)) {
    throw new Error(words.say("The file to write is among the hand-ins. Name another one."));
  }
  const content = await readBytes(file, LARGEST_FILE).catch((error) => ({ problem: cause(error) }));
  return { ...names, content };
}

/** `path` leads from the folder that was named to `file`. `above` are the folders on the way, which a link may lead back to. */
async function* readTree(file: string, path: string, output: Output, above: string[] = []): AsyncGenerator<Source> {
  const names = { path: path || file, fullPath: file, isInFolder: true };
  let [entries, real]: [string[] | undefined, string] = [undefined, ""];
  try {
    const found = statSync(file);
    real = realpathSync(file);
    if (found.isDirectory()) entries = readdirSync(file).filter((name) => !isClutter(name));
    // Reading a pipe or a device might never end.
    else if (!found.isFile()) throw new Error(words.say("It is not a file."));
    if (entries?.length === 0) throw new Error(words.say("The folder is empty."));
  } catch (error) {
    return yield { ...names, content: { problem: cause(error) } };
  }
  if (!entries) return yield await readFile(file, names, output);
  if (above.includes(real)) return;
  for (const name of entries.sort(inOrder)) {
    yield* readTree(join(file, name), path ? `${path}/${name}` : name, output, [...above, real]);
  }
}

export async function readSources(args: string[], output: Output): Promise<Source[]> {
  const sources: Source[] = [];
  for (const argument of args) {
    if (!existsSync(argument) && /[={]|:\/\//.test(argument)) sources.push({ path: "", content: argument });
    else if (existsSync(argument) && statSync(argument).isDirectory()) {
      for await (const source of readTree(argument, "", output)) sources.push(source);
    } else {
      const names = argument === "-" ? { path: "" } : { path: basename(argument), fullPath: argument };
      sources.push(await readFile(argument, names, output));
    }
  }
  return sources;
}

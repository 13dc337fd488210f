// The command's arguments as the text of one scenario.
import { createReadStream, existsSync, realpathSync } from "node:fs";
import { load } from "../www/engine/load";
import { asFault, inspect } from "../www/engine/scenario";
import { scenarioText } from "../www/page/files";

/** Past what `scenarioText` accepts, so that it can say why. */
const ENOUGH = 2e6;

async function readFile(name: string): Promise<string> {
  try {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of name === "-" ? process.stdin : createReadStream(name)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > ENOUGH) break;
    }
    return scenarioText(Buffer.concat(chunks));
  } catch (thrown) {
    const cause = (thrown as NodeJS.ErrnoException).code === "EISDIR" ? "it is a folder." : asFault(thrown).message;
    throw new Error(`${name === "-" ? "Standard input" : name} cannot be opened: ${cause}`);
  }
}

/** `output` is the file that is about to be written. */
export async function readScenario([first = "", ...more]: string[], output?: string): Promise<string> {
  const isFile = existsSync(first);
  if (isFile && output && existsSync(output) && realpathSync.native(output) === realpathSync.native(first)) {
    throw new Error(`${output} is the scenario itself. Name another file to write.`);
  }
  // The core would read the name of a missing file as a page's address without keys, and run the default.
  if (!isFile && !/^-?$|[={]|^https?:\/\/(?!.*\.(json|txt|md)$)/i.test(first)) {
    throw new Error(`There is no file ${first}. Give a link, keys such as preset=surge, or a scenario file.`);
  }
  const stray = more.find((keys) => !/^[^#?]*=/.test(keys));
  if (stray !== undefined) throw new Error(`Only keys such as kappa=0.5 may follow the scenario, not "${stray}".`);

  const text = isFile || first === "-" ? await readFile(first) : first;
  await load();
  const { link } = inspect(text);
  // In a link, the keys after # win over those before it.
  return more.length === 0 || link === null ? text : `?${link}#${more.join("&")}`;
}

// The built module, as a user imports it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/lib/shell.mjs";

export const { simulate, toSvg, stabilityMap, safeGain } = await import(pathToFileURL(join(dist, "steadyline.js")));

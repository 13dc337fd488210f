// TypeScript and CSS to text for the browsers that Steadyline supports.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/** The oldest version of each. `npm run lint` holds the code to them. */
export const BROWSERS = { chrome: "111", firefox: "115", safari: "16.4" };
export const TARGETS = Object.entries(BROWSERS).map(([name, version]) => name + version);

/** @typedef {import("esbuild").BuildOptions} Options */

/** @type {Options} */
export const FOR_NODE = { format: "esm", platform: "node", target: "node20" };

/** A file with all that it imports. @type {(entry: string, options?: Options) => Promise<string>} */
export async function compile(entry, options) {
  const { build } = await import("esbuild");
  const common = { absWorkingDir: root, bundle: true, minify: true, target: TARGETS, entryPoints: [entry] };
  return (await build({ ...common, ...options, write: false })).outputFiles[0]?.text ?? "";
}

/** A page as a script can hold it: a comment would keep the script's own element from ending. @param {string} path */
export const withoutComments = (path) => readFileSync(path, "utf8").replace(/<!--.*?-->/gs, "");

/** @type {import("esbuild").Plugin} */
const asText = {
  name: "as-text",
  setup(plugin) {
    plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await compile(path), loader: "text" }));
    plugin.onLoad({ filter: /\.html$/ }, ({ path }) => ({ contents: withoutComments(path), loader: "text" }));
  },
};

/** The options for a script that carries the wasm. @returns {Promise<Options>} */
export async function withEngine() {
  const define = {
    PACKED_WASM: JSON.stringify(readFileSync(join(root, "build", "engine.wasm.gz"), "base64")),
    WORKER_SOURCE: JSON.stringify(await compile("www/worker.ts")),
  };
  return { define, plugins: [asText] };
}

/** Loads a TypeScript module into this process. @type {(entry: string, options?: Options) => Promise<any>} */
export async function imported(entry, options) {
  const code = await compile(entry, { ...options, ...FOR_NODE });
  // The name keeps the whole text out of stack traces.
  return import(`data:text/javascript;base64,${Buffer.from(`${code}//# sourceURL=${entry}`).toString("base64")}`);
}

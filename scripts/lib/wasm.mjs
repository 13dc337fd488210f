// Rust to build/engine.js and the gzipped module that it fits.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { throughCache } from "./cache.mjs";
import { TARGET, wasmToolchain } from "./setup.mjs";
import { output, root, run, say } from "./shell.mjs";

const RECIPE = "scripts/lib/wasm.mjs";
const SOURCES = ["crates", "Cargo.toml", "Cargo.lock"];
/** Files and folders among the sources that never reach the wasm. */
const UNUSED = /^(tests|tests\.rs|checks|examples|README\.md)$/;
const PRODUCTS = ["engine.js", "engine.d.ts", "engine_bg.wasm", "engine.wasm.gz"];
const OPTIMISE = [
  // The lowest addresses are the far end of the stack, so offsets can move into the loads of the hot loops.
  "--low-memory-unused",
  "-Oz",
  // Functions of one module are alike, and pack better side by side.
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
];

const features = () => (process.env.STEADYLINE_PLAIN === "1" ? ["plain"] : []);

/** A digest of these files, and of all in these folders. @param {string[]} paths */
function digest(paths) {
  const hash = createHash("sha256");
  const add = (/** @type {string} */ path) => {
    if (statSync(path).isFile()) hash.update(basename(path)).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) if (!UNUSED.test(name)) add(join(path, name));
  };
  for (const path of paths) add(resolve(root, path));
  return hash.digest("hex");
}

/**
 * Does `work` unless the stamp says that it was last done for this `input`. A full build serves as a draft too.
 * @type {(stamp: string, input: string, draft: boolean, work: () => unknown) => Promise<void>}
 */
async function unlessDone(stamp, input, draft, work) {
  const [path, wanted] = [join(root, "build", stamp), draft ? `${input} draft` : input];
  if (existsSync(path) && [input, wanted].includes(readFileSync(path, "utf8"))) return;
  rmSync(path, { force: true });
  await work();
  writeFileSync(path, wanted);
}

/**
 * Builds what is out of date. A draft is larger and slower, and takes a fraction of the time.
 * STEADYLINE_PLAIN=1 builds the model with its plain step alone, and none of its fast paths.
 * @param {boolean} draft
 */
export async function buildWasm(draft) {
  const compiler = output("rustc", ["--version"]).split(" ")[1];
  const sources = [compiler, ...features(), digest([...SOURCES, RECIPE])].join("-");
  await unlessDone("engine.sources", sources, draft, () => {
    const cache = process.env.STEADYLINE_CACHE;
    if (draft && cache) {
      rmSync(join(root, "build", "engine.sha256"), { force: true });
      const make = (/** @type {string} */ workspace) => pack(workspace, compile(workspace, true), true);
      return throughCache(cache, { key: sources, sources: SOURCES, products: PRODUCTS, make });
    }
    const compiled = compile(root, draft);
    // Many changes, such as to comments, leave the wasm as it was.
    return unlessDone("engine.sha256", digest([compiled, "crates/xtask", RECIPE]), draft, () =>
      pack(root, compiled, draft),
    );
  });
}

/** Returns the path of the wasm. @type {(workspace: string, draft: boolean) => string} */
function compile(workspace, draft) {
  const { cargo, args, env } = wasmToolchain();
  const targets = join(resolve(workspace, process.env.CARGO_TARGET_DIR ?? "target"), "wasm");
  const flags = [
    "-Ctarget-feature=+simd128",
    // Keeps the builder's folders out of what readers download.
    `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}/registry/src=`,
    `--remap-path-prefix=${workspace}=`,
  ];
  say(draft ? "compiling the wasm" : "compiling the wasm; the last step takes about half a minute");
  const profile = draft ? "draft" : "web";
  const build = ["build", "--locked", "-p", "steadyline-wasm", "--profile", profile, "--target", TARGET];
  run(
    cargo,
    [...build, ...features().map((name) => `--features=steadyline-model/${name}`), "--target-dir", targets, ...args],
    {
      cwd: workspace,
      env: { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
    },
  );
  return join(targets, TARGET, profile, "steadyline_wasm.wasm");
}

/** @type {(workspace: string, compiled: string, draft: boolean) => Promise<void>} */
async function pack(workspace, compiled, draft) {
  const inBuild = (/** @type {string} */ name) => join(workspace, "build", name);
  say("writing the JavaScript bindings; the first time, this compiles wasm-bindgen");
  // Unoptimised, the tool compiles several times as fast, and still does its work in two seconds.
  const unoptimised = ["opt-level=0", "debug=false"].flatMap((setting) => ["--config", `profile.dev.${setting}`]);
  const bindgen = ["run", "--locked", ...unoptimised, "-p", "xtask", "--", "bindgen", compiled, "build"];
  run("cargo", bindgen, { cwd: workspace });
  const [wasm, packed] = [inBuild("engine_bg.wasm"), inBuild("engine.wasm.gz")];
  if (draft) return writeFileSync(packed, gzipSync(readFileSync(wasm), { level: 1 }));
  say("shrinking the wasm, which takes about half a minute");
  run(process.execPath, [join(root, "node_modules", "binaryen", "bin", "wasm-opt"), ...OPTIMISE, wasm, "-o", wasm]);
  // Zopfli writes ordinary gzip, 4 % smaller than zlib's.
  const { gzipAsync } = await import("@gfx/zopfli");
  writeFileSync(packed, await gzipAsync(readFileSync(wasm), { numiterations: 10 }));
}

// Rust to build/engine.js, and the two packed modules that it fits.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { imported } from "./compile.mjs";
import { TARGET, wasmToolchain } from "./setup.mjs";
import { output, root, run, say } from "./shell.mjs";

const [STREAMS, POWERS] = ["www/engine/streams.ts", "www/engine/powers.ts"];
const RECIPE = ["scripts/lib/wasm.mjs", STREAMS, POWERS];
// The lowest addresses are the far end of the stack, so offsets can move into the loads of the hot loops.
const OPTIMISE = ["--low-memory-unused", "-Oz", "--gufa", "-Oz", "--strip-debug", "--strip-producers"];
/** Only the full page edits a plant and draws pictures for a snippet, so the light module goes without. */
const LIGHTEN = [
  ...["editPlant", "job_stills"].map((name) => `--remove-exports=${name}`),
  ...["--low-memory-unused", "-Oz"],
];
const ENGINES = /** @type {const} */ (["whole", "light"]);

/** A digest of these files, and of all in these folders. @param {string[]} paths */
function digest(paths) {
  const hash = createHash("sha256");
  const add = (/** @type {string} */ path) => {
    if (statSync(path).isFile()) hash.update(basename(path)).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  for (const path of paths) add(resolve(root, path));
  return hash.digest("hex");
}

/**
 * Does `work` unless the stamp says that it was last done for this `input`. A full build serves as a draft too.
 * @type {(stamp: string, input: string, draft: boolean, work: () => Promise<void>) => Promise<void>}
 */
async function unlessDone(stamp, input, draft, work) {
  const [path, wanted] = [join(root, "build", stamp), draft ? `${input} draft` : input];
  if (existsSync(path) && [input, wanted].includes(readFileSync(path, "utf8"))) return;
  rmSync(path, { force: true });
  await work();
  writeFileSync(path, wanted);
}

/** Builds what is out of date. A draft is larger, and takes a fraction of the time. @param {boolean} draft */
export async function buildWasm(draft) {
  const sources = output("rustc", ["--version"]) + digest(["crates", "Cargo.toml", "Cargo.lock", ...RECIPE]);
  await unlessDone("engine.sources", sources, draft, () => {
    const compiled = compile();
    // Many changes, such as to tests or comments, leave the wasm as it was.
    return unlessDone("engine.sha256", digest([compiled, "crates/xtask", ...RECIPE]), draft, () =>
      pack(compiled, draft),
    );
  });
}

/** Returns the path of the wasm. */
function compile() {
  const { cargo, args, env } = wasmToolchain();
  const targets = JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version=1"])).target_directory;
  const flags = [
    "-Ctarget-feature=+simd128",
    // Keeps the builder's folders out of what readers download.
    `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}/registry/src=`,
    `--remap-path-prefix=${root}=`,
  ];
  say("compiling the wasm; the first time, its last step takes about half a minute");
  const build = ["build", "--locked", "-p", "steadyline-wasm", "--profile", "web", "--target", TARGET];
  run(cargo, [...build, "--target-dir", join(targets, "wasm"), ...args], {
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
  });
  return join(targets, "wasm", TARGET, "web", "steadyline_wasm.wasm");
}

/** @type {(compiled: string, draft: boolean) => Promise<void>} */
async function pack(compiled, draft) {
  // Unoptimised, the tool compiles several times as fast, and still does its work in under a second.
  const unoptimised = ["opt-level=0", "debug=false"].flatMap((setting) => ["--config", `profile.dev.${setting}`]);
  const xtask = ["run", "--locked", ...unoptimised, "-p", "xtask", "--"];
  say("writing the JavaScript bindings; the first time, this compiles wasm-bindgen");
  run("cargo", [...xtask, "bindgen", compiled, "build"]);
  const [{ split }, { blankPowers }] = [await imported(STREAMS), await imported(POWERS)];
  const streams = (/** @type {string} */ name) => split(blankPowers(readFileSync(join(root, "build", name))));
  if (draft) {
    const packed = gzipSync(streams("engine_bg.wasm"));
    for (const name of ENGINES) writeFileSync(join(root, "build", `engine.${name}.wasm.gz`), packed);
    return;
  }
  say("shrinking the wasm, which takes up to a minute");
  const optimiser = join(root, "node_modules", "binaryen", "bin", "wasm-opt");
  run(process.execPath, [optimiser, ...OPTIMISE, "build/engine_bg.wasm", "-o", "build/engine.whole.wasm"]);
  run(process.execPath, [optimiser, ...LIGHTEN, "build/engine.whole.wasm", "-o", "build/engine.light.wasm"]);
  for (const name of ENGINES) {
    writeFileSync(join(root, "build", "engine.streams"), streams(`engine.${name}.wasm`));
    run("cargo", [...xtask, "gzip", "build/engine.streams", `build/engine.${name}.wasm.gz`]);
  }
}

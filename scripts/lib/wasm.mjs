// Rust to build/engine.js and build/engine.wasm.gz.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { TARGET, wasmToolchain } from "./setup.mjs";
import { output, root, run, say } from "./shell.mjs";

// The lowest addresses are the far end of the stack, so offsets can move into the loads of the hot loops.
const OPTIMISE = ["--low-memory-unused", "-O4", "-Oz", "--strip-debug", "--strip-producers"];

/** Builds what is out of date. A draft is larger, and takes a fraction of the time. @param {boolean} draft */
export function buildWasm(draft) {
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

  const compiled = join(targets, "wasm", TARGET, "web", "steadyline_wasm.wasm");
  const hash = createHash("sha256").update(readFileSync(compiled)).update(OPTIMISE.join());
  const tool = join(root, "crates", "xtask", "src");
  for (const name of readdirSync(tool)) hash.update(readFileSync(join(tool, name)));
  const digest = hash.digest("hex");
  const stamp = join(root, "build", "engine.sha256");
  const wanted = draft ? `${digest} draft` : digest;
  if (existsSync(stamp) && [digest, wanted].includes(readFileSync(stamp, "utf8"))) return;
  // Unoptimised, the tool compiles several times as fast, and still does its work in under a second.
  const unoptimised = ["opt-level=0", "debug=false"].flatMap((setting) => ["--config", `profile.dev.${setting}`]);
  const xtask = ["run", "--locked", ...unoptimised, "-p", "xtask", "--"];
  say("writing the JavaScript bindings; the first time, this compiles wasm-bindgen");
  run("cargo", [...xtask, "bindgen", compiled, "build"]);
  if (draft) {
    writeFileSync(join(root, "build", "engine.wasm.gz"), gzipSync(readFileSync(join(root, "build", "engine_bg.wasm"))));
  } else {
    say("shrinking the wasm, which takes a minute or two");
    const optimiser = join(root, "node_modules", "binaryen", "bin", "wasm-opt");
    run(process.execPath, [optimiser, ...OPTIMISE, "build/engine_bg.wasm", "-o", "build/engine.wasm"]);
    run("cargo", [...xtask, "gzip", "build/engine.wasm", "build/engine.wasm.gz"]);
  }
  writeFileSync(stamp, wanted);
}

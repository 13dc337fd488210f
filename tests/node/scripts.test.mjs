// The guards of the build and the set-up.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { checkedDownload, DOWNLOAD_LIMIT } from "../../scripts/lib/bundle.mjs";
import { dist, root } from "../../scripts/lib/shell.mjs";
import { scratch } from "../support/lasting.mjs";

test("a download past the limit fails the build", () => {
  assert.ok(checkedDownload([randomBytes(DOWNLOAD_LIMIT - 1000)]) > DOWNLOAD_LIMIT - 1000);
  assert.throws(
    () => checkedDownload([randomBytes(DOWNLOAD_LIMIT / 2), randomBytes(DOWNLOAD_LIMIT / 2)]),
    /limit is 230000/,
  );
});

test("the built files name no folder of the builder", () => {
  const files = readdirSync(dist).map((name) => readFileSync(join(dist, name), "latin1"));
  const wasm = gunzipSync(readFileSync(join(root, "build", "engine.wasm.gz"))).toString("latin1");
  for (const text of [...files, wasm]) assert.ok(![root, `${homedir()}/.`].some((folder) => text.includes(folder)));
});

/** Asks for the wasm toolchain as a user without root, with these programs in place of the real ones. */
function toolchainWith(programs) {
  const folder = scratch();
  for (const [name, body] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const code = `process.getuid = () => 1000;
    const [{ main }, { wasmToolchain }] = [await import("./scripts/lib/shell.mjs"), await import("./scripts/lib/setup.mjs")];
    await main(() => console.log(wasmToolchain().cargo));`;
  return spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd: root,
    env: { PATH: folder },
    encoding: "utf8",
  });
}

const posix = { skip: process.platform === "win32" };

test("a missing wasm target comes from rustup", posix, () => {
  const { stdout, stderr } = toolchainWith({ cargo: "echo 1", rustup: 'echo "rustup $*"' });
  assert.equal(stdout, "cargo\n");
  assert.match(stderr, /installing the Rust target.*rustup target add wasm32-unknown-unknown/s);
});

test("without rustup's downloads and without root, the exact command is printed", posix, () => {
  const { status, stderr } = toolchainWith({
    cargo: "echo 1",
    rustup: '[ "$1" = --version ] && echo 1',
    "apt-get": "exit 9",
    sudo: "exit 1",
  });
  assert.equal(status, 1);
  assert.match(
    stderr,
    /sudo apt-get update && sudo apt-get install -y --no-install-recommends rustc-web cargo-web .*lld-22/,
  );
});

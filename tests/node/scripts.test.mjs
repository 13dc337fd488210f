// The guards of the build and the set-up.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { checkedDownload, DOWNLOAD_LIMIT } from "../../scripts/lib/bundle.mjs";
import { isDebian } from "../../scripts/lib/setup.mjs";
import { dist, root } from "../../scripts/lib/shell.mjs";
import { scratch } from "../support/lasting.mjs";

test("a download past the limit fails the build", () => {
  assert.ok(checkedDownload([randomBytes(DOWNLOAD_LIMIT - 1000)]) > DOWNLOAD_LIMIT - 1000);
  assert.throws(
    () => checkedDownload([randomBytes(DOWNLOAD_LIMIT / 2), randomBytes(DOWNLOAD_LIMIT / 2)]),
    new RegExp(`limit is ${DOWNLOAD_LIMIT}`),
  );
});

test("the built files name no folder of the builder", () => {
  const files = readdirSync(dist).map((name) => readFileSync(join(dist, name), "latin1"));
  const wasm = readFileSync(join(root, "build", "engine_bg.wasm"), "latin1");
  for (const text of [...files, wasm]) assert.ok(![root, `${homedir()}/.`].some((folder) => text.includes(folder)));
});

/** Asks for the wasm toolchain as a user without root, with these programs in place of the real ones. */
function toolchainWith(programs, patience = 60_000) {
  const folder = scratch();
  for (const [name, body] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const code = `process.getuid = () => 1000;
    const [{ main }, { wasmToolchain }] = [await import("./scripts/lib/shell.mjs"), await import("./scripts/lib/setup.mjs")];
    await main(() => console.log(wasmToolchain(${patience}).cargo));`;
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

test("without rustup's downloads and without root, the exact command is printed", { skip: !isDebian() }, () => {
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

test("a slow rustup download is given up only where Debian's Rust can stand in", posix, () => {
  const programs = { cargo: "echo 1", rustup: '[ "$1" = --version ] && echo 1 || exec /bin/sleep 1' };
  assert.equal(toolchainWith(programs, 50).stdout, "cargo\n");
  if (isDebian()) assert.match(toolchainWith({ ...programs, "apt-get": "exit 9" }, 50).stderr, /Debian's Rust will/);
});

for (const [system, variable, path] of [
  ["macOS", "HOME", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["Windows", "ProgramFiles", "Google/Chrome/Application/chrome.exe"],
]) {
  test(`Chrome is found where ${system} keeps it`, { skip: process.platform !== "linux" }, () => {
    const folder = scratch();
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), "");
    const code = 'console.log((await import("./scripts/lib/setup.mjs")).chromium())';
    const options = { cwd: root, env: { PATH: folder, [variable]: folder }, encoding: "utf8" };
    assert.equal(
      spawnSync(process.execPath, ["--input-type=module", "-e", code], options).stdout.trim(),
      join(folder, path),
    );
  });
}

test("a checkout that asks for CRLF keeps the line ends that lint needs", () => {
  const folder = scratch();
  const names = ["scripts/lint.mjs", "www/api.ts", "www/widgets.css", ".ci/run"];
  spawnSync("git", ["-c", "core.autocrlf=true", "checkout-index", `--prefix=${folder}/`, ...names], { cwd: root });
  for (const name of names) assert.doesNotMatch(readFileSync(join(folder, name), "utf8"), /\r/);
});

test("each script carries the notices of every crate in the wasm", () => {
  const notices = readFileSync(join(root, "LICENSE-THIRD-PARTY"), "utf8");
  for (const name of readdirSync(dist).filter((name) => /\.m?js$|offline/.test(name) && !/^first|\.po\./.test(name))) {
    assert.ok(readFileSync(join(dist, name), "utf8").includes(notices), name);
  }
  const tree = "tree --locked -p steadyline-wasm --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none";
  const { stdout } = spawnSync("cargo", [...tree.split(" "), "--format", "{p} {l}"], { cwd: root, encoding: "utf8" });
  // wasm-bindgen uses unicode-ident only in its macros.
  const crates = stdout.split("\n").filter((line) => line && !/^(steadyline|unicode-ident)/.test(line));
  assert.ok(crates.length > 10);
  const named = new Set(notices.match(/[\w-]+(?=[,:])/g));
  assert.deepEqual(
    crates.filter((line) => !named.has(line.split(" ")[0]) || !/ MIT\b/.test(line)),
    [],
  );
});

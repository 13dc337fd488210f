// Installs what a machine with Rust and Node still lacks.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, output, root, run, Stop, say, which } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"];

/** @param {string} path */
function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {};
}

export function npmPackages() {
  const locked = readJson("package-lock.json").packages;
  const current = (/** @type {string} */ name) =>
    readJson(`node_modules/${name}/package.json`).version === locked[`node_modules/${name}`].version;
  if (Object.keys(locked[""].devDependencies).every(current)) return;
  say("installing the npm packages");
  // `npm pack --dry-run` hands its flag down to this command.
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund", "--dry-run=false"]);
}

/** @param {string} name */
const isInstalled = (name) => output("dpkg-query", ["--status", name]).includes("ok installed");

/** Installs the missing ones of some Debian packages. @type {(packages: string[], otherwise: string) => void} */
export function debianPackages(packages, otherwise) {
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  if (!which("apt-get")) throw new Stop(otherwise);
  const commands = [["update"], ["install", "-y", "--no-install-recommends", ...missing]];
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !attempt("sudo", ["-n", "true"], { stdio: "ignore" })) {
    const command = commands.map((args) => `sudo apt-get ${args.join(" ")}`).join(" && ");
    throw new Stop(`installing ${missing.join(", ")} needs root. Run this, then try again:\n\n  ${command}\n`);
  }
  say(`installing the system packages ${missing.join(", ")}`);
  for (const args of commands) {
    const env = { DEBIAN_FRONTEND: "noninteractive" };
    const done = isRoot ? attempt("apt-get", args, { env }) : attempt("sudo", ["-n", "apt-get", ...args], { env });
    if (!done && args[0] === "install") throw new Stop(`apt-get could not install them. ${otherwise}`);
  }
}

/**
 * A cargo that can build for wasm: the usual one, or else Debian's, which builds the standard library itself.
 * @returns {{ cargo: string, args: string[], env: Record<string, string> }}
 */
export function wasmToolchain() {
  if (!output("cargo", ["--version"])) throw new Stop("building needs Rust 1.89 or later: see https://rustup.rs");
  const usual = { cargo: "cargo", args: [], env: {} };
  if (existsSync(output("rustc", ["--print", "target-libdir", "--target", TARGET]))) return usual;

  if (!isInstalled("rust-web-src") && output("rustup", ["--version"])) {
    say(`installing the Rust target ${TARGET}`);
    // Where downloads are blocked, rustup waits instead of failing.
    if (attempt("rustup", ["target", "add", TARGET], { timeout: 90_000 })) return usual;
    say("rustup could not fetch it, so Debian's Rust will build the wasm");
  }
  debianPackages(DEBIAN_RUST, `Install the wasm target, then try again: rustup target add ${TARGET}`);
  const env = { RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1" };
  return { cargo: "/usr/bin/cargo", args: ["-Zbuild-std=std,panic_abort"], env };
}

/** @type {(setting: string, names: string[], debian: string) => string} */
function browser(setting, names, debian) {
  const find = () => process.env[setting] || which(...names);
  const advice = `Install ${debian}, or set ${setting} to the browser's path.`;
  if (!find()) debianPackages([debian, "fonts-dejavu-core"], advice);
  const path = find();
  if (!path) throw new Stop(advice);
  return path;
}

export const chromium = () => browser("CHROMIUM", ["chromium", "google-chrome", "chromium-browser"], "chromium");
export async function launchChromium() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return (await import("playwright-core")).chromium.launch({ executablePath: chromium(), args });
}

export const firefox = () => browser("FIREFOX", ["firefox-esr", "firefox"], "firefox-esr");

/** The Python of a private environment with these requirements. @type {(name: string, requirements: string) => string} */
export function python(name, requirements) {
  const home = join(root, "build", name);
  const path = join(home, "bin", "python");
  if (!output(path, ["-m", "pip", "--version"])) {
    if (!output("python3", ["-c", "import ensurepip; print(1)"])) debianPackages(["python3-venv"], "Install Python 3.");
    say(`installing the Python packages of ${requirements} into build/${name}`);
    run("python3", ["-m", "venv", "--clear", home]);
  }
  run(path, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements]);
  return path;
}

// Installs what a machine with Rust and Node still lacks.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { attempt, output, root, run, Stop, say, which } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"];

/** @param {string} path */
function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {};
}

/** What a draft needs: a twentieth of the download of all the packages. */
const FOR_A_DRAFT = ["esbuild", "fflate", "linkedom", "uqr"];

export function npmPackages(draft = false) {
  const lock = readJson("package-lock.json");
  const all = lock.packages[""].devDependencies;
  const current = (/** @type {string} */ name) =>
    readJson(`node_modules/${name}/package.json`).version === lock.packages[`node_modules/${name}`].version;
  if ((draft ? FOR_A_DRAFT : Object.keys(all)).every(current)) return;
  // `npm pack --dry-run` hands its flag down to this command.
  const flags = ["--ignore-scripts", "--include=dev", "--no-audit", "--no-fund", "--dry-run=false"];
  if (!draft || existsSync(join(root, "node_modules"))) {
    say("installing the npm packages");
    return run("npm", ["ci", ...flags]);
  }
  say(`installing the npm packages ${FOR_A_DRAFT.join(", ")}`);
  // npm installs a lock file whole, or else the part that the manifest beside it asks for.
  const cwd = join(root, "build", "packages");
  const devDependencies = Object.fromEntries(FOR_A_DRAFT.map((name) => [name, all[name]]));
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ devDependencies }));
  writeFileSync(join(cwd, "package-lock.json"), JSON.stringify(lock));
  run("npm", ["install", "--prefix", ".", ...flags], { cwd });
  renameSync(join(cwd, "node_modules"), join(root, "node_modules"));
}

export const isDebian = () =>
  existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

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
 * Where that fallback exists, rustup has `patience` milliseconds to fetch the target.
 * @returns {{ cargo: string, args: string[], env: Record<string, string> }}
 */
export function wasmToolchain(patience = 90_000) {
  if (!output("cargo", ["--version"])) throw new Stop("building needs Rust 1.89 or later: see https://rustup.rs");
  const usual = { cargo: "cargo", args: [], env: {} };
  if (existsSync(output("rustc", ["--print", "target-libdir", "--target", TARGET]))) return usual;

  const hasFallback = isDebian() && which("apt-get");
  const advice = `Install the wasm target, then try again: rustup target add ${TARGET}`;
  if (!isInstalled("rust-web-src") && output("rustup", ["--version"])) {
    say(`installing the Rust target ${TARGET}`);
    // Where downloads are blocked, rustup waits instead of failing.
    if (attempt("rustup", ["target", "add", TARGET], hasFallback ? { timeout: patience } : {})) return usual;
    if (!hasFallback) throw new Stop(advice);
    say("rustup could not fetch it, so Debian's Rust will build the wasm");
  }
  debianPackages(DEBIAN_RUST, advice);
  const env = { RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1" };
  return { cargo: "/usr/bin/cargo", args: ["-Zbuild-std=std,panic_abort"], env };
}

/** Where macOS and Windows keep programs, which they leave off PATH. @param {{ mac: string[], windows: string[] }} paths */
export function applications({ mac, windows }) {
  const { ProgramFiles, LOCALAPPDATA, "ProgramFiles(x86)": older } = process.env;
  /** @type {(folders: (string | undefined)[], names: string[]) => string[]} */
  const under = (folders, names) => names.flatMap((name) => folders.flatMap((f) => (f ? join(f, name) : [])));
  return [
    ...under(["/Applications", join(homedir(), "Applications")], mac),
    ...under([ProgramFiles, older, LOCALAPPDATA], windows),
  ];
}

/** @type {(setting: string, names: string[], elsewhere: string[], debian: string) => string} */
export function browser(setting, names, elsewhere, debian) {
  const find = () => process.env[setting] || which(...names) || elsewhere.find((path) => existsSync(path));
  const advice = `Install ${debian}, or set ${setting} to the browser's path.`;
  if (!find()) debianPackages([debian, "fonts-dejavu-core"], advice);
  const path = find();
  if (!path) throw new Stop(advice);
  return path;
}

export function chromium() {
  const elsewhere = applications({
    mac: ["Google Chrome", "Chromium", "Microsoft Edge"].map((name) => `${name}.app/Contents/MacOS/${name}`),
    windows: ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"],
  });
  return browser("CHROMIUM", ["chromium", "google-chrome", "chromium-browser"], elsewhere, "chromium");
}

export function chromiumOptions() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return { executablePath: chromium(), args };
}

export const launchChromium = async () => (await import("playwright-core")).chromium.launch(chromiumOptions());

/** The Python of a private environment with these requirements. @type {(name: string, requirements: string) => string} */
export function python(name, requirements) {
  const home = join(root, "build", name);
  const path = join(home, process.platform === "win32" ? "Scripts" : "bin", "python");
  const [stamp, wanted] = [join(home, "installed.txt"), readFileSync(join(root, requirements), "utf8")];
  if (existsSync(path) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return path;
  if (!output(path, ["-m", "pip", "--version"])) {
    if (!output("python3", ["-c", "import ensurepip; print(1)"])) debianPackages(["python3-venv"], "Install Python 3.");
    say(`installing the Python packages of ${requirements} into build/${name}`);
    run("python3", ["-m", "venv", "--clear", home]);
  }
  run(path, ["-m", "pip", "install", "--quiet", "--no-compile", "--disable-pip-version-check", "-r", requirements]);
  writeFileSync(stamp, wanted);
  return path;
}

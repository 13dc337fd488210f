// The Rust, Node and browser tests, run side by side on what has been built.
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { chromiumOptions } from "./setup.mjs";
import { root, Stop, say, which } from "./shell.mjs";
import { sideBySide } from "./tasks.mjs";

/** A browser test waits much of the time, so one more runs than there are cores. */
const LANES = Number(process.env.STEADYLINE_LANES) || Math.min(availableParallelism() + 1, 8);
/** A test that hangs fails after this long, and does not use up the time of the others. */
const TIMEOUT_MS = 1_500_000;

/** The bindings and the build's own tool have no native tests, and would take minutes to compile. */
const CARGO = ["test", "--locked", "--workspace", "--exclude", "xtask", "--exclude", "steadyline-wasm"];

/** Every test by its name, which is `cargo` or a file's path. Those that take longest come first. */
export function allTests() {
  const files = readdirSync(join(root, "tests"), { recursive: true })
    .map((name) => `tests/${String(name).replaceAll("\\", "/")}`)
    .filter((name) => name.endsWith(".test.mjs"));
  const weight = (/** @type {string} */ name) => statSync(join(root, name)).size * (isOfHosts(name) ? 10 : 1);
  return ["cargo", ...files.sort((a, b) => weight(b) - weight(a))];
}

/** These run other people's tools, which `installHosts` provides. @param {string} name */
export const isOfHosts = (name) => name.startsWith("tests/hosts/");

/** The files of a lane share one Chromium, in which each test opens a context of its own. @param {string[]} names */
export async function runTests(names) {
  if (names.length === 0) throw new Stop("no test has such a name");
  const node = ["--test", "--test-reporter=spec", `--test-timeout=${TIMEOUT_MS}`];
  const tasks = names.map((name) =>
    name === "cargo"
      ? { name, program: "cargo", args: [...CARGO, "--no-fail-fast"] }
      : { name, program: process.execPath, args: [...node, name] },
  );
  const { chromium } = await import("playwright-core");
  // Chromium's headless shell is the same engine without the browser's window, and opens a page four times as fast.
  const shell = process.env.CHROMIUM ? undefined : which("chromium-headless-shell");
  const options = { ...chromiumOptions(), ...(shell && { executablePath: shell }), host: "127.0.0.1" };
  const launch = () => chromium.launchServer(options);
  const browsers = await Promise.all(tasks.slice(0, LANES).map(launch));
  try {
    const lanes = browsers.map((browser) => ({ STEADYLINE_BROWSER: browser.wsEndpoint() }));
    const failed = await sideBySide(tasks, lanes);
    if (failed.length > 0) throw new Stop(`these tests failed:\n  ${failed.join("\n  ")}`);
    say(`all tests passed, in ${names.length} groups`);
  } finally {
    await Promise.all(browsers.map((browser) => browser.close()));
  }
}

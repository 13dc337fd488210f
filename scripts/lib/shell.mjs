// Running other programs.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = process.env.STEADYLINE_DIST || join(root, "dist");

/** A failure whose message says all there is to say. */
export class Stop extends Error {}

/** Reports on standard error, because `npm pack --json` owns standard output. @param {string} text */
export function say(text) {
  console.error(`steadyline: ${text}`);
}

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

/** Runs a program in view, and says whether it succeeded. @type {(program: string, args: string[], options?: Options) => boolean} */
export function attempt(program, args, options = {}) {
  const shell = process.platform === "win32" && program === "npm";
  const env = { ...process.env, ...options.env };
  return spawnSync(program, args, { cwd: root, stdio: ["inherit", 2, 2], shell, ...options, env }).status === 0;
}

/** @type {(program: string, args: string[], options?: Options) => void} */
export function run(program, args, options) {
  if (!attempt(program, args, options)) throw new Stop(`this failed: ${program} ${args.join(" ")}`);
}

/** What a program prints, or "" if it fails. @type {(program: string, args: string[]) => string} */
export function output(program, args) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : "";
}

/** The path of the first of these programs that is on PATH. @param {string[]} names */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const ending = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).find((path) => existsSync(path));
}

/** Runs a script's body; a `Stop` ends it without a stack trace. @param {() => unknown} body */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}

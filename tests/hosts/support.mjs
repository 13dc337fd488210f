// Copies of the project outside the checkout, and other people's programs run in them.
import { execFile } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { root } from "../../scripts/lib/shell.mjs";
import { scratch } from "../support/lasting.mjs";

/** A scratch copy of one of the examples. */
export function example(name) {
  const folder = scratch();
  cpSync(join(root, "examples", name), folder, { recursive: true });
  return folder;
}

/** What a program prints. It gets none of the settings of this checkout, the test runner or Vite. */
export async function run(cwd, program, args, env = {}) {
  const local =
    /^(STEADYLINE_|NODE_(TEST_|ENV$)|GIT_(DIR|INDEX_FILE|WORK_TREE)$|npm_(package|lifecycle|config_local_prefix))/;
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !local.test(name)));
  try {
    return (await promisify(execFile)(program, args, { cwd, env: { ...inherited, ...env }, maxBuffer: 1e8 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** A scratch copy of the sources as they stand, with nothing built or installed. */
export async function sources() {
  const folder = scratch();
  const names = (await run(root, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])).split("\0");
  for (const name of names) if (name && existsSync(join(root, name))) cpSync(join(root, name), join(folder, name));
  return folder;
}

/** The address of a git repository that holds those sources. */
export async function repository() {
  const folder = await sources();
  const settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"].flatMap((s) => ["-c", s]);
  await run(folder, "git", ["init", "--quiet"]);
  await run(folder, "git", ["add", "--all"]);
  await run(folder, "git", [...settings, "commit", "--quiet", "--message", "Sources"]);
  return pathToFileURL(folder).href;
}

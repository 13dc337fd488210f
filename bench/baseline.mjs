// An earlier release, built beside this one, so that both are measured in one run.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root, run, say } from "../scripts/lib/shell.mjs";

export const BASELINE = "cc2ea05";

/** The folder with its built files. */
export function baselineDist() {
  const checkout = join(root, "build", BASELINE);
  const dist = join(checkout, "dist");
  if (existsSync(join(dist, "steadyline.js"))) return dist;
  say(`building ${BASELINE} to compare with, once`);
  rmSync(checkout, { recursive: true, force: true });
  run("git", ["clone", "--quiet", "--no-checkout", root, checkout]);
  run("git", ["checkout", "--quiet", BASELINE], { cwd: checkout });
  run(process.execPath, ["scripts/build.mjs"], { cwd: checkout, env: { STEADYLINE_DIST: dist } });
  return dist;
}

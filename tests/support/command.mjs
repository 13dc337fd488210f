// The built command, run in a scratch folder.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dist } from "../../scripts/lib/shell.mjs";
import { scratch } from "./lasting.mjs";

export const COMMAND = join(dist, "command.mjs");

export function commandInScratch() {
  const cwd = scratch();
  const call = (args, input) =>
    spawnSync(process.execPath, [COMMAND, ...args], { cwd, input, encoding: "utf8", maxBuffer: 1e8 });
  return {
    cwd,
    call,
    /** Runs a line of bash, in which `steadyline` is the command. */
    shell: (line) =>
      spawnSync("bash", ["-c", `steadyline() { "$0" '${COMMAND}' "$@"; }; ${line}`, process.execPath], {
        cwd,
        encoding: "utf8",
      }),
    /** What a call prints, if it succeeds in silence. */
    printed(args, input) {
      const { status, stdout, stderr } = call(args, input);
      assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
      return stdout;
    },
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content, mode) => writeFileSync(join(cwd, name), content, { mode }),
  };
}

/** The rows of a CSV, each as an object with the headings for keys. */
export function records(csv) {
  const rows = [[]];
  for (const [, quoted, plain, end] of csv.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r"]*))(,|\r\n)/gy)) {
    rows.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end !== ",") rows.push([]);
  }
  const [headings, ...others] = rows.slice(0, -1);
  return others.map((row) => Object.fromEntries(headings.map((name, i) => [name, row[i]])));
}

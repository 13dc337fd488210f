// The C and NumPy programs, kept running so that they are warm too.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { python } from "../scripts/lib/setup.mjs";
import { root, run, Stop } from "../scripts/lib/shell.mjs";

/** @typedef {{ time: (cfl: number, runs: import("../www/public").Run[]) => Promise<number>, stop: () => void }} Peer */

/** `time` fails unless the peer gives the numbers of `runs`. @type {(name: string, program: string, args: string[]) => Peer} */
function start(name, program, args) {
  const env = { PATH: process.env.PATH, OPENBLAS_NUM_THREADS: "1" };
  const child = spawn(program, args, { cwd: root, env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async time(cfl, runs) {
      child.stdin.write(`${cfl}\n`);
      const [ms = Number.NaN, ...checks] = String((await lines.next()).value)
        .split(" ")
        .map(Number);
      const expected = runs.flatMap(({ V, bound, u, queues, t: { length } }) => [
        V.at(-1),
        bound.at(-1),
        u[length >> 1],
        queues[1]?.[Math.floor(length / 40)],
      ]);
      expected.forEach((value = Number.NaN, i) => {
        if (Math.abs(Number(checks[i]) - value) <= 1e-8 * Math.abs(value)) return;
        throw new Stop(`${name} gives ${checks[i]} where Steadyline gives ${value}, in run ${(i >> 2) + 1}`);
      });
      return ms;
    },
    stop: () => child.stdin.end(),
  };
}

export function startC() {
  const program = join(root, "build", "plain");
  run("cc", ["-O3", "-march=native", "-ffast-math", "bench/peers/plain.c", "-o", program, "-lm"]);
  return start("C", program, []);
}

export const startNumPy = () =>
  start("NumPy", python("bench-python", "bench/peers/requirements.txt"), ["bench/peers/plain.py"]);

// The programs in peers/, kept running so that they are warm too. Each answers a line of input with a line of numbers.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { python } from "../scripts/lib/setup.mjs";
import { root, run, Stop } from "../scripts/lib/shell.mjs";

export class Peer {
  /** @param {string} name @param {string} program @param {string[]} args */
  constructor(name, program, args) {
    const env = { PATH: process.env.PATH, OPENBLAS_NUM_THREADS: "1" };
    this.name = name;
    this.child = spawn(program, args, { cwd: root, env, stdio: ["pipe", "pipe", "inherit"] });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  /** @param {number} input */
  async ask(input) {
    this.child.stdin.write(`${input}\n`);
    return String((await this.lines.next()).value)
      .split(" ")
      .map(Number);
  }

  /**
   * The milliseconds that it takes. This fails unless it gives the `expected` numbers.
   * @type {(input: number, expected: (number | undefined)[], tolerance: (value: number) => number) => Promise<number>}
   */
  async time(input, expected, tolerance) {
    const [ms = Number.NaN, ...given] = await this.ask(input);
    if (given.length !== expected.length)
      throw new Stop(`${this.name} gives ${given.length} of ${expected.length} values`);
    expected.forEach((value = Number.NaN, i) => {
      if (Math.abs(Number(given[i]) - value) <= tolerance(value)) return;
      throw new Stop(`${this.name} gives ${given[i]} where Steadyline gives ${value}, as value ${i + 1}`);
    });
    return ms;
  }

  /** Does the work, and then ends the program. @param {(peer: Peer) => Promise<void>} work */
  async use(work) {
    await work(this).finally(() => this.child.stdin.end());
  }
}

/** @type {(file: string, flags?: string[]) => Peer} */
export function inC(file, flags = []) {
  const program = join(root, "build", file);
  run("cc", ["-O3", "-march=native", ...flags, `bench/peers/${file}.c`, "-o", program, "-lm"]);
  return new Peer("C", program, []);
}

/** @type {(name: string, file: string) => Peer} */
export const inPython = (name, file) =>
  new Peer(name, python("bench-python", "bench/peers/requirements.txt"), [`bench/peers/${file}.py`]);

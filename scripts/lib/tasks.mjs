// Runs other programs side by side, and prints what each one said in one piece.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { root } from "./shell.mjs";

/** @typedef {{ name: string, program: string, args: string[] }} Task */

/**
 * Resolves to whether the task succeeded.
 * @type {(task: Task, env?: Record<string, string>) => Promise<boolean>}
 */
export async function runTask({ name, program, args }, env = {}) {
  const start = performance.now();
  const child = spawn(program, args, { cwd: root, env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  /** @type {Buffer[]} */
  const printed = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (piece) => printed.push(piece));
  const [status] = await once(child, "close");
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  console.log(`\n== ${name}: ${status === 0 ? "passed" : "FAILED"} in ${seconds} s\n${Buffer.concat(printed)}`);
  return status === 0;
}

/**
 * Runs the tasks in their order, one in each lane at a time. A lane is the settings that its tasks get.
 * Resolves to the names of those that failed.
 * @type {(tasks: Task[], lanes: Record<string, string>[]) => Promise<string[]>}
 */
export async function sideBySide(tasks, lanes) {
  const waiting = tasks.values();
  /** @type {string[]} */
  const failed = [];
  await Promise.all(
    lanes.map(async (env) => {
      for (const task of waiting) if (!(await runTask(task, env))) failed.push(task.name);
    }),
  );
  return failed;
}
